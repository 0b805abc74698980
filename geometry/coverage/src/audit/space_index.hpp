#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "slatwright/layout/plane.hpp"

namespace slatwright::auditing {

struct Space {
    Point3 low;
    Point3 high;
};

/// The box that reaches `across` metres from `point` in plan, and `up` metres above and below it.
[[nodiscard]] constexpr Space around(Point3 point, double across = 0, double up = 0) {
    return {{point.x - across, point.y - across, point.z - up}, {point.x + across, point.y + across, point.z + up}};
}

[[nodiscard]] constexpr Point3 at_height(Point2 point, double z) { return {point.x, point.y, z}; }

/// Finds boxes, by their place in the list that it was given, in logarithmic time.
class SpaceIndex {
public:
    explicit SpaceIndex(const std::vector<Space>& boxes);

    /// In ascending order. The list lasts until the next call.
    [[nodiscard]] const std::vector<std::size_t>& overlapping(const Space& space) const;

    /// The index must not be empty.
    [[nodiscard]] std::size_t nearest(Point3 point) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
    mutable std::vector<std::size_t> found_;
};

}  // namespace slatwright::auditing
