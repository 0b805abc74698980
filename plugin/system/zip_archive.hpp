#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

struct zip;

namespace slatwright::os {

struct ZipEntry {
    std::string name;
    std::uint64_t index = 0;
    std::uint64_t size = 0;  ///< Unpacked.
    bool encrypted = false;
    bool known_method = true;
};

/// A zip file that is open for reading. It is false, and has no entries, if the file is no whole archive.
class ZipArchive {
public:
    explicit ZipArchive(const std::filesystem::path& path);
    explicit operator bool() const { return archive_ != nullptr; }

    [[nodiscard]] const std::vector<ZipEntry>& entries() const { return entries_; }

    /// Hands over an entry block by block, and never more than its `size`. False if it is damaged.
    [[nodiscard]] bool unpack(const ZipEntry& entry, const std::function<void(std::string_view)>& take) const;

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::vector<ZipEntry> entries_;
};

struct PackedFile {
    std::string name;  ///< With its folders, in ASCII.
    std::string content;
    bool compress = true;
};

/// The bytes of a zip file. Its entries carry no time of their own, so the same files give the same bytes.
[[nodiscard]] std::string zipped(const std::vector<PackedFile>& files);

}  // namespace slatwright::os
