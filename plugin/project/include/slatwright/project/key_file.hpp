#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "slatwright/core/error.hpp"
#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// `key.json`: the code, and where to look for the slats.
struct KeyFile {
    Key key;
    /// The slat types, the facades and their filled cells, each with a slat of the first type.
    Screen layout;
};

[[nodiscard]] std::string format_key_file(const Key& key, const Screen& screen);

/// Both throw InputError.
[[nodiscard]] KeyFile parse_key_file(std::string_view json, std::string_view place);
[[nodiscard]] KeyFile read_key_file(const std::filesystem::path& path, Warnings& warnings);

/// The `key.json` in `folder`, if there is one and it reads a whole text from `sequence`.
[[nodiscard]] std::optional<Key> key_that_reads(const Sequence& sequence, const std::filesystem::path& folder);

/// The screen of an earlier build, from the `key.json` and `sequence.txt` in its folder.
[[nodiscard]] Screen read_build(const std::filesystem::path& folder, Warnings& warnings);

}  // namespace slatwright
