#include "plugin/documents/bcf/viewpoint.hpp"

#include <algorithm>
#include <map>

namespace slatwright::bcf {
namespace {

using namespace shapes;
using drawing::Camera;
using drawing::Marked;

/// Degrees. BCF 2.1 allows 45 to 60, and does not say across which side.
constexpr double field_of_view = 50;

std::vector<Marked> on_fullest_facade(const std::vector<Subject>& subjects) {
    std::map<std::string_view, std::size_t> counts;
    for (const Subject& subject : subjects) ++counts[subject.facade];
    const auto fullest = std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; });
    std::vector<Marked> marked;
    for (const Subject& subject : subjects) {
        if (subject.facade == fullest->first) marked.push_back(subject.marked);
    }
    return marked;
}

std::vector<Marked> largest_facade_of(const Screen& screen) {
    const Facade& facade = *std::ranges::max_element(screen.facades, {}, &Facade::slat_count);
    std::vector<Marked> columns;
    for (const Station& wall : column_stations(facade)) {
        const Polygon plan = placed(blade(0.1, 0.1), 0, wall.point + facade.grid.offset * wall.outward());
        columns.push_back({{plan, {facade.base, facade.base + facade.height}}, wall.outward()});
    }
    return columns;
}

const Marked& most_central(const std::vector<Marked>& things) {
    Point3 sum;
    for (const Marked& one : things) sum = sum + one.solid.middle();
    const Point3 mean = (1 / static_cast<double>(things.size())) * sum;
    return *std::ranges::min_element(things, {}, [&](const Marked& one) { return distance(one.solid.middle(), mean); });
}

/// The ends of those that one picture can show together with `central`.
std::vector<Point3> ends_around(const Marked& central, const std::vector<Marked>& things) {
    constexpr double reach = 25;
    const Point3 centre = central.solid.middle();
    std::vector<Point3> ends;
    for (const auto& [solid, outward, is_there] : things) {
        if (distance(solid.middle(), centre) > reach || dot(outward, central.outward) < 0.5) continue;
        for (const Point2 corner : corners(bounds(solid.plan)))
            ends.insert(ends.end(), {at_height(corner, solid.heights.low), at_height(corner, solid.heights.high)});
    }
    return ends;
}

/// From `azimuth` and a little above, where the top of a slat shows how it is turned. It leaves room for neighbours.
Camera camera_on(const std::vector<Point3>& points, double azimuth) {
    constexpr double altitude = 10;
    constexpr double margin = 1.7;
    constexpr double aspect = double{drawing::snapshot_width} / drawing::snapshot_height;
    const Space space = space_of(points);
    const Point3 target = 0.5 * (space.low + space.high);
    const Point3 back = at_height(direction(altitude).x * direction(azimuth), direction(altitude).y);
    const Camera near{target + back, target};
    const Point3 right = near.right();
    const Point3 up = near.up();
    double range = 0;
    for (const Point3 point : points) {
        const Point3 way = point - target;
        const double aside = std::max(std::abs(dot(way, right)) / aspect, std::abs(dot(way, up))) + margin;
        range = std::max(range, dot(way, back) + aside / std::tan(radians(field_of_view / 2)));
    }
    return {target + range * back, target, field_of_view};
}

/// In a court or a narrow street, the camera goes round and then nearer, to stay clear of the other walls' slats.
Camera free_camera(const std::vector<Marked>& things, const auditing::Obstacles& obstacles) {
    constexpr double clearance = 1;
    const Marked& central = most_central(things);
    const std::vector<Point3> points = ends_around(central, things);
    const Point3 start = central.solid.middle() + at_height(0.05 * central.outward, 0);
    const auto width_from = [&](double side) {
        return size_of(bounds(placed(central.solid.plan, -angle_of(central.outward) - side))).y;
    };
    const double hand = width_from(-12) > width_from(12) + 1e-3 ? -1 : 1;  // So that a blade is not seen edge on.
    Camera best;
    double most = -1;
    for (const double side : {12., -12., 35., -35., 55., -55.}) {
        const Camera camera = camera_on(points, angle_of(central.outward) + hand * side);
        const Point3 way = camera.eye - start;
        const double beyond = 1 + clearance / (norm(way) * direction(side).x);
        const double free = beyond * obstacles.free_share(start, start + beyond * way);
        if (free >= beyond) return camera;
        const double share = std::max(free - (beyond - 1), free / 2);
        if (share > most) std::tie(best, most) = std::pair(Camera{start + share * way, start, 60}, share);
    }
    return best;
}

}  // namespace

Viewpoint viewpoint_of(const Topic& topic, const Screen& screen, const auditing::Obstacles& obstacles) {
    if (topic.subjects.empty()) return {free_camera(largest_facade_of(screen), obstacles)};
    std::vector<Marked> marked = on_fullest_facade(topic.subjects);
    return {free_camera(marked, obstacles), std::move(marked)};
}

}  // namespace slatwright::bcf
