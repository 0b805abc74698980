#include "plugin/documents/drawing/picture/raster.hpp"

#include <algorithm>

#include "geometry/shapes/region.hpp"

namespace slatwright::drawing {
namespace {

using namespace shapes;

constexpr double eye_altitude = 22;
constexpr float nothing = -1e9F;

std::uint32_t shaded(Colour colour, double light) {
    const auto channel = [&](std::uint8_t value) { return static_cast<std::uint32_t>(value * light); };
    return channel(colour.red) << 16U | channel(colour.green) << 8U | channel(colour.blue);
}

Point3 normal_of(const std::vector<Point3>& polygon) {
    Point3 normal;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        normal = normal + cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return normal;
}

}  // namespace

Point3 Camera::forward() const { return (1 / distance(target, eye)) * (target - eye); }
Point3 Camera::right() const { return at_height(direction(angle_of(in_plan(target - eye)) - 90), 0); }
Point3 Camera::up() const { return cross(right(), forward()); }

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

Raster::Raster(int width, int height, const Camera& camera)
    : width_(width),
      height_(height),
      eye_(-1 * camera.forward()),
      right_(camera.right()),
      origin_(camera.target),
      scale_(height / (2 * distance(camera.eye, camera.target) * std::tan(radians(camera.field_of_view / 2)))),
      convergence_(1 / distance(camera.eye, camera.target)),
      shift_{width / 2., height / 2.},
      nearness_(static_cast<std::size_t>(width) * height, nothing),
      colours_(nearness_.size(), 0xffffff) {}

Point3 Raster::seen(Point3 point) const {
    const Point3 local = point - origin_;
    const double growth = 1 / (1 - convergence_ * dot(local, eye_));
    return at_height(shift_ + growth * scale_ * Point2{dot(local, right_), dot(local, cross(right_, eye_))},
                     growth * dot(local, eye_));
}

bool Raster::may_show(Point3 point, double radius) const {
    const Point3 local = point - origin_;
    const double metres = (1 - convergence_ * (dot(local, eye_) - radius)) / scale_;
    const auto reaches = [&](double aside, double middle, int size) {
        return aside + radius > -middle * metres && aside - radius < (size - middle) * metres;
    };
    return metres > 0 && reaches(dot(local, right_), shift_.x, width_) &&
           reaches(dot(local, cross(right_, eye_)), shift_.y, height_);
}

void Raster::fill(const std::vector<Point3>& polygon, Colour colour) {
    std::vector<Point3> kept =
        kept_side(polygon, [&](Point3 corner) { return 0.98 - convergence_ * dot(corner - origin_, eye_); });
    if (kept.size() < 3) return;
    const Point3 normal = normal_of(kept);
    const double facing = dot(normal, eye_ - convergence_ * (kept[0] - origin_));
    if (std::abs(facing) <= 1e-6 * norm(normal)) return;
    const Point3 sun = 0.55 * eye_ - 0.5 * right_ + Point3{0, 0, 0.55};
    for (Point3& corner : kept) corner = seen(corner);
    paint(kept,
          shaded(colour, std::clamp(0.7 + 0.36 * dot(normal, sun) / std::copysign(norm(normal), facing), 0., 1.)));
}

void Raster::fill_prism(const Polygon& plan, Interval heights, Colour colour) {
    const double winding = signed_area(plan);
    std::vector<Point3> lid;
    for (std::size_t i = 0; i < plan.size(); ++i) {
        const Point2 next = plan[(i + 1) % plan.size()];
        lid.push_back(at_height(plan[i], heights.high));
        const Point2 to_eye = in_plan(eye_ - convergence_ * (lid.back() - origin_));
        if (winding * cross(to_eye, next - plan[i]) <= 0) continue;  // This side faces away.
        fill({at_height(plan[i], heights.low), at_height(next, heights.low), at_height(next, heights.high), lid.back()},
             colour);
    }
    const bool is_below_eye = eye_.z > convergence_ * (heights.high - origin_.z);
    for (Point3& corner : lid) corner.z = is_below_eye ? heights.high : heights.low;
    fill(lid, colour);
}

void Raster::paint(const std::vector<Point3>& in_picture, std::uint32_t colour) {
    const Point3 normal = normal_of(in_picture);
    if (normal.z == 0) return;
    const Point2 slope = (-1 / normal.z) * in_plan(normal);
    const Point3 first = in_picture[0];
    Polygon flat;
    for (const Point3 corner : in_picture) flat.push_back(in_plan(corner));
    const Box box = bounds(flat);
    const auto pixel = [](double place, int most) {
        return static_cast<int>(std::clamp<double>(std::ceil(place), 0, most));
    };
    if (pixel(box.low.x, width_) == pixel(box.high.x, width_)) return;
    for (int y = pixel(box.low.y, height_); y < pixel(box.high.y, height_); ++y) {
        const std::vector<double> ends = crossings(flat, y);
        for (std::size_t end = 0; end + 1 < ends.size(); end += 2) {
            for (int x = pixel(ends[end], width_), last = pixel(ends[end + 1], width_); x < last; ++x) {
                const auto near = static_cast<float>(first.z + dot(slope, Point2{x - first.x, y - first.y}));
                const std::size_t at = static_cast<std::size_t>(y) * width_ + x;
                colours_[at] = near > nearness_[at] ? colour : colours_[at];
                nearness_[at] = std::max(near, nearness_[at]);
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
    const double step = std::max(convergence_ > 0 ? 0.15 : 1.5, 12 / scale_);
    for (std::size_t at = width_; at + width_ < pixels.size(); ++at) {
        const float behind =
            std::min({nearness_[at - 1], nearness_[at + 1], nearness_[at - width_], nearness_[at + width_]});
        if (nearness_[at] > behind + step) pixels[at] = (pixels[at] >> 1U) & 0x7f7f7fU;
    }
    return pixels;
}

std::vector<std::vector<Point3>> bent_along(const Path& path, const Polygon& outline, double proud) {
    const Box box = bounds(outline);
    const int strips = path.size() == 2 && path[0].bulge == 0 ? 1 : static_cast<int>(2 * width(box)) + 1;
    std::vector<std::vector<Point3>> faces;
    for (int strip = 0; strip < strips; ++strip) {
        const Box part{{box.low.x + width(box) * strip / strips, box.low.y},
                       {box.low.x + width(box) * (strip + 1) / strips, box.high.y}};
        const auto end_at = [&](double x) {
            const Station wall = station_at(path, x);
            return wall.point + proud * wall.outward();
        };
        const Point2 left = end_at(part.low.x);
        const Point2 step = (1 / width(part)) * (end_at(part.high.x) - left);
        for (const Polygon& piece : common({outline}, {corners(part)})) {
            std::vector<Point3>& face = faces.emplace_back();
            for (const auto [x, z] : piece) face.push_back(at_height(left + (x - part.low.x) * step, z));
        }
    }
    return faces;
}

}  // namespace slatwright::drawing
