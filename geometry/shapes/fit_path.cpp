#include "geometry/shapes/fit_path.hpp"

#include "geometry/shapes/median.hpp"
#include "geometry/shapes/region.hpp"

namespace slatwright::shapes {
namespace {

using Points = std::span<const Point2>;

Point2 unit(Point2 vector) { return (1 / std::max(length(vector), 1e-12)) * vector; }

/// How far a point may lie from the path. Third differences cancel lines and arcs and leave the scatter; their median
/// is three of its standard deviations.
double slack_for(Points points) {
    std::vector<double> scatter;
    for (std::size_t i = 3; i < points.size(); ++i) {
        const Point2 third = points[i] - points[i - 3] - 3 * (points[i - 1] - points[i - 2]);
        scatter.push_back(std::abs(cross(unit(points[i - 1] - points[i - 2]), third)));
    }
    return std::max(0.003, scatter.size() < 4 ? 0 : 1.2 * median(scatter));
}

/// Through the medians of the two halves, so that strays do not pull it.
Station line_through(Points points) {
    const Point2 along = unit(points.back() - points.front());
    const std::size_t half = points.size() / 2;
    std::vector<double> slopes;
    for (std::size_t i = 0; i + half < points.size(); ++i) {
        const Point2 step = points[i + half] - points[i];
        slopes.push_back(angle_of({dot(along, step), cross(along, step)}));
    }
    Station line{points.front(), turned(along, direction(median(slopes)))};
    const double aside = median(each(points, [&](Point2 point) { return dot(point - line.point, line.outward()); }));
    line.point = line.point + aside * line.outward();
    return line;
}

}  // namespace

double stray_from(const PathVertex& from, Point2 to, Point2 point) {
    if (from.bulge == 0) return distance(point, {from.point, to});
    const Point2 chord = to - from.point;
    const Point2 tangent = turned(unit(chord), direction(-2 * degrees(std::atan(from.bulge))));
    const double curvature = 4 * from.bulge / ((1 + from.bulge * from.bulge) * length(chord));
    const Point2 away = point - from.point;
    return std::abs(cross(tangent, away) - curvature * dot(away, away) / 2);
}

Path arcs_along(Points points, const std::function<std::optional<double>(Points)>& bulge_of) {
    Path path;
    while (points.size() > 1) {
        path.push_back({points.front()});
        // The run grows by doubling steps until it no longer fits, and then by halving ones.
        std::size_t taken = 2;
        bool growing = true;
        for (std::size_t step = 1; step > 0; step = growing ? 2 * step : step / 2) {
            const auto bulge = taken + step <= points.size() ? bulge_of(points.first(taken + step)) : std::nullopt;
            growing = growing && bulge.has_value();
            if (!bulge) continue;
            taken += step;
            path.back().bulge = *bulge;
        }
        points = points.subspan(taken - 1);
    }
    path.push_back({points.front()});
    return path;
}

bool is_straight(const std::vector<Point2>& points) {
    const Station line = line_through(points);
    const auto gaps = each(points, [&](Point2 point) { return std::abs(dot(point - line.point, line.outward())); });
    const double slack = slack_for(points);
    const double spacing = length(points.back() - points.front()) / static_cast<double>(points.size() - 1);
    return quantile(gaps, 0.9) <= slack && quantile(gaps, 1) <= std::max(2 * slack, spacing / 3);
}

Path fit_path(const std::vector<Point2>& points) {
    if (is_straight(points)) {
        const Station line = line_through(points);
        return {{line.point}, {line.point + dot(points.back() - line.point, line.tangent) * line.tangent}};
    }
    // Exact points deserve an exact fit: an arc that runs on into a straight would turn the fins on it.
    const double slack = slack_for(points) > 0.003 ? 2 * slack_for(points) : 0.001;
    return arcs_along(points, [&](Points run) -> std::optional<double> {
        const double bulge = bulge_through(run.front(), run[run.size() / 2], run.back());
        const auto is_near = [&](Point2 point) { return stray_from({run.front(), bulge}, run.back(), point) <= slack; };
        if (!(std::abs(bulge) <= 1) || !std::ranges::all_of(run, is_near)) return std::nullopt;
        return std::abs(bulge) < 1e-7 ? 0 : bulge;
    });
}

Path moved_inwards(Path path, double distance) {
    std::vector<Point2> outwards(path.size());
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const Path segment{path[i], path[i + 1]};
        outwards[i] = outwards[i] + station_at(segment, 0).outward();
        outwards[i + 1] = station_at(segment, length(segment)).outward();
    }
    for (std::size_t i = 0; i < path.size(); ++i) path[i].point = path[i].point - distance * unit(outwards[i]);
    return path;
}

Path lengthened(const Path& path, double start, double end) {
    const auto at = [&](double distance) { return station_at(path, distance).point; };
    const auto bulge = [&](const PathVertex& old, double from, double to) {
        return old.bulge == 0 ? 0 : bulge_through(at(from), at((from + to) / 2), at(to));
    };
    if (path.size() == 2) return {{at(start), bulge(path[0], start, end)}, {at(end)}};
    const std::size_t last = path.size() - 2;
    Path longer = path;
    longer.front() = {at(start), bulge(path[0], start, length(Path{path[0], path[1]}))};
    longer[last].bulge = bulge(path[last], length(path) - length(Path{path[last], path.back()}), end);
    longer.back() = {at(end)};
    return longer;
}

std::vector<double> distances_along(const Path& path, const std::vector<Point2>& points) {
    std::vector<double> distances;
    double distance = 0;
    for (const Point2 point : points) {
        for (int round = 0; round < 20; ++round) {
            const Station station = station_at(path, distance);
            const double ahead = dot(point - station.point, station.tangent);
            distance += ahead;
            if (std::abs(ahead) < 1e-9) break;
        }
        distances.push_back(distance);
    }
    return distances;
}

}  // namespace slatwright::shapes
