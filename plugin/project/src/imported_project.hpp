#pragma once

#include <string>
#include <string_view>

#include "slatwright/envelope/envelope.hpp"

namespace slatwright {

/// The commented project file for the envelope of `model`, which came from the file named `source`.
[[nodiscard]] std::string format_imported_project(const Model& model, const Envelope& envelope, std::string_view source,
                                                  std::string_view id);

/// Users' text on one line and without control characters, fit for a comment or a terminal.
[[nodiscard]] std::string on_one_line(std::string_view text);

}  // namespace slatwright
