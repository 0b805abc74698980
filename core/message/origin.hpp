#pragma once

#include <cstdint>
#include <vector>

#include "slatwright/message.hpp"

namespace slatwright::message {

/// The symbols of the cells that are not empty, in reading order.
[[nodiscard]] std::string slats_of(const Sequence& sequence);

/// The sequence that the text was written in: today's slats in their old cells, and those that `origin` remembers.
[[nodiscard]] Sequence restored(const Sequence& today, const Origin& origin);

/// Turns spans of that sequence into spans of today's `slats`. A slat that is gone counts as the one before it.
void move_spans(std::vector<Span>& spans, const Origin& origin, std::size_t slats);

/// The origin of `earlier`'s text once its slats have become `today`.
[[nodiscard]] Origin origin_after(const Earlier& earlier, const Sequence& today);

}  // namespace slatwright::message
