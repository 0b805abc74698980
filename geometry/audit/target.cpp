#include "geometry/audit/target.hpp"

#include <algorithm>
#include <set>

namespace slatwright::auditing {
namespace {

std::vector<Space> feet_of(const std::vector<Slat>& slats) {
    std::vector<Space> feet;
    feet.reserve(slats.size());
    for (const Slat& slat : slats) feet.push_back(around(slat.position));
    return feet;
}

}  // namespace

Target::Target(const Reference& against, const Tolerance& allowed)
    : reference(against),
      slats(against.screen.slats),
      tolerance(allowed),
      grid(against.screen.facades.at(0).grid),
      shapes(shapes_of(against.screen.types)),
      feet(feet_of(slats)) {
    for (const Shape& shape : shapes) {
        radius = std::max(radius, shape.radius());
        eccentricity = std::max(eccentricity, length(shape.centroid()));
    }
    std::set<double> distinct;
    for (const Slat& slat : slats) distinct.insert(slat_length(against.screen, slat));
    lengths.assign(distinct.begin(), distinct.end());
}

double Target::length_near(double length) const {
    const auto above = std::ranges::lower_bound(lengths.begin(), lengths.end() - 1, length);
    return above != lengths.begin() && length - above[-1] < *above - length ? above[-1] : *above;
}

}  // namespace slatwright::auditing
