#pragma once

#include <string>
#include <vector>

namespace slatwright::wording {

/// "a, b, c", or with more than `most` items "a, b, ...".
[[nodiscard]] std::string first_few(const std::vector<std::string>& items, std::size_t most);

}  // namespace slatwright::wording
