#include "geometry/sun/scene.hpp"

#include <algorithm>
#include <tuple>

#include "geometry/envelope/tolerances.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/shapes/space.hpp"
#include "geometry/supports/pieces.hpp"
#include "slatwright/models.hpp"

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
    for (const Facet& facet : obstacles.facets) {
        const auto [low, high] = shapes::space_of({facet.begin(), facet.end()});
        blocks.push_back(block_around({in_plan(low), in_plan(high)}, {low.z, high.z}));
    }
    obstacles.tree = BoxTree(blocks);
    obstacles.ray_tree = RayTree(obstacles.tree);
}

/// For each type, the thickness of its end plates if they have its outline, and so only make it longer.
std::vector<double> flush_plates(const Screen& screen) {
    std::vector<double> plates;
    for (const SlatType& type : screen.types) {
        const bool is_flush =
            screen.supports && signed_area(supports::end_plate_of(type)) < signed_area(type.profile) + 1e-9;
        plates.push_back(is_flush ? screen.supports->system.end_plate : 0);
    }
    return plates;
}

/// Pieces of one shape above each other are one stack.
void add_supports(Obstacles& obstacles, const Screen& screen, const std::vector<double>& flush) {
    const std::size_t first_profile = obstacles.profiles.size();
    supports::Pieces all = supports::pieces_of(screen);
    auto& [shapes, pieces] = all;
    std::erase_if(pieces, [&](const supports::Piece& piece) {
        return all.shapes[piece.shape].part.kind == supports::PartKind::end_plate &&
               flush[screen.slats[piece.index].type] > 0;
    });
    const auto stack_of = [](const supports::Piece& piece) {
        return std::tuple(piece.shape, piece.position.x, piece.position.y, piece.rotation);
    };
    std::ranges::sort(pieces, {},
                      [&](const supports::Piece& piece) { return std::pair(stack_of(piece), piece.position.z); });
    for (const supports::PieceShape& shape : shapes) obstacles.profiles.push_back(shape.plan);
    obstacles.reflectances.resize(obstacles.profiles.size(), support_reflectance(screen).value_or(0));
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const auto& [tag, shape, facade, index, position, rotation] = pieces[i];
        const Ends span{position.z, position.z + shapes[shape].height};
        if (i > 0 && stack_of(pieces[i - 1]) == stack_of(pieces[i])) {
            extend_stack(obstacles, span);
        } else {
            add_stack(obstacles,
                      {static_cast<std::uint32_t>(first_profile + shape), in_plan(position), direction(rotation), 0, 0,
                       static_cast<std::uint32_t>(facade)},
                      span);
        }
    }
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
    for (const SlatType& type : screen.types) {
        obstacles.profiles.push_back(turned_profile(type));
        obstacles.reflectances.push_back(type.reflectance);
    }
    const std::vector<double> plates = flush_plates(screen);
    const Slat* below = nullptr;
    for (const Slat* slat : slats) {
        const Ends span{slat->position.z - plates[slat->type],
                        slat->position.z + slat_length(screen, *slat) + plates[slat->type]};
        if (below != nullptr && stack_of(below) == stack_of(slat)) {
            extend_stack(obstacles, span);
        } else {
            add_stack(obstacles, {slat->type, in_plan(slat->position), direction(slat->rotation), 0, 0, slat->facade},
                      span);
        }
        below = slat;
    }
    add_supports(obstacles, screen, plates);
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

/// Whether a wall has no rooms behind it: its building has no footprint, and turns the back of no other wall to it.
bool stands_free(const Screen& screen, const Facade& facade) {
    if (!screen.buildings[facade.building].footprint.empty()) return false;
    const Station middle = station_at(facade.path, length(facade.path) / 2);
    const Point2 inward = -1 * middle.outward();
    return std::ranges::none_of(screen.facades, [&](const Facade& other) {
        if (other.building != facade.building) return false;
        const std::vector<Point2> points = flattened(other.path, 0.05);
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Point2 from = points[i - 1] - middle.point;
            const Point2 to = points[i] - middle.point;
            const bool back_to_back = cross(inward, from) <= 0 && cross(inward, to) > 0;
            if (back_to_back && cross(from, to) > 0.1 * length(to - from)) return true;
        }
        return false;
    });
}

/// What is left of a wall around its openings.
std::vector<Panel> pierced(std::vector<Panel> wall, const std::vector<Box>& openings) {
    constexpr double far = 1e9;
    for (const auto& [low, high] : openings) {
        std::vector<Panel> left;
        for (const Panel& panel : wall) {
            const auto keep = [&](const Trapezoid& shape) {
                left.push_back({shape, panel.origin, panel.along, panel.base});
            };
            for (const Box& beside : {Box{{-far, -far}, {low.x, far}}, Box{{low.x, -far}, {high.x, low.y}},
                                      Box{{low.x, high.y}, {high.x, far}}, Box{{high.x, -far}, {far, far}}}) {
                clip(panel.shape, beside, keep);
            }
        }
        wall = std::move(left);
    }
    return wall;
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
        const bool lets_through = !facade.openings.empty() && stands_free(screen, facade);
        std::ranges::copy(lets_through ? pierced(walls[i], facade.openings) : walls[i],
                          std::back_inserter(obstacles.sheets));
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
    FacadeSurfaces surfaces{wall};
    if (facade.rows > 0 && facade.columns > 0) {
        const Box cells{cell_of(facade, 1, 1).low, cell_of(facade, facade.rows, facade.columns).high};
        surfaces.cells = surface_of(facade, wall, cells);
    }
    for (const Window& window : facade.windows) surfaces.windows.push_back(surface_of(facade, wall, window.area));
    return surfaces;
}

/// Whether a facet stands out before a wall that follows the line `course`.
bool stands_out(const Facet& facet, const std::vector<Point2>& course) {
    constexpr double relief = envelope::relief + 0.01;
    bool is_before = false;
    std::array<bool, 3> is_near{};
    for (std::size_t i = 1; i < course.size(); ++i) {
        const Point2 chord = course[i] - course[i - 1];
        for (std::size_t k = 0; k < facet.size(); ++k) {
            is_before = is_before || cross(in_plan(facet[k]) - course[i], chord) > relief * length(chord);
            is_near[k] = is_near[k] || shapes::distance(in_plan(facet[k]), {course[i - 1], course[i]}) <= relief;
        }
    }
    return is_before && !(is_near[0] && is_near[1] && is_near[2]);
}

/// What lies below a facade counts as ground, and so does a step or a terrace that rises only a little above that.
Obstacles host_before(const Facade& facade, const HostShape& host) {
    constexpr double step = 0.3;
    const std::vector<Point2> course = flattened(facade.path, 0.01);
    Obstacles obstacles;
    for (const Mesh* mesh : {&host.solid, &host.glass, &host.beside}) {
        for (const auto& [a, b, c] : mesh->triangles) {
            const Facet whole{mesh->vertices[a], mesh->vertices[b], mesh->vertices[c]};
            if (std::ranges::max(whole, {}, &Point3::z).z < facade.base + step || !stands_out(whole, course)) continue;
            const auto above =
                shapes::kept_side({whole.begin(), whole.end()}, [&](Point3 at) { return at.z - facade.base; });
            for (std::size_t i = 2; i < above.size(); ++i)
                obstacles.facets.push_back({above[0], above[i - 1], above[i]});
        }
    }
    return obstacles;
}

/// Adds what there is of some walls and buildings above the level `z`.
void add_above(double z, const Obstacles& from, Obstacles& obstacles) {
    obstacles.profiles = from.profiles;
    for (const Stack& stack : from.stacks) {
        const Ends span = from.spans_of(stack).front();
        if (span.right > z) add_stack(obstacles, stack, {std::max(span.left, z), span.right});
    }
    for (const Panel& sheet : from.sheets) {
        clip<Side::above>(sheet.shape, Line{0, z - sheet.base, 0}, [&](const Trapezoid& shape) {
            obstacles.sheets.push_back({shape, sheet.origin, sheet.along, sheet.base});
        });
    }
}

}  // namespace

std::optional<double> support_reflectance(const Screen& screen) {
    if (!screen.supports) return std::nullopt;
    double sum = 0;
    for (const SlatType& type : screen.types) sum += type.reflectance;
    return screen.supports->system.reflectance.value_or(rounded(sum / static_cast<double>(screen.types.size())));
}

Outlook outlook_of(const Scene& scene, const Screen& screen, std::size_t facade, const HostShape* host) {
    const Facade& own = screen.facades[facade];
    Outlook outlook{scene, own, scene.facades[facade], static_cast<std::uint32_t>(facade)};
    if (host == nullptr) return outlook;
    outlook.host = host_before(own, *host);
    add_above(own.base, scene.surroundings, outlook.above_base.emplace());
    plant_tree(outlook.host);
    plant_tree(*outlook.above_base);
    return outlook;
}

Scene scene_of(const Screen& screen) {
    std::vector<std::vector<Panel>> walls;
    walls.reserve(screen.facades.size());
    for (const Facade& facade : screen.facades) walls.push_back(panels_of(facade));
    Scene scene{surroundings_of(screen, walls), slats_of(screen)};
    for (std::size_t i = 0; i < walls.size(); ++i) scene.facades.push_back(surfaces_of(screen.facades[i], walls[i]));
    return scene;
}

}  // namespace slatwright::sunlight
