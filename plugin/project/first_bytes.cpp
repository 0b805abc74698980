#include "plugin/project/first_bytes.hpp"

#include <algorithm>
#include <fstream>

namespace slatwright::input_file {

std::string first_bytes(const std::filesystem::path& path, std::size_t most) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) return {};
    std::string bytes(std::min<std::uintmax_t>(std::filesystem::file_size(path, error), most), '\0');
    std::ifstream file(path, std::ios::binary);
    file.read(bytes.data(), std::ssize(bytes));
    bytes.resize(file.gcount());
    return bytes;
}

}  // namespace slatwright::input_file
