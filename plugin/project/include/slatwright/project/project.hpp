#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "slatwright/core/message.hpp"
#include "slatwright/drawing/drawing_options.hpp"
#include "slatwright/exchange/model_options.hpp"
#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// Which cells stay empty when their slat could hit something. Any other clash is refused.
enum class EmptyOnClash { inner_corners, all, none };

/// Slats that are already ordered.
struct Issued {
    Sequence sequence;
    std::optional<Key> key;  ///< Keeps their message readable.
    std::string place;
};

/// A project file, checked, with the files that it names read in.
struct Project {
    std::string place;  ///< Names the file in messages.
    Screen plan;        ///< Everything but cells and slats.
    EmptyOnClash empty_on_clash = EmptyOnClash::inner_corners;
    std::optional<Message> message;
    std::optional<Issued> issued;
    CodeOptions code;
    std::optional<std::filesystem::path> weather;
    ModelOptions models;
    DrawingOptions drawings;
    std::string settings_json;  ///< The file's own tables and values as a JSON object.
    Warnings warnings;
};

/// Reads a project file, or the one in a folder. Throws InputError with the line of what is wrong.
[[nodiscard]] Project read_project(const std::filesystem::path& path);

/// The same from UTF-8 text. `path` names it in messages, and the files that it names lie relative to that.
[[nodiscard]] Project parse_project(std::string_view text, const std::filesystem::path& path);

}  // namespace slatwright
