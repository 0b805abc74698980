/// A revision's cells against those that were issued. Facades are paired by name.
#pragma once

#include <optional>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::layout {

/// Before it is laid out: keeps each facade's columns where they were issued, and its rows' and columns' numbers.
/// Both screens have one pitch.
void anchor(Screen& plan, const Screen& issued);

/// For each issued slat, the index of the one with its tag in `screen`.
[[nodiscard]] std::vector<std::optional<std::size_t>> places_in(const Screen& screen, const Screen& issued);

/// Whether a slat stands elsewhere by 0.1 mm, or before a wall that has turned by 0.01 degrees.
[[nodiscard]] bool has_moved(const Slat& before, const Slat& after);

/// Counts what has changed since `issued`, and gives each facade its `revised_cells`.
void mark_changes(Screen& screen, const Screen& issued, RevisionNote& note);

}  // namespace slatwright::layout
