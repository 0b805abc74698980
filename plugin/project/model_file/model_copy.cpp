#include "plugin/project/model_file/model_copy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <functional>
#include <vector>

#include "plugin/system/zip_archive.hpp"
#include "slatwright/base.hpp"

namespace slatwright::model_file {
namespace {

using namespace os;

constexpr std::size_t block_size = std::size_t{1} << 20;

std::vector<ZipEntry> entries_of(const ZipArchive& archive, std::initializer_list<std::string_view> extensions) {
    std::vector<ZipEntry> entries;
    for (const ZipEntry& entry : archive.entries()) {
        const std::filesystem::path name(entry.name);
        const bool made_by_finder = name.filename().string().starts_with("._");
        if (!made_by_finder && std::ranges::count(extensions, extension_of(name)) > 0) entries.push_back(entry);
    }
    return entries;
}

ZipEntry ifc_entry(const ZipArchive& archive, const std::string& place) {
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

bool holds_a_model(const std::filesystem::path& path) {
    const ZipArchive archive(path);
    return archive && !entries_of(archive, {".ifc", ".ifcxml", ".step", ".stp"}).empty();
}

std::unique_ptr<ScratchFile> unzipped_ifc(const std::filesystem::path& path) {
    const std::string place = path.string();
    const auto damaged = [&] {
        return InputError(fmt::format("{} is a zip archive that is damaged or cut short. Copy it again.", place));
    };
    const ZipArchive archive(path);
    if (!archive) throw damaged();
    const auto entry = ifc_entry(archive, place);
    if (entry.size > largest_model) {
        throw InputError(fmt::format("{} unpacks to {} bytes, and the limit for a model is {}. Export less of it.",
                                     place, grouped(static_cast<std::int64_t>(entry.size)),
                                     largest_model >> 30 > 0 ? fmt::format("{} GB", largest_model >> 30)
                                                             : fmt::format("{} MB", largest_model >> 20)));
    }
    if (entry.encrypted) {
        throw InputError(fmt::format("{} is a zip archive with a password. Unpack it first.", place));
    }
    if (!entry.known_method)
        throw InputError(fmt::format("{} is zipped by an unusual method. Unpack it first.", place));

    auto copy = std::make_unique<ScratchFile>();
    if (!archive.unpack(entry, [&](std::string_view block) { copy->append(block); })) throw damaged();
    return copy;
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

}  // namespace slatwright::model_file
