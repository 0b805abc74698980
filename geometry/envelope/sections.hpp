#pragma once

#include <memory>
#include <vector>

#include "geometry/envelope/planes.hpp"
#include "slatwright/base.hpp"

namespace slatwright::envelope {

/// The model cut at one height.
struct Section {
    Region indoors;    ///< Walls and rooms.
    Region enclosed;   ///< The same with courtyards and roof terraces.
    Region sheltered;  ///< What is indoors only because it lies deep under a roof.
};

/// A stretch of height in which the plan does not change, or only along slopes.
struct Band {
    double bottom = 0;
    double top = 0;
    std::shared_ptr<const Section> low;   ///< Just above the bottom.
    std::shared_ptr<const Section> high;  ///< Just below the top. The same as `low` where nothing slopes.
};

/// What counts as indoors.
enum class Indoors {
    rooms,          ///< What walls enclose or a deep roof shelters, unless it is a courtyard.
    between_walls,  ///< The walls' convex hull: for a model whose walls enclose nothing.
    nothing,        ///< The same for a model whose faces know their front.
};

/// From the bottom, without gaps.
[[nodiscard]] std::vector<Band> bands_of(const std::vector<Part>& parts, const std::vector<Plane>& planes,
                                         Indoors indoors, const Progress& progress);

/// The same bands, with open air only where those are sheltered.
[[nodiscard]] std::vector<Band> shelters_in(std::vector<Band> bands);

/// The nearest section. `bands` is not empty.
[[nodiscard]] const Section& section_at(const std::vector<Band>& bands, double z);

}  // namespace slatwright::envelope
