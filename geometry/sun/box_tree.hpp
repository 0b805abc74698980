#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/sun/trapezoid.hpp"

namespace slatwright::sunlight {

/// A box along the project's axes.
struct Block {
    Point2 centre;
    Point2 reach;  ///< From the centre to the sides.
    Ends z;        ///< Bottom and top.
};

[[nodiscard]] Block block_around(const Box& plan, Ends z);

/// Blocks within blocks, to find the few of many things that can shade a panel.
class BoxTree {
public:
    BoxTree() = default;
    explicit BoxTree(const std::vector<Block>& blocks);

    /// Calls `found` with the index of each block that passes `test`, as do all the blocks around it.
    template <class Test, class Found>
    void search(Test&& test, Found&& found) const {
        for (std::size_t i = 0; i < nodes_.size();) {
            const Node& node = nodes_[i];
            if (!test(node.block)) {
                i += node.size;
                continue;
            }
            if (node.size == 1) found(node.item);
            ++i;
        }
    }

private:
    friend class RayTree;

    /// Each is followed by those inside it.
    struct Node {
        Block block;
        std::uint32_t size = 1;  ///< Itself and those inside it.
        std::uint32_t item = 0;
    };
    void add(const std::vector<Block>& blocks, std::span<std::uint32_t> items);

    std::vector<Node> nodes_;
};

}  // namespace slatwright::sunlight
