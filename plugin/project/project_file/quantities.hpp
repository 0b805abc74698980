#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

#include "plugin/project/project_file/value.hpp"

// Single values as people type them. Each function refuses what is ambiguous, not finite or out of range.

namespace slatwright::project_file {

/// Metres.
[[nodiscard]] double read_length(const Value& value, double least, double most);
/// Metres, anywhere on a map.
[[nodiscard]] double read_coordinate(const Value& value);
/// 0 to 1.
[[nodiscard]] double read_share(const Value& value);
/// Degrees, up to `most` either way.
[[nodiscard]] double read_angle(const Value& value, double most = 360);
[[nodiscard]] double read_number(const Value& value, double least, double most);
[[nodiscard]] std::int64_t read_whole(const Value& value, std::int64_t least, std::int64_t most);

/// One line of text, composed, trimmed and not empty.
[[nodiscard]] std::string read_name(const Value& value);

/// The index of the value among `choices`, in either letter case.
[[nodiscard]] std::size_t read_choice(const Value& value, std::initializer_list<std::string_view> choices);

/// Relative to `folder`. A name saved on Windows may have backslashes, and one saved on macOS composed letters.
[[nodiscard]] std::filesystem::path read_file_name(const Value& value, const std::filesystem::path& folder);
[[nodiscard]] std::filesystem::path read_existing_file(const Value& value, const std::filesystem::path& folder);

/// Changes ASCII letters only.
[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace slatwright::project_file
