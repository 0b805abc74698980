#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "slatwright/audit.hpp"

namespace slatwright::auditing {

/// The designed slat in the sighting's cell.
[[nodiscard]] std::optional<std::size_t> designed_at(const Sighting& sighting, const Screen& design);

[[nodiscard]] std::optional<Point2> plan_of(const Sighting& sighting);
[[nodiscard]] std::optional<double> level_of(const Sighting& sighting);

struct LengthUnit {
    std::string_view name = "metres";
    std::string_view symbol = "m";
    double metres = 1;
};

/// How the numbers of one survey must be read to fit the design.
struct SurveyFrame {
    LengthUnit places;
    LengthUnit sizes;      ///< Of lengths and widths.
    bool swapped = false;  ///< Its x is the design's y.
};

/// Finds that out from the majority of the sightings, and puts them right.
[[nodiscard]] SurveyFrame put_right(std::vector<Sighting>& sightings, const Screen& design, const Tolerance& tolerance);

}  // namespace slatwright::auditing
