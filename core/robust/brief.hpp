#pragma once

#include <vector>

#include "core/robust/budget.hpp"

namespace slatwright::robust {

/// What all facades of a project are written under. Lists have one item for each slat of the canvas.
struct Brief {
    /// `canvas` must have no zone on two facades. Throws InputError for pins that cannot be kept.
    Brief(const Canvas& cells, const CodeOptions& options);

    const Canvas& canvas;
    Palette palette;
    std::uint64_t seed;
    std::vector<Micrometres> floors;  ///< For each facade: its `min`, or 0 if that is out of reach.
    Types pinned;
    Types issued;                     ///< Slats that it costs to change.
    std::vector<Micrometres> wishes;  ///< The width that a picture asks for; below 0 without one.

    /// Warns of each picture that the slats hardly show.
    void warn_of_faint_pictures(const Types& types, Warnings& warnings) const;
};

}  // namespace slatwright::robust
