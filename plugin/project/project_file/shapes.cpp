#include "plugin/project/project_file/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugin/project/project_file/quantities.hpp"

namespace slatwright::project_file {
namespace {

bool coincide(Point2 a, Point2 b) { return length(a - b) < 1e-6; }

Point2 read_point(const Value& value) {
    if (value.items("[25.625, 0]").size() == 3) {
        value.refuse(
            "but 2 numbers belong here, as in [25.625, 0]. Leave out z. A decimal comma splits a number in two: use a "
            "point.");
    }
    const auto items = read_tuple(value, 2, "[25.625, 0]");
    return {read_coordinate(items[0]), read_coordinate(items[1])};
}

void add_arc(Path& path, const Value& arc) {
    if (path.empty()) arc.fail(arc.name() + " starts with an arc. Give the point where it starts first.");
    const Point2 from = path.back().point;
    const Point2 via = read_point(arc.need("via", "[x, y]"));
    const Point2 to = read_point(arc.need("to", "[x, y]"));
    const double bulge = bulge_through(from, via, to);
    if (coincide(from, via) || coincide(via, to) || coincide(from, to) || !(std::abs(bulge) < 1e3) ||
        (bulge == 0 && dot(via - from, to - via) < 0)) {
        arc.fail(arc.name() +
                 " has an arc that its three points do not define. Put `via` on the arc between its ends, "
                 "and make a full circle of two arcs.");
    }
    path.back().bulge = std::abs(bulge) < 1e-9 ? 0 : bulge;
    path.push_back({to});
}

/// A point that is typed twice counts once.
Path read_vertices(const Value& value, bool with_arcs) {
    Path path;
    for (const Value& item : value.items("[[0, 0], [10, 0], [10, 5]]")) {
        if (with_arcs && item.is_table()) {
            add_arc(path, item);
        } else if (const Point2 point = read_point(item); path.empty() || !coincide(point, path.back().point)) {
            path.push_back({point});
        }
    }
    return path;
}

void check_simple(const Value& value, const Path& path) {
    if (is_simple(flattened(path, 0.01))) return;
    value.refuse("which crosses or touches itself. List its points in the order in which you would walk past them.");
}

Path read_ring(const Value& value, bool with_arcs) {
    Path path = read_vertices(value, with_arcs);
    if (path.size() > 1 && coincide(path.front().point, path.back().point)) path.pop_back();
    if (!path.empty()) path.push_back({path.front().point});
    if (path.size() > 3) check_simple(value, path);
    if (std::abs(signed_area(enclosed(path, 0.01))) < 1e-10) {
        value.refuse("which encloses no area. Give at least three points that are not in one line.");
    }
    return path;
}

}  // namespace

std::vector<Value> read_tuple(const Value& value, std::size_t count, std::string_view example) {
    std::vector<Value> items = value.items(example);
    if (items.size() != count) {
        value.refuse(fmt::format("but {} numbers belong here, as in {}.{}", count, example,
                                 items.size() > count ? " A decimal comma splits a number in two: use a point." : ""));
    }
    return items;
}

Path read_path(const Value& value) {
    Path path = read_vertices(value, true);
    if (path.size() < 2) value.refuse("but a path needs two different points, as in [[0, 0], [10, 0]].");
    if (path.size() > 2) check_simple(value, path);
    return path;
}

Path read_footprint(const Value& value) { return read_ring(value, true); }

Polygon read_polygon(const Value& value) { return anticlockwise(enclosed(read_ring(value, false))); }

Polygon anticlockwise(Polygon polygon) {
    if (signed_area(polygon) < 0) std::reverse(polygon.begin() + 1, polygon.end());
    return polygon;
}

Box read_box(const Value& value) {
    const auto items = read_tuple(value, 4, "[x0, z0, x1, z1]");
    const Box box{{read_coordinate(items[0]), read_coordinate(items[1])},
                  {read_coordinate(items[2]), read_coordinate(items[3])}};
    if (box.high.x - box.low.x < 1e-3 || box.high.y - box.low.y < 1e-3) {
        value.refuse("which has no area. Give the lower left corner, then the upper right one: [x0, z0, x1, z1].");
    }
    return box;
}

}  // namespace slatwright::project_file
