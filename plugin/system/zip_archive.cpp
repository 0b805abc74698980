#include "plugin/system/zip_archive.hpp"

#include <zip.h>

namespace slatwright::os {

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

}  // namespace slatwright::os
