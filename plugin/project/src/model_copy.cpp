#include "model_copy.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <zip.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <system_error>
#include <vector>

#include "slatwright/core/size_limits.hpp"
#include "slatwright/core/text.hpp"
#include "zip_archive.hpp"

namespace slatwright {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 20;

[[noreturn]] void fail_to_copy() {
    throw SystemError(fmt::format("Cannot write a temporary copy of the model: {}. Set TMPDIR to a folder with room.",
                                  std::generic_category().message(errno)));
}

std::vector<zip_stat_t> entries_of(const Archive& archive, std::initializer_list<std::string_view> extensions) {
    std::vector<zip_stat_t> entries;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
        zip_stat_t entry;
        if (zip_stat_index(archive.get(), i, 0, &entry) != 0) continue;
        const std::filesystem::path name(entry.name);
        const bool made_by_finder = name.filename().string().starts_with("._");
        if (!made_by_finder && std::ranges::count(extensions, extension_of(name)) > 0) entries.push_back(entry);
    }
    return entries;
}

zip_stat_t ifc_entry(const Archive& archive, const std::string& place) {
    const auto entries = entries_of(archive, {".ifc"});
    if (entries.size() == 1) return entries.front();
    if (!entries.empty()) {
        throw InputError(fmt::format("{} is a zip archive of {} IFC files. Unpack it, and give one of them.", place,
                                     entries.size()));
    }
    if (!entries_of(archive, {".ifcxml"}).empty()) {
        throw InputError(fmt::format("{} is zipped ifcXML, which cannot be read. Export the model as .ifc.", place));
    }
    throw InputError(fmt::format(
        "{} is a zip archive with no IFC file in it. If it holds a STEP file, unpack that and give it.", place));
}

bool is_plain(char byte) { return byte > 0 && static_cast<unsigned char>(byte) < 0x80; }

bool is_plain_file(const std::filesystem::path& path) {
    std::ifstream in(path, std::ios::binary);
    std::string block(block_size, ' ');
    while (in.read(block.data(), block_size).gcount() > 0) {
        if (!std::all_of(block.begin(), block.begin() + in.gcount(), [](char byte) { return is_plain(byte); })) {
            return false;
        }
    }
    return true;
}

/// UTF-8 with what is not ASCII spelled as in a STEP string.
std::string escaped(std::string_view text) {
    std::string result;
    for (const char32_t point : code_points(text)) {
        if (point >= 0x10000) {
            result += fmt::format(R"(\X4\{:08X}\X0\)", static_cast<std::uint32_t>(point));
        } else if (point >= 0x80) {
            result += fmt::format(R"(\X2\{:04X}\X0\)", static_cast<std::uint32_t>(point));
        } else {
            result += static_cast<char>(point);
        }
    }
    return result;
}

}  // namespace

ScratchFile::ScratchFile() {
    const char* folder = std::getenv("TMPDIR");
    std::string name = fmt::format("{}/slatwright-XXXXXX", folder != nullptr && *folder != 0 ? folder : "/tmp");
    descriptor_ = mkstemp(name.data());
    if (descriptor_ < 0) fail_to_copy();
    unlink(name.c_str());
    fcntl(descriptor_, F_SETFD, FD_CLOEXEC);
}

ScratchFile::~ScratchFile() { close(descriptor_); }

void ScratchFile::append(std::string_view bytes) const {
    while (!bytes.empty()) {
        const auto written = write(descriptor_, bytes.data(), bytes.size());
        if (written < 0) fail_to_copy();
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

std::filesystem::path ScratchFile::path() const { return fmt::format("/dev/fd/{}", descriptor_); }

bool holds_a_model(const std::filesystem::path& path) {
    const Archive archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr));
    return archive && !entries_of(archive, {".ifc", ".ifcxml", ".step", ".stp"}).empty();
}

std::unique_ptr<ScratchFile> unzipped_ifc(const std::filesystem::path& path) {
    const std::string place = path.string();
    const auto damaged = [&] {
        return InputError(fmt::format("{} is a zip archive that is damaged or cut short. Copy it again.", place));
    };
    const Archive archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr));
    if (!archive) throw damaged();
    const auto entry = ifc_entry(archive, place);
    if (entry.size > size_limits::model_bytes) {
        throw InputError(fmt::format("{} unpacks to {} bytes, and the limit for a model is {} GB. Export less of it.",
                                     place, grouped(static_cast<std::int64_t>(entry.size)),
                                     size_limits::model_bytes >> 30));
    }
    if (entry.encryption_method != ZIP_EM_NONE) {
        throw InputError(fmt::format("{} is a zip archive with a password. Unpack it first.", place));
    }
    const std::unique_ptr<zip_file_t, ZipCloser> file(zip_fopen_index(archive.get(), entry.index, 0));
    if (!file) throw InputError(fmt::format("{} is zipped by an unusual method. Unpack it first.", place));

    auto copy = std::make_unique<ScratchFile>();
    std::string block(block_size, ' ');
    for (zip_uint64_t total = 0;;) {
        const auto count = zip_fread(file.get(), block.data(), block.size());
        if (count == 0) return copy;
        total += count;
        if (count < 0 || total > entry.size) throw damaged();
        copy->append({block.data(), static_cast<std::size_t>(count)});
    }
}

std::unique_ptr<ScratchFile> ascii_copy(const std::filesystem::path& path) {
    if (is_plain_file(path)) return nullptr;
    std::string text(std::filesystem::file_size(path), ' ');
    std::ifstream(path, std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
    try {
        Warnings guesses;  // Only names depend on the encoding, so none is worth a warning or a refusal.
        text = decode_text(text, {}, guesses);
    } catch (const InputError&) {
        std::erase(text, '\0');
        std::ranges::replace_if(text, std::not_fn(is_plain), '?');
    }

    auto copy = std::make_unique<ScratchFile>();
    for (std::string_view rest = text; !rest.empty();) {
        const auto block = rest.substr(0, rest.find('\n', block_size));
        copy->append(escaped(block));
        rest.remove_prefix(block.size());
    }
    return copy;
}

std::string extension_of(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    for (char& letter : extension) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return extension;
}

}  // namespace slatwright
