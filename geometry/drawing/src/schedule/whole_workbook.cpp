#include "schedule/whole_workbook.hpp"

#include <zip.h>

#include <memory>
#include <string>

namespace slatwright {
namespace {

/// "</worksheet>" for `<?xml ...?> <worksheet xmlns=...`.
std::string closing_tag(std::string_view start) {
    const std::size_t open = start.find('<', 1);
    if (open == std::string_view::npos) return {};
    return "</" + std::string(start.substr(open + 1, start.find_first_of(" >", open) - open - 1)) + '>';
}

bool is_whole_part(zip_t* archive, zip_uint64_t index) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> part(zip_fopen_index(archive, index, 0), zip_fclose);
    if (!part) return false;
    std::string block(std::size_t{1} << 16, '\0');
    std::string closing;
    std::string tail;
    while (const zip_int64_t size = zip_fread(part.get(), block.data(), block.size())) {
        if (size < 0) return false;
        tail.append(block, 0, size);
        if (closing.empty()) closing = closing_tag(tail);
        if (tail.size() > closing.size()) tail.erase(0, tail.size() - closing.size() - 1);
    }
    return !closing.empty() && tail.find(closing) != std::string::npos;
}

}  // namespace

bool is_whole_workbook(const std::filesystem::path& path) {
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr),
                                                                 zip_discard);
    if (!archive) return false;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
        if (!is_whole_part(archive.get(), i)) return false;
    }
    return true;
}

}  // namespace slatwright
