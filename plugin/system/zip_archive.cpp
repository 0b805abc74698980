#include "plugin/system/zip_archive.hpp"

#include <zip.h>

#include <cstdio>

#include "slatwright/base.hpp"

namespace slatwright::os {
namespace {

void require_packed(bool done) {
    if (!done) throw SystemError("A zip file could not be packed. Is there enough memory?");
}

void pack(zip_t* archive, const PackedFile& file) {
    constexpr zip_uint16_t first_of_1980 = (1U << 5U) | 1U;
    constexpr zip_uint32_t level = 6;
    zip_source_t* source = zip_source_buffer(archive, file.content.data(), file.content.size(), 0);
    const zip_int64_t index = source == nullptr ? -1 : zip_file_add(archive, file.name.c_str(), source, 0);
    if (index < 0) zip_source_free(source);
    require_packed(index >= 0 && zip_file_set_dostime(archive, index, 0, first_of_1980, 0) == 0 &&
                   zip_set_file_compression(archive, index, file.compress ? ZIP_CM_DEFLATE : ZIP_CM_STORE, level) == 0);
}

}  // namespace

ZipArchive::ZipArchive(const std::filesystem::path& path)
    : archive_(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard) {
    for (zip_int64_t i = 0; archive_ && i < zip_get_num_entries(archive_.get(), 0); ++i) {
        zip_stat_t entry;
        if (zip_stat_index(archive_.get(), i, 0, &entry) != 0) continue;
        entries_.push_back({entry.name, entry.index, entry.size, entry.encryption_method != ZIP_EM_NONE,
                            zip_compression_method_supported(entry.comp_method, 0) != 0});
    }
}

bool ZipArchive::unpack(const ZipEntry& entry, const std::function<void(std::string_view)>& take) const {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                  zip_fclose);
    std::string block(std::size_t{1} << 16U, ' ');
    for (std::uint64_t total = 0; file;) {
        const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
        total += count;
        if (count <= 0 || total > entry.size) return count == 0;
        take({block.data(), static_cast<std::size_t>(count)});
    }
    return false;
}

std::string zipped(const std::vector<PackedFile>& files) {
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                           zip_discard);
    require_packed(archive != nullptr);
    zip_source_keep(memory.get());  // The archive frees it too.
    for (const PackedFile& file : files) pack(archive.get(), file);
    require_packed(zip_close(archive.get()) == 0);
    [[maybe_unused]] const zip_t* closed = archive.release();

    require_packed(zip_source_open(memory.get()) == 0 && zip_source_seek(memory.get(), 0, SEEK_END) == 0);
    std::string bytes(static_cast<std::size_t>(zip_source_tell(memory.get())), '\0');
    require_packed(zip_source_seek(memory.get(), 0, SEEK_SET) == 0 &&
                   zip_source_read(memory.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

}  // namespace slatwright::os
