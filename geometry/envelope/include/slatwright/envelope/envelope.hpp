#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/layout/model.hpp"
#include "slatwright/layout/screen.hpp"

namespace slatwright {

struct EnvelopeOptions {
    Grid grid;                     ///< A face that holds no cell of it is skipped.
    std::optional<double> ground;  ///< z; in place of what the model's terrain and storeys say.
};

/// What was left out for one reason.
struct Skipped {
    std::string reason;
    std::vector<std::string> items;
};

/// The outside of a model's buildings, in the model's own coordinates, rounded to a tenth of a millimetre.
struct Envelope {
    std::vector<std::string> buildings;  ///< "A", "B", ... from the largest.
    /// "A1", "A2", ...: anticlockwise round each building from its side that faces -Y, then round what is
    /// set back, then round its courtyards. `slat_count` counts their cells before any clash.
    std::vector<Facade> facades;
    double ground = 0;       ///< z, where the model has no terrain.
    bool has_walls = false;  ///< Even if none of them became a facade.
    std::vector<Skipped> skipped;
    Warnings warnings;
};

/// The outer vertical faces of `model`, merged into facades, by geometry. Classes only tell walls, doors and
/// windows from the rest, and a model without any is read as well. There may be no facade, and a
/// window's name may be empty or not its own. Throws InputError for a wall that alone is past the limit of slats.
[[nodiscard]] Envelope find_envelope(const Model& model, const EnvelopeOptions& options = {},
                                     const Progress& progress = no_progress);

/// IFC classes that have no bearing on the envelope, so that a reader need not mesh them.
[[nodiscard]] std::vector<std::string> classes_outside_envelope();

}  // namespace slatwright
