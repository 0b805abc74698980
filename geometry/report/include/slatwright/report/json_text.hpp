#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace slatwright {

/// Text as a JSON string. Bytes that are not UTF-8, as in some file names, become U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);
[[nodiscard]] std::string json_strings(const std::vector<std::string>& texts);

/// Adds a member to the text of a JSON object, without parsing what may be a large one. `value` is JSON too.
void add_member(std::string& object, std::string_view name, std::string_view value);

}  // namespace slatwright
