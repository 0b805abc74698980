#pragma once

#include <string_view>
#include <vector>

#include "core/robust/reader.hpp"

namespace slatwright::robust {

/// Each facade of `sequence` by its frame in `key`.
[[nodiscard]] std::vector<FacadeReading> read_facades(const Sequence& sequence, const Key& key);

/// The text of these facades' pieces, with no spans, symbols or unread facades.
[[nodiscard]] Reading joined(const std::vector<FacadeReading>& facades);

/// `decode` for this matcher.
[[nodiscard]] Reading read_text(const Sequence& sequence, const Key& key);

}  // namespace slatwright::robust
