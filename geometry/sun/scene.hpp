#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/sun/box_tree.hpp"
#include "geometry/sun/panel.hpp"

namespace slatwright::sunlight {

/// Upright prisms of one profile above each other: the slats of one type in one column, or a building.
struct Stack {
    std::uint32_t profile = 0;
    Point2 position;
    Point2 turn{1, 0};  ///< The profile's X axis in plan.
    std::uint32_t first_span = 0;
    std::uint32_t span_count = 0;
};

/// Things that cast shadows. In the tree, the sheets are numbered after the stacks.
struct Obstacles {
    std::vector<Polygon> profiles;
    std::vector<Ends> spans;  ///< Bottom and top z of the stacks' prisms, each stack's from the bottom.
    std::vector<Stack> stacks;
    std::vector<Panel> sheets;
    BoxTree tree;

    [[nodiscard]] std::span<const Ends> spans_of(const Stack& stack) const {
        return std::span(spans).subspan(stack.first_span, stack.span_count);
    }
};

/// Something whose sunlight is wanted.
struct Surface {
    std::vector<Panel> panels;
    double area = 0;
};

struct FacadeSurfaces {
    Surface cells;  ///< The wall behind them.
    std::vector<Surface> windows;
};

/// A screen, made ready for many sun directions.
struct Scene {
    Obstacles surroundings;  ///< Buildings, walls and neighbours.
    Obstacles slats;         ///< With their supports.
    std::vector<FacadeSurfaces> facades;
};

[[nodiscard]] Scene scene_of(const Screen& screen);

}  // namespace slatwright::sunlight
