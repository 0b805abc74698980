#include "plugin/system/manifest.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>

#include "core/base/machine.hpp"

namespace slatwright::os {
namespace {

namespace fs = std::filesystem;

std::string fingerprint_of(const fs::path& path) {
    std::error_code unknown;
    if (!fs::is_regular_file(fs::symlink_status(path, unknown))) return {};
    std::ifstream in(path, std::ios::binary);
    return fingerprint(in);
}

bool agree(const std::string& edition, const std::string& other) {
    return other.empty() || (edition + '+').starts_with(other + '+') || other.starts_with(edition + '+');
}

}  // namespace

std::string fingerprint(std::istream& content) {
    std::vector<char> buffer(std::size_t{1} << 16U);
    uLong checksum = 0;
    std::streamsize size = 0;
    while (content.read(buffer.data(), std::ssize(buffer)) || content.gcount() > 0) {
        checksum = crc32(checksum, reinterpret_cast<const Bytef*>(buffer.data()), static_cast<uInt>(content.gcount()));
        size += content.gcount();
    }
    return fmt::format("{:x}-{:08x}", size, checksum);
}

bool stays_inside(const std::string& name) {
    const fs::path path(name);
    return !name.empty() && path.is_relative() &&
           std::ranges::none_of(path, [](const fs::path& part) { return part == ".."; });
}

Manifest::Manifest(fs::path folder) : folder_(std::move(folder)) {
    std::ifstream in(folder_ / file_name);
    Entry entry;
    for (std::string name; in >> entry.edition >> entry.fingerprint && std::getline(in.ignore(), name);) {
        if (stays_inside(name)) entries_[name] = entry;
    }
}

std::vector<std::string> Manifest::record(const std::vector<std::string>& names, const fs::path& staged,
                                          const EditionOf& edition_of) {
    for (const std::string& name : names) entries_[name].edition = edition_of(name);
    machine::share_out(names.size(),
                       [&](std::size_t i) { entries_.at(names[i]).fingerprint = fingerprint_of(staged / names[i]); });
    std::vector<std::string> stale;
    for (const auto& [name, entry] : entries_) {
        if (!agree(entry.edition, edition_of(name)) && entry.fingerprint == fingerprint_of(folder_ / name))
            stale.push_back(name);
    }
    return stale;
}

void Manifest::forget_other_editions(const EditionOf& edition_of) {
    std::erase_if(entries_, [&](const auto& item) { return !agree(item.second.edition, edition_of(item.first)); });
}

std::string Manifest::text() const {
    std::string lines;
    for (const auto& [name, entry] : entries_) {
        if (!entry.edition.empty()) lines += fmt::format("{} {} {}\n", entry.edition, entry.fingerprint, name);
    }
    return lines;
}

}  // namespace slatwright::os
