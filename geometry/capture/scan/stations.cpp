#include "geometry/capture/scan/stations.hpp"

namespace slatwright::scanning {
namespace {

/// A line through a point and its station.
struct Sightline {
    std::size_t index = 0;  ///< Of the point.
    Point3 point;
    Point3 way;  ///< A unit vector, to the station or from it.

    [[nodiscard]] bool leads_to(Point3 station) const {
        const double range = distance(station, point);
        return range > 1 && norm(cross(station - point, way)) < 0.03 * range;
    }
};

/// A scanner turns in even steps. So where the last of four points has left the surface of the others, its ray
/// passes the place where that surface would have given the next.
std::optional<Point3> way_of(const std::array<Point3, 4>& points) {
    const Point3 step = points[2] - points[1];
    const Point3 leap = points[3] - points[2] - step;
    if (norm(leap) < 0.2 || norm(step) > 0.4 || distance(step, points[1] - points[0]) > 0.01 + 0.15 * norm(step) ||
        norm(cross(leap, step)) <= 0.3 * norm(leap) * norm(step))
        return std::nullopt;
    return (1 / norm(leap)) * leap;
}

Point3 meeting_of(std::span<const Sightline> lines) {
    const Point3 origin = lines.front().point;
    LeastSquares<3> squares;
    for (const Sightline& line : lines) {
        for (const Point3 axis : {Point3{1, 0, 0}, Point3{0, 1, 0}, Point3{0, 0, 1}}) {
            const Point3 across = cross(line.way, axis);
            squares.add({across.x, across.y, across.z}, dot(across, line.point - origin), 1);
        }
    }
    const auto [x, y, z] = std::move(squares).solved({1e-9, 1e-9, 1e-9});
    return origin + Point3{x, y, z};
}

std::vector<Sightline> leading_to(Point3 station, std::span<const Sightline> lines) {
    std::vector<Sightline> found;
    std::ranges::copy_if(lines, std::back_inserter(found), [&](const auto& line) { return line.leads_to(station); });
    return found;
}

/// If half of the lines meet. The others come of rays that did not return, and of the turn to the next line of a scan.
std::optional<Sweep> sweep_of(std::span<const Sightline> lines, Random& random) {
    std::vector<Sightline> most;
    for (int attempt = 0; attempt < 24; ++attempt) {
        const std::array pair{lines[random.below(lines.size())], lines[random.below(lines.size())]};
        if (norm(cross(pair[0].way, pair[1].way)) < 0.1) continue;
        if (auto met = leading_to(meeting_of(pair), lines); met.size() > most.size()) most = std::move(met);
    }
    if (2 * most.size() < lines.size()) return std::nullopt;
    return Sweep{most.front().index, most.back().index, meeting_of(most)};
}

/// A station's last lines are too few for a sweep of their own. Takes none from the point `limit` on.
void extend_last(std::vector<Sweep>& sweeps, std::span<const Sightline> lines, std::size_t limit) {
    if (sweeps.empty()) return;
    for (const Sightline& line : leading_to(sweeps.back().station, lines)) {
        if (line.index <= limit) sweeps.back().end = line.index;
    }
}

}  // namespace

std::vector<Sweep> sweeps_of(const Cloud& cloud, const Registration& registration) {
    constexpr std::size_t lines_in_sweep = 32;
    std::vector<Sweep> sweeps;
    std::vector<Sightline> lines;
    std::array<Point3, 4> last{};
    Random random{5};
    for (std::size_t index = 0; const Spot spot : cloud.points) {
        last = {last[1], last[2], last[3], registration(spot)};
        if (const auto way = way_of(last)) lines.push_back({index, last[3], *way});
        ++index;
        if (lines.size() < lines_in_sweep) continue;
        const auto sweep = sweep_of(lines, random);
        const std::size_t next = sweep ? sweep->end : lines[lines_in_sweep / 4].index;
        extend_last(sweeps, lines, sweep ? sweep->first : next);
        if (sweep) sweeps.push_back(*sweep);
        std::erase_if(lines, [&](const Sightline& line) { return line.index < next; });
    }
    extend_last(sweeps, lines, cloud.points.size());
    return sweeps;
}

}  // namespace slatwright::scanning
