#include "geometry/sun/ray_tree.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/space.hpp"

namespace slatwright::sunlight {

RayTree::RayTree(const BoxTree& tree) {
    if (tree.nodes_.empty()) return;
    const Block& all = tree.nodes_.front().block;
    origin_ = all.centre;
    // Far more than single precision loses, also for a ray from some way off.
    add(tree, 0, 1e-6 * (1000 + length(all.reach) + std::abs(all.z.left) + std::abs(all.z.right)));
}

std::uint32_t RayTree::add(const BoxTree& tree, std::size_t top, double margin) {
    const auto size_of = [&](std::size_t node) { return tree.nodes_[node].size; };
    std::vector<std::size_t> parts{top};
    while (parts.size() < 4) {
        std::size_t& largest = *std::ranges::max_element(parts, {}, size_of);
        if (size_of(largest) == 1) break;
        ++largest;
        parts.push_back(largest + size_of(largest));
    }
    const auto index = static_cast<std::uint32_t>(nodes_.size());
    nodes_.emplace_back();
    Node node;
    for (auto& [low, high] : node.sides) high = -(low = Four{} + 1e9F);
    for (std::size_t lane = 0; lane < parts.size(); ++lane) {
        const auto& [block, size, item] = tree.nodes_[parts[lane]];
        const Point2 reach = block.reach + Point2{margin, margin};
        const std::array low = near_origin(shapes::at_height(block.centre - reach, block.z.left - margin));
        const std::array high = near_origin(shapes::at_height(block.centre + reach, block.z.right + margin));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            node.sides[axis][0][lane] = low[axis];
            node.sides[axis][1][lane] = high[axis];
        }
        node.children[lane] = size == 1 ? leaf + item : add(tree, parts[lane], margin);
    }
    nodes_[index] = node;
    return index;
}

}  // namespace slatwright::sunlight
