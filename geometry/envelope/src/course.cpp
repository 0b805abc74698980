#include "course.hpp"

#include <algorithm>
#include <limits>

namespace slatwright::envelope {

Course::Course(Path path) : path_(std::move(path)), points_{path_.front().point}, distances_{0} {
    for (std::size_t i = 0; i + 1 < path_.size(); ++i) {
        const Path segment{path_[i], path_[i + 1]};
        const double start = distances_.back();
        const double span = slatwright::length(segment);
        const auto steps = flattened(segment).size() - 1;
        for (std::size_t step = 1; step <= steps; ++step) {
            const double along = span * static_cast<double>(step) / static_cast<double>(steps);
            points_.push_back(station_at(segment, along).point);
            distances_.push_back(start + along);
        }
    }
}

Course::Place Course::locate(Point2 point) const {
    std::size_t nearest = 0;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; !is_straight() && i + 1 < points_.size(); ++i) {
        if (const double away = distance(point, {points_[i], points_[i + 1]}); away < least) {
            nearest = i;
            least = away;
        }
    }
    const Point2 chord = points_[nearest + 1] - points_[nearest];
    const Point2 from_start = point - points_[nearest];
    const Point2 tangent = (1 / slatwright::length(chord)) * chord;
    const double share = dot(from_start, chord) / dot(chord, chord);
    return {std::lerp(distances_[nearest], distances_[nearest + 1], share), cross(from_start, tangent), tangent};
}

Point2 Course::at(double along, double depth) const {
    const auto station = station_at(path_, along);
    return station.point + depth * station.outward();
}

Region Course::unrolled(Region region, Point2 origin, Point2 tangent) const {
    const bool closed = path_.front().point == path_.back().point;
    const double start = locate(origin + region.front().front().x * tangent).along;
    for (auto& polygon : region) {
        for (auto& point : polygon) {
            point.x = locate(origin + point.x * tangent).along;
            if (closed) point.x = start + std::remainder(point.x - start, length());
        }
    }
    const Box box = bounds(region.front());
    if (!closed || (box.low.x >= 0 && box.high.x <= length())) return region;
    for (const auto& polygon : Region(region))
        region.push_back(placed(polygon, 0, {box.low.x < 0 ? length() : -length(), 0}));
    return common(region, {corners({{0, box.low.y}, {length(), box.high.y}})});
}

Path Course::between(double from, double to) const {
    constexpr double shortest = 0.05;
    std::vector<double> stops{from};
    double along = 0;
    for (std::size_t i = 0; i + 2 < path_.size(); ++i) {
        along += slatwright::length(Path{path_[i], path_[i + 1]});
        if (along > from + shortest && along < to - shortest) stops.push_back(along);
    }
    stops.push_back(to);
    Path path;
    for (const double stop : stops) path.push_back({at(stop, 0)});
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const double bulge = bulge_through(path[i].point, at((stops[i] + stops[i + 1]) / 2, 0), path[i + 1].point);
        if (!is_straight() && std::abs(bulge) > 1e-4) path[i].bulge = bulge;
    }
    return path;
}

}  // namespace slatwright::envelope
