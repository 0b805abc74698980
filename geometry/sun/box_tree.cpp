#include "geometry/sun/box_tree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace slatwright::sunlight {
namespace {

Ends hull(Ends a, Ends b) { return {std::min(a.left, b.left), std::max(a.right, b.right)}; }
Ends x_of(const Block& block) { return {block.centre.x - block.reach.x, block.centre.x + block.reach.x}; }
Ends y_of(const Block& block) { return {block.centre.y - block.reach.y, block.centre.y + block.reach.y}; }
Ends z_of(const Block& block) { return block.z; }

using Axis = Ends (*)(const Block&);

Ends extent(const std::vector<Block>& blocks, std::span<const std::uint32_t> items, Axis axis) {
    Ends all = axis(blocks[items.front()]);
    for (const std::uint32_t item : items) all = hull(all, axis(blocks[item]));
    return all;
}

/// The axis along which the blocks have most room to move: tall blocks side by side are not parted by height.
Axis freest_axis(const std::vector<Block>& blocks, std::span<const std::uint32_t> items) {
    return std::ranges::max({x_of, y_of, z_of}, {}, [&](Axis axis) {
        const Ends all = extent(blocks, items, axis);
        double largest = 0;
        for (const std::uint32_t item : items) {
            const Ends own = axis(blocks[item]);
            largest = std::max(largest, own.right - own.left);
        }
        return all.right - all.left - largest;
    });
}

}  // namespace

Block block_around(const Box& plan, Ends z) { return {0.5 * (plan.low + plan.high), 0.5 * (plan.high - plan.low), z}; }

BoxTree::BoxTree(const std::vector<Block>& blocks) {
    if (blocks.empty()) return;
    std::vector<std::uint32_t> items(blocks.size());
    std::iota(items.begin(), items.end(), 0U);
    nodes_.reserve(2 * blocks.size());
    add(blocks, items);
}

void BoxTree::add(const std::vector<Block>& blocks, std::span<std::uint32_t> items) {
    const Ends x = extent(blocks, items, x_of);
    const Ends y = extent(blocks, items, y_of);
    const Block around = block_around({{x.left, y.left}, {x.right, y.right}}, extent(blocks, items, z_of));
    nodes_.push_back({around, static_cast<std::uint32_t>(2 * items.size() - 1), items.front()});
    if (items.size() == 1) return;

    const Axis axis = freest_axis(blocks, items);
    std::ranges::sort(items, {}, [&](std::uint32_t item) { return std::pair(axis(blocks[item]).at(0.5), item); });
    add(blocks, items.first(items.size() / 2));
    add(blocks, items.subspan(items.size() / 2));
}

}  // namespace slatwright::sunlight
