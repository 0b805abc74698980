#pragma once

#include <string>
#include <string_view>

namespace slatwright {

/// The same for all spellings of a name that differ only in letter case or composition.
[[nodiscard]] std::string caseless(std::string_view text);

/// To a whole number, as "1,200".
[[nodiscard]] std::string grouped_whole(double value);

/// "1 row", "1,200 rows".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace slatwright
