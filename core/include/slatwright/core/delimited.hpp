#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright {

/// The fields of a line of delimited text, without their quotes or the blanks around them. A line that a spreadsheet
/// took for one cell and quoted whole is opened up.
[[nodiscard]] std::vector<std::string> fields_of(std::string_view line, char delimiter);

/// A field as a finite number. Either a point or a comma may be its decimal mark; but the one that is not
/// `decimal_mark`, with three digits after it, parts thousands.
[[nodiscard]] std::optional<double> number_in(std::string_view field, char decimal_mark);

}  // namespace slatwright
