#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/core/sequence.hpp"

namespace slatwright {

/// For each facade of `blank`, the rows that `sequence` has under its name: the exact one, or else the name in any
/// letter case and with any spaces around it. Throws InputError for a facade that is unknown or comes twice.
[[nodiscard]] std::vector<std::optional<std::vector<std::string>>> rows_by_facade(const Sequence& blank,
                                                                                  Sequence sequence,
                                                                                  std::string_view place);

}  // namespace slatwright
