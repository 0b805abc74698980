// Answers test_shapely.py: each line of input is a JSON object with the polygons `a` and `b`, a `point` and a
// `distance`.

#include <iostream>
#include <nlohmann/json.hpp>

#include "geometry/shapes/region.hpp"

namespace {

using namespace slatwright;
using namespace slatwright::shapes;
using nlohmann::json;

Polygon polygon_in(const json& points) {
    Polygon polygon;
    for (const json& point : points) polygon.push_back({point[0], point[1]});
    return polygon;
}

json json_of(const Region& region) {
    json rings = json::array();
    for (const Polygon& polygon : region) {
        json& ring = rings.emplace_back(json::array());
        for (const auto [x, y] : polygon) ring.push_back({x, y});
    }
    return rings;
}

json answer(const json& question) {
    const Polygon a = polygon_in(question["a"]);
    Polygon ring = a;
    ring.push_back(a.front());
    json result{{"simple_line", is_simple(a)}, {"simple_ring", is_simple(ring)}};
    if (!question.contains("b")) return result;
    const Region first{anticlockwise(a)};
    const Region second{anticlockwise(polygon_in(question["b"]))};
    const Point2 point{question["point"][0], question["point"][1]};
    const double reach = question["distance"];
    const auto [low, high] = bounds(a);
    result.update({{"area", signed_area(a)},
                   {"perimeter", perimeter(a)},
                   {"bounds", {low.x, low.y, high.x, high.y}},
                   {"radius", radius_of(a)},
                   {"crossings", crossings(a, point.y)},
                   {"contains", contains(first, point)},
                   {"distance", distance(point, {a[0], a[1]})},
                   {"common_area", common_area(first, second)},
                   {"pieces", components(without(first, second)).size()},
                   {"placed", json_of({placed(a, 100 * reach, point)})},
                   {"united", json_of(united(first, second))},
                   {"common", json_of(common(first, second))},
                   {"without", json_of(without(first, second))},
                   {"filled", json_of(filled(united(first, second)))},
                   {"grown", json_of(grown(first, reach))},
                   {"shrunk", json_of(grown(first, -reach))},
                   {"bridged", json_of(bridged(first, 2 * reach))},
                   {"pruned", json_of(pruned(first, 2 * reach))},
                   {"hull", json_of({convex_hull(a)})},
                   {"simplified", json_of({simplified(a, reach)})}});
    return result;
}

}  // namespace

int main() try {
    for (std::string line; std::getline(std::cin, line);) std::cout << answer(json::parse(line)) << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
