#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/sun/box_tree.hpp"
#include "geometry/sun/panel.hpp"
#include "geometry/sun/ray_tree.hpp"
#include "slatwright/sun.hpp"

namespace slatwright::sunlight {

/// Upright prisms of one profile above each other: the slats of one type in one column, or a building.
struct Stack {
    std::uint32_t profile = 0;
    Point2 position;
    Point2 turn{1, 0};  ///< The profile's X axis in plan.
    std::uint32_t first_span = 0;
    std::uint32_t span_count = 0;
    std::uint32_t facade = 0;  ///< Of slats and supports.
};

using Facet = std::array<Point3, 3>;

/// Things that cast shadows. In the tree, the sheets are numbered after the stacks, and then the facets.
struct Obstacles {
    std::vector<Polygon> profiles;
    std::vector<double> reflectances;  ///< By profile, of slats and supports. All else is black.
    std::vector<Ends> spans;           ///< Bottom and top z of the stacks' prisms, each stack's from the bottom.
    std::vector<Stack> stacks;
    std::vector<Panel> sheets;
    std::vector<Facet> facets;
    BoxTree tree;
    RayTree ray_tree;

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
    std::vector<Panel> wall;  ///< All of it, from the left.
    Surface cells;            ///< The wall behind them.
    std::vector<Surface> windows;
};

/// A screen, made ready for many sun directions.
struct Scene {
    Obstacles surroundings;  ///< Buildings, walls and neighbours.
    Obstacles slats;         ///< With their supports.
    std::vector<FacadeSurfaces> facades;
};

[[nodiscard]] Scene scene_of(const Screen& screen);

/// What one facade has before it.
struct Outlook {
    const Scene& scene;
    const Facade& facade;
    const FacadeSurfaces& surfaces;
    std::uint32_t index = 0;
    /// The parts of the real building that stand out before the wall. Its own relief is left out, since windows are
    /// taken to lie in its plane, and so is what lies below it, which counts as ground.
    Obstacles host;
    std::optional<Obstacles> above_base;  ///< With a real building: the scene's surroundings, cut off in the same way.

    [[nodiscard]] const Obstacles& surroundings() const { return above_base ? *above_base : scene.surroundings; }
};

[[nodiscard]] Outlook outlook_of(const Scene& scene, const Screen& screen, std::size_t facade, const HostShape* host);

/// The one that they are given, or else the mean of the slat types'.
[[nodiscard]] std::optional<double> support_reflectance(const Screen& screen);

}  // namespace slatwright::sunlight
