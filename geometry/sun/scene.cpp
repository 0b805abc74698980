#include "geometry/sun/scene.hpp"

#include <algorithm>
#include <tuple>

namespace slatwright::sunlight {
namespace {

/// Starts a stack with one prism.
void add_stack(Obstacles& obstacles, Stack stack, Ends span) {
    stack.first_span = static_cast<std::uint32_t>(obstacles.spans.size());
    stack.span_count = 1;
    obstacles.stacks.push_back(stack);
    obstacles.spans.push_back(span);
}

/// Puts a prism on top of the last stack. Prisms that touch become one.
void extend_stack(Obstacles& obstacles, Ends span) {
    Ends& top = obstacles.spans.back();
    if (span.left <= top.right + sliver) {
        top.right = std::max(top.right, span.right);
        return;
    }
    obstacles.spans.push_back(span);
    ++obstacles.stacks.back().span_count;
}

void add_solid(Obstacles& obstacles, Polygon footprint, Ends span) {
    if (footprint.size() < 3 || span.right <= span.left) return;
    const Point2 position = footprint.front();
    for (Point2& corner : footprint) corner = corner - position;
    add_stack(obstacles, {static_cast<std::uint32_t>(obstacles.profiles.size()), position}, span);
    obstacles.profiles.push_back(std::move(footprint));
}

void plant_tree(Obstacles& obstacles) {
    std::vector<Block> blocks;
    for (const Stack& stack : obstacles.stacks) {
        Polygon plan = obstacles.profiles[stack.profile];
        for (Point2& corner : plan) corner = stack.position + turned(corner, stack.turn);
        const auto spans = obstacles.spans_of(stack);
        blocks.push_back(block_around(bounds(plan), {spans.front().left, spans.back().right}));
    }
    for (const Panel& sheet : obstacles.sheets) {
        const Trapezoid& shape = sheet.shape;
        const Box plan = bounds({sheet.in_plan(shape.x.left), sheet.in_plan(shape.x.right)});
        blocks.push_back(block_around(plan, Ends{shape.low.least(), shape.high.most()} + sheet.base));
    }
    obstacles.tree = BoxTree(blocks);
}

Obstacles slats_of(const Screen& screen) {
    const auto stack_of = [](const Slat* slat) {
        return std::tie(slat->facade, slat->position.x, slat->position.y, slat->rotation, slat->type);
    };
    std::vector<const Slat*> slats;
    slats.reserve(screen.slats.size());
    for (const Slat& slat : screen.slats) slats.push_back(&slat);
    std::ranges::sort(slats, {}, [&](const Slat* slat) { return std::pair(stack_of(slat), slat->position.z); });

    Obstacles obstacles;
    for (const SlatType& type : screen.types) obstacles.profiles.push_back(turned_profile(type));
    const Slat* below = nullptr;
    for (const Slat* slat : slats) {
        const Ends span{slat->position.z, slat->position.z + screen.facades[slat->facade].grid.slat_height};
        if (below != nullptr && stack_of(below) == stack_of(slat)) {
            extend_stack(obstacles, span);
        } else {
            add_stack(obstacles, {slat->type, in_plan(slat->position), direction(slat->rotation)}, span);
        }
        below = slat;
    }
    plant_tree(obstacles);
    return obstacles;
}

/// z of the lowest point of a wall's upper edge: a gable's eaves.
double eaves_of(const std::vector<Panel>& wall, double highest) {
    for (std::size_t i = 0; i < wall.size(); ++i) {
        const bool uppermost = i + 1 == wall.size() || wall[i + 1].shape.x.left != wall[i].shape.x.left;
        if (uppermost) highest = std::min(highest, wall[i].base + wall[i].shape.high.least());
    }
    return highest;
}

/// A building is solid up to its top, or to the eaves of its outlines. Above that, and without a footprint, there are
/// only its walls.
Obstacles surroundings_of(const Screen& screen, const std::vector<std::vector<Panel>>& walls) {
    Obstacles obstacles;
    std::vector<double> tops;
    tops.reserve(screen.buildings.size());
    for (const Building& building : screen.buildings) tops.push_back(building.top);
    for (std::size_t i = 0; i < walls.size(); ++i) {
        const Facade& facade = screen.facades[i];
        if (!facade.outline.empty()) tops[facade.building] = eaves_of(walls[i], tops[facade.building]);
        obstacles.sheets.insert(obstacles.sheets.end(), walls[i].begin(), walls[i].end());
    }
    for (std::size_t i = 0; i < tops.size(); ++i) {
        const Building& building = screen.buildings[i];
        if (building.footprint.empty()) continue;
        add_solid(obstacles, enclosed(building.footprint, curve_tolerance), {building.bottom, tops[i]});
    }
    for (const Neighbour& neighbour : screen.site.neighbours) {
        add_solid(obstacles, neighbour.footprint, {neighbour.base, neighbour.base + neighbour.height});
    }
    plant_tree(obstacles);
    return obstacles;
}

Surface surface_of(const Facade& facade, const std::vector<Panel>& wall, const Box& area) {
    Surface surface{panels_within(facade, wall, area)};
    for (const Panel& panel : surface.panels) surface.area += panel.shape.area();
    return surface;
}

FacadeSurfaces surfaces_of(const Facade& facade, const std::vector<Panel>& wall) {
    FacadeSurfaces surfaces;
    if (facade.rows > 0 && facade.columns > 0) {
        const Box cells{cell_of(facade, 1, 1).low, cell_of(facade, facade.rows, facade.columns).high};
        surfaces.cells = surface_of(facade, wall, cells);
    }
    for (const Window& window : facade.windows) surfaces.windows.push_back(surface_of(facade, wall, window.area));
    return surfaces;
}

}  // namespace

Scene scene_of(const Screen& screen) {
    std::vector<std::vector<Panel>> walls;
    walls.reserve(screen.facades.size());
    for (const Facade& facade : screen.facades) walls.push_back(panels_of(facade));
    Scene scene{surroundings_of(screen, walls), slats_of(screen)};
    for (std::size_t i = 0; i < walls.size(); ++i) scene.facades.push_back(surfaces_of(screen.facades[i], walls[i]));
    return scene;
}

}  // namespace slatwright::sunlight
