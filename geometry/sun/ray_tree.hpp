#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "geometry/sun/box_tree.hpp"

namespace slatwright::sunlight {

/// The blocks of a BoxTree for single rays: four at a time, in single precision, and a little too large.
class RayTree {
public:
    RayTree() = default;
    explicit RayTree(const BoxTree& tree);

    /// Calls `found(item, distances)` for each block that a ray is inside between two distances, short of `reach`,
    /// until it returns true. It may shorten the reach. `inverse` is 1 over each part of the ray's direction.
    template <class Found>
    void search(Point3 from, Point3 inverse, const double& reach, Found&& found) const {
        if (nodes_.empty()) return;
        const std::array start = near_origin(from);
        const std::array step{static_cast<float>(inverse.x), static_cast<float>(inverse.y),
                              static_cast<float>(inverse.z)};
        const std::array<std::size_t, 3> entry{step[0] < 0, step[1] < 0, step[2] < 0};
        std::array<std::uint32_t, 96> ahead;  // NOLINT: three for each level of the tree, and written before it is read
        ahead[0] = 0;
        for (std::size_t count = 1; count > 0;) {
            const Node& node = nodes_[ahead[--count]];
            Four enters{};
            Four leaves = Four{} + static_cast<float>(reach);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Four near = (node.sides[axis][entry[axis]] - start[axis]) * step[axis];
                const Four far = (node.sides[axis][1 - entry[axis]] - start[axis]) * step[axis];
                enters = near > enters ? near : enters;
                leaves = far < leaves ? far : leaves;
            }
            const auto bits = (enters <= leaves) & Lanes{1, 2, 4, 8};
            for (auto lanes = static_cast<unsigned>(bits[0] | bits[1] | bits[2] | bits[3]); lanes != 0;
                 lanes &= lanes - 1) {
                const int lane = std::countr_zero(lanes);
                const std::uint32_t child = node.children[lane];
                if (child < leaf) {
                    ahead[count++] = child;
                } else if (found(child - leaf, Ends{enters[lane], leaves[lane]})) {
                    return;
                }
            }
        }
    }

private:
    using Four = float __attribute__((vector_size(16)));
    using Lanes = int __attribute__((vector_size(16)));
    static constexpr std::uint32_t leaf = 1U << 31U;

    struct Node {
        std::array<std::array<Four, 2>, 3> sides{};  ///< By axis: low and high.
        std::array<std::uint32_t, 4> children{};     ///< A node, or `leaf` and an item.
    };

    [[nodiscard]] std::array<float, 3> near_origin(Point3 point) const {
        return {static_cast<float>(point.x - origin_.x), static_cast<float>(point.y - origin_.y),
                static_cast<float>(point.z)};
    }
    std::uint32_t add(const BoxTree& tree, std::size_t top, double margin);

    Point2 origin_;
    std::vector<Node> nodes_;
};

}  // namespace slatwright::sunlight
