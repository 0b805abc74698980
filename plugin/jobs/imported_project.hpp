#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "slatwright/models.hpp"

namespace slatwright::jobs {

/// The commented project file for the envelope of `model`, which came from the file named `source`.
/// Without an `id` it gets one made from its name and facades.
[[nodiscard]] std::string format_imported_project(const Model& model, const Envelope& envelope, std::string_view source,
                                                  std::string_view host, const std::optional<std::string>& id,
                                                  bool fit_rows);

/// Users' text on one line and without control characters, fit for a comment or a terminal.
[[nodiscard]] std::string on_one_line(std::string_view text);

}  // namespace slatwright::jobs
