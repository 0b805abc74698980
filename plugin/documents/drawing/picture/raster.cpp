#include "plugin/documents/drawing/picture/raster.hpp"

#include <algorithm>

namespace slatwright::drawing {
namespace {

using namespace shapes;

constexpr double eye_altitude = 22;
constexpr float nothing = -1e9F;

std::uint32_t shaded(Colour colour, double light) {
    const auto channel = [&](std::uint8_t value) { return static_cast<std::uint32_t>(value * light); };
    return channel(colour.red) << 16U | channel(colour.green) << 8U | channel(colour.blue);
}

}  // namespace

Raster::Raster(int width, int height, double azimuth, const std::vector<Point3>& points)
    : width_(width),
      height_(height),
      eye_(at_height(direction(eye_altitude).x * direction(azimuth), direction(eye_altitude).y)),
      right_(at_height(direction(azimuth + 90), 0)),
      origin_(points.at(0)),
      nearness_(static_cast<std::size_t>(width) * height, nothing),
      colours_(nearness_.size(), 0xffffff) {
    std::vector<Point2> flat;
    flat.reserve(points.size());
    for (const Point3 point : points) flat.push_back(in_plan(seen(point)));
    const Box box = bounds(flat);
    scale_ = 0.92 * std::min(width / std::max(size_of(box).x, 1.), height / std::max(size_of(box).y, 1.));
    shift_ = Point2{width / 2., height / 2.} - scale_ * centre_of(box);
}

Point3 Raster::seen(Point3 point) const {
    const Point3 local = point - origin_;
    return at_height(shift_ + scale_ * Point2{dot(local, right_), dot(local, cross(right_, eye_))}, dot(local, eye_));
}

void Raster::fill(const std::vector<Point3>& polygon, Colour colour) {
    Point3 normal;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        normal = normal + cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    const double facing = dot(normal, eye_);
    if (std::abs(facing) <= 1e-6 * norm(normal)) return;
    const Point3 sun = 0.55 * eye_ - 0.5 * right_ + Point3{0, 0, 0.55};
    const std::uint32_t paint =
        shaded(colour, std::clamp(0.7 + 0.36 * dot(normal, sun) / std::copysign(norm(normal), facing), 0., 1.));
    const Point2 slope = (-1 / (facing * scale_)) * Point2{dot(normal, right_), dot(normal, cross(right_, eye_))};
    Polygon flat;
    for (const Point3 corner : polygon) flat.push_back(in_plan(seen(corner)));
    const Point3 first = seen(polygon[0]);
    const Box box = bounds(flat);
    const auto pixel = [](double place, int most) {
        return static_cast<int>(std::clamp<double>(std::ceil(place), 0, most));
    };
    for (int y = pixel(box.low.y, height_); y < pixel(box.high.y, height_); ++y) {
        const std::vector<double> ends = crossings(flat, y);
        for (std::size_t end = 0; end + 1 < ends.size(); end += 2) {
            for (int x = pixel(ends[end], width_); x < pixel(ends[end + 1], width_); ++x) {
                const auto near = static_cast<float>(first.z + dot(slope, Point2{x - first.x, y - first.y}));
                const std::size_t at = static_cast<std::size_t>(y) * width_ + x;
                if (near > nearness_[at]) std::tie(nearness_[at], colours_[at]) = std::pair(near, paint);
            }
        }
    }
}

std::optional<Point2> Raster::place_of(Point3 point) const {
    const auto [x, y, near] = seen(point);
    if (x < 0 || y < 0 || x >= width_ || y >= height_) return std::nullopt;
    const bool is_hidden = nearness_[static_cast<std::size_t>(y) * width_ + static_cast<std::size_t>(x)] > near + 0.5;
    return is_hidden ? std::nullopt : std::optional(Point2{x, y});
}

std::vector<std::uint32_t> Raster::pixels() const {
    std::vector<std::uint32_t> pixels = colours_;
    const double step = std::max(1.5, 12 / scale_);
    for (std::size_t at = width_; at + width_ < pixels.size(); ++at) {
        const float behind =
            std::min({nearness_[at - 1], nearness_[at + 1], nearness_[at - width_], nearness_[at + width_]});
        if (nearness_[at] > behind + step) pixels[at] = (pixels[at] >> 1U) & 0x7f7f7fU;
    }
    return pixels;
}

}  // namespace slatwright::drawing
