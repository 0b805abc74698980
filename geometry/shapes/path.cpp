#include <algorithm>

#include "slatwright/shapes.hpp"

namespace slatwright {
namespace {

class Segment {
public:
    Segment(const Path& path, std::size_t index)
        : index_(index),
          start_(path[index].point),
          chord_(path[index + 1].point - start_),
          sweep_(4 * std::atan(path[index].bulge)) {}

    [[nodiscard]] double length() const {
        const double chord = slatwright::length(chord_);
        return sweep_ == 0 ? chord : chord * sweep_ / (2 * std::sin(sweep_ / 2));
    }

    [[nodiscard]] Station at(double distance) const {
        const double chord = slatwright::length(chord_);
        const Point2 along = chord > 0 ? Point2{chord_.x / chord, chord_.y / chord} : Point2{1, 0};
        if (sweep_ == 0 || chord == 0) return {start_ + distance * along, along, index_};
        const double curvature = sweep_ / length();
        const double swept = curvature * distance;
        const auto heading = [&](double angle) { return turned(along, direction(degrees(angle - sweep_ / 2))); };
        return {start_ + (2 * std::sin(swept / 2) / curvature) * heading(swept / 2), heading(swept), index_};
    }

    /// A chord over the angle a strays from its arc by less than radius * a^2 / 8.
    [[nodiscard]] int chords(double tolerance) const {
        const double needed = std::ceil(std::sqrt(length() * std::abs(sweep_) / (8 * tolerance)));
        return static_cast<int>(std::clamp(needed, 1., 1e4));
    }

private:
    std::size_t index_;
    Point2 start_;
    Point2 chord_;
    double sweep_;  ///< Radians anticlockwise.
};

}  // namespace

double length(const Path& path) {
    double sum = 0;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) sum += Segment(path, i).length();
    return sum;
}

Station station_at(const Path& path, double distance) { return stations_at(path, distance, 0, 1).front(); }

std::vector<Station> stations_at(const Path& path, double first, double step, int count) {
    std::vector<Station> stations;
    std::size_t index = 0;
    Segment segment(path, index);
    double start = 0;
    for (int i = 0; i < count; ++i) {
        const double distance = first + i * step;
        while (index + 2 < path.size() && distance > start + segment.length() + 1e-9) {
            start += segment.length();
            segment = Segment(path, ++index);
        }
        stations.push_back(segment.at(distance - start));
    }
    return stations;
}

std::vector<Point2> flattened(const Path& path, double tolerance) {
    std::vector<Point2> points;
    for (std::size_t i = 0; i < path.size(); ++i) {
        points.push_back(path[i].point);
        if (i + 1 == path.size()) break;
        const Segment segment(path, i);
        const int chords = segment.chords(tolerance);
        for (int k = 1; k < chords; ++k) points.push_back(segment.at(segment.length() * k / chords).point);
    }
    return points;
}

Polygon enclosed(const Path& path, double tolerance) {
    Polygon polygon = flattened(path, tolerance);
    if (!polygon.empty()) polygon.pop_back();
    return polygon;
}

double bulge_through(Point2 from, Point2 via, Point2 to) {
    // The turn at `via` is half the arc's angle, and tan(t / 2) = sin t / (1 + cos t).
    const Point2 in = via - from;
    const Point2 out = to - via;
    return cross(in, out) / (length(in) * length(out) + dot(in, out));
}

Path reversed(const Path& path) {
    Path result;
    for (std::size_t i = path.size(); i-- > 0;) result.push_back({path[i].point, i > 0 ? 0 - path[i - 1].bulge : 0});
    return result;
}

}  // namespace slatwright
