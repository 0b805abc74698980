#include "geometry/audit/shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "geometry/shapes/region.hpp"

namespace slatwright::auditing {
namespace {

using Complex = std::complex<double>;

constexpr double infinity = std::numeric_limits<double>::infinity();

double squared_distance(Point2 point, Point2 from, Point2 to) {
    const Point2 gap = shapes::away_from({from, to}, point);
    return dot(gap, gap);
}

/// Each search starts at the edge that served the corner before, and ends at one that cannot raise the result. That
/// makes it linear for outlines that are alike.
double farthest_corner(const Polygon& corners, Point2 turn, const Polygon& outline, double so_far, double enough) {
    double farthest = so_far * so_far;
    std::size_t edge = 0;
    for (const Point2 corner : corners) {
        const Point2 point = turned(corner, turn);
        const std::size_t start = edge;
        double nearest = infinity;
        for (std::size_t step = 0; step < outline.size() && nearest > farthest; ++step) {
            const std::size_t at = (start + step) % outline.size();
            const double distance = squared_distance(point, outline[at], outline[(at + 1) % outline.size()]);
            if (distance < nearest) edge = at;
            nearest = std::min(nearest, distance);
        }
        farthest = std::max(farthest, nearest);
        if (farthest >= enough * enough) return enough;
    }
    return std::sqrt(farthest);
}

}  // namespace

Point2 centroid_of(const Polygon& polygon) {
    Point2 sum;
    double area = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        const Point2 a = polygon[i - 1] - polygon[0];
        const Point2 b = polygon[i] - polygon[0];
        sum = sum + cross(a, b) * (a + b);
        area += cross(a, b);
    }
    return area == 0 ? polygon[0] : polygon[0] + (1 / (3 * area)) * sum;
}

double lie_of(const Polygon& polygon) {
    Point2 longest;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point2 edge = polygon[(i + 1) % polygon.size()] - polygon[i];
        if (length(edge) > length(longest) + rounding) longest = edge;
    }
    const double lie = std::remainder(angle_of(longest), 180);
    return lie < -89.999 ? lie + 180 : lie;
}

std::string dimensions_of(const Polygon& polygon) {
    const Box box = bounds(placed(polygon, -lie_of(polygon)));
    return fmt::format("{:.0f} x {:.0f} mm", 1000 * (box.high.x - box.low.x), 1000 * (box.high.y - box.low.y));
}

double distance_outside(const Polygon& polygon, Point2 point) {
    double nearest = infinity;
    bool inside = false;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point2 from = polygon[i];
        const Point2 to = polygon[(i + 1) % polygon.size()];
        nearest = std::min(nearest, squared_distance(point, from, to));
        if ((from.y <= point.y) != (to.y <= point.y) && (cross(to - from, point - from) > 0) == (to.y > from.y))
            inside = !inside;
    }
    return inside ? -std::sqrt(nearest) : std::sqrt(nearest);
}

Shape::Shape(const Polygon& polygon)
    : centroid_(centroid_of(polygon)),
      outline_(placed(polygon, 0, Point2{} - centroid_)),
      radius_(std::max(radius_of(outline_), 1e-12)) {
    for (std::size_t i = 0; i < outline_.size(); ++i) {
        const Point2 from = (1 / radius_) * outline_[i];
        const Point2 to = (1 / radius_) * outline_[(i + 1) % outline_.size()];
        // Over the triangle (0, a, b), z^k adds up to (a x b) (a^k + a^(k-1) b + ... + b^k) / ((k + 1) (k + 2)).
        Point2 power{1, 0};
        Point2 sum{1, 0};
        for (std::size_t k = 0; k < moments_.size(); ++k) {
            moments_[k] += cross(from, to) / static_cast<double>((k + 1) * (k + 2)) * Complex(sum.x, sum.y);
            power = turned(power, from);
            sum = turned(sum, to) + power;
        }
    }
    const double area = std::max(moments_[0].real(), 1e-12);
    for (Complex& moment : moments_) moment /= area;
}

Shape Shape::mirrored() const {
    Polygon image(outline_.rbegin(), outline_.rend());
    for (Point2& corner : image) corner.x = -corner.x;
    return Shape(image);
}

std::vector<double> Shape::turns_to(const Shape& other) const {
    const auto strongest = std::max_element(moments_.begin() + 2, moments_.end(),
                                            [](Complex a, Complex b) { return std::norm(a) < std::norm(b); });
    if (std::norm(*strongest) < 1e-8) return {};
    const auto order = static_cast<int>(strongest - moments_.begin());
    const double phase = degrees(std::arg(other.moments_[order] * std::conj(*strongest)));
    std::vector<double> turns(order);
    for (int i = 0; i < order; ++i) turns[i] = (phase + 360 * i) / order;
    return turns;
}

double Shape::distance_to(const Shape& other, double turn, double enough) const {
    const Point2 by = direction(turn);
    const double there = farthest_corner(outline_, by, other.outline_, rounding / 10, enough);
    return there >= enough ? enough : farthest_corner(other.outline_, {by.x, -by.y}, outline_, there, enough);
}

std::vector<Shape> shapes_of(const std::vector<SlatType>& types) {
    std::vector<Shape> shapes;
    shapes.reserve(types.size());
    for (const SlatType& type : types) shapes.emplace_back(turned_profile(type));
    return shapes;
}

bool is_like_any(const std::vector<Shape>& types, const Shape& shape, double error) {
    return std::ranges::any_of(types, [&](const Shape& type) {
        std::vector<double> turns = type.turns_to(shape);
        turns.push_back(0);
        return std::ranges::any_of(turns, [&](double turn) { return type.distance_to(shape, turn, error) < error; });
    });
}

Match best_match(const std::vector<Shape>& types, const Shape& found, double rotation, std::optional<Point2> shift,
                 std::size_t preferred) {
    constexpr double weight_of_error = 10;
    constexpr double weight_of_shift = 0.25;
    struct Trial {
        double cost;  // In metres, before the outlines are compared.
        Match match;
    };
    std::vector<Trial> trials;
    for (std::size_t type = 0; type < types.size(); ++type) {
        std::vector<double> turns = types[type].turns_to(found);
        turns.push_back(rotation);
        for (const double absolute : turns) {
            const double turn = wrapped(absolute - rotation);
            double cost = std::abs(radians(turn)) * found.radius() + (type == preferred ? 0 : rounding);
            if (shift) cost += weight_of_shift * length(*shift - turned(types[type].centroid(), direction(absolute)));
            trials.push_back({cost, {type, turn}});
        }
    }
    std::ranges::stable_sort(trials, {}, &Trial::cost);
    Trial best{infinity, {.error = infinity}};
    for (auto [cost, match] : trials) {
        if (cost >= best.cost) break;
        const double enough = (best.cost - cost) / weight_of_error;
        match.error = types[match.type].distance_to(found, rotation + match.turn, enough);
        if (match.error < enough) best = {cost + weight_of_error * match.error, match};
    }
    return best.match;
}

}  // namespace slatwright::auditing
