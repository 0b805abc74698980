#include "geometry/sun/tracer.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/space.hpp"

namespace slatwright::sunlight {

using shapes::operator+, shapes::operator-, shapes::operator*, shapes::dot, shapes::cross;

void Tracer::aim(Point3 from, Point3 along) {
    const auto inverse = [](double step) { return 1 / (std::abs(step) > 1e-12 ? step : 1e-12); };
    from_ = from;
    along_ = along;
    inverse_ = {inverse(along.x), inverse(along.y), inverse(along.z)};
    reach_ = 1e9;
}

bool Tracer::escapes(Point3 from, Point3 along) {
    aim(from, along);
    return !meets(outlook_.surroundings(), Wanted::any) && !meets(outlook_.scene.slats, Wanted::any) &&
           !meets(outlook_.host, Wanted::any);
}

std::optional<Hit> Tracer::first_hit(Point3 from, Point3 along) {
    aim(from, along);
    const Obstacles& slats = outlook_.scene.slats;
    std::optional<Hit> hit;
    if (meets(slats, Wanted::nearest))
        hit = {from + reach_ * along, (1 / shapes::norm(normal_)) * normal_, slats.reflectances[profile_]};
    if (meets(outlook_.surroundings(), Wanted::any) || meets(outlook_.host, Wanted::any)) return Hit{};
    return hit;
}

bool Tracer::meets(const Obstacles& obstacles, Wanted wanted) {
    const std::size_t stacks = obstacles.stacks.size();
    const std::size_t sheets = stacks + obstacles.sheets.size();
    bool met = false;
    obstacles.ray_tree.search(from_, inverse_, reach_, [&](std::size_t item, Ends in_block) {
        met |= item < stacks   ? meets(obstacles, obstacles.stacks[item], in_block)
               : item < sheets ? meets(obstacles.sheets[item - stacks])
                               : meets(obstacles.facets[item - sheets]);
        return met && wanted == Wanted::any;
    });
    return met;
}

bool Tracer::reaches(double distance) {
    if (!(distance > 0 && distance < reach_)) return false;
    reach_ = distance;
    return true;
}

void Tracer::cross_profile(const Polygon& profile, const Stack& stack) {
    const Point2 back{stack.turn.x, -stack.turn.y};
    const Point2 from = turned(in_plan(from_) - stack.position, back);
    const Point2 along = turned(in_plan(along_), back);
    crossings_.clear();
    Point2 start = profile.back() - from;
    for (std::size_t i = 0; i < profile.size(); ++i) {
        const Point2 end = profile[i] - from;
        const Ends aside{cross(along, start), cross(along, end)};
        if ((aside.left > 0) != (aside.right > 0))
            crossings_.push_back({cross(start, end) / (aside.right - aside.left), i});
        start = end;
    }
    if (crossings_.size() > 2) {
        std::ranges::sort(crossings_, {}, &Crossing::distance);
    } else if (!crossings_.empty() && crossings_[0].distance > crossings_[1].distance) {
        std::swap(crossings_[0], crossings_[1]);
    }
}

bool Tracer::meets(const Obstacles& obstacles, const Stack& stack, Ends in_block) {
    // The first of the stack's prisms that the ray comes to between two distances.
    const auto spans = obstacles.spans_of(stack);
    const auto prism_within = [&](Ends distances) -> const Ends* {
        const Ends z = along_.z * distances + from_.z;
        const auto above = std::ranges::partition_point(spans, [&](Ends span) { return span.right < z.left; });
        if (above != spans.end() && above->left <= z.most()) return &*above;
        return above != spans.begin() && above[-1].right >= z.right ? &above[-1] : nullptr;
    };
    if (prism_within(in_block) == nullptr) return false;

    const Polygon& profile = obstacles.profiles[stack.profile];
    cross_profile(profile, stack);
    for (std::size_t i = 0; i + 1 < crossings_.size(); i += 2) {
        const auto [entry, edge] = crossings_[i];
        const Ends inside{std::max(entry, sliver), crossings_[i + 1].distance};
        const Ends* prism = inside.left < inside.right ? prism_within(inside) : nullptr;
        if (prism == nullptr) continue;
        const double to_cap = (inverse_.z * (*prism + -from_.z)).least();
        if (!reaches(std::max(inside.left, to_cap))) return false;
        const Point2 side = turned(profile[edge] - profile[(edge + profile.size() - 1) % profile.size()], stack.turn);
        normal_ = to_cap > inside.left ? Point3{0, 0, 1} : Point3{side.y, -side.x, 0};
        if (dot(normal_, along_) > 0) normal_ = -1 * normal_;
        profile_ = stack.profile;
        return true;
    }
    return false;
}

bool Tracer::meets(const Panel& sheet) {
    const Point2 offset = sheet.origin - in_plan(from_);
    const double slant = cross(in_plan(along_), sheet.along);
    const double x = cross(offset, in_plan(along_)) / slant;
    const double distance = cross(offset, sheet.along) / slant;
    const Trapezoid& shape = sheet.shape;
    const double share = (x - shape.x.left) / shape.width();
    const double y = from_.z + distance * along_.z - sheet.base;
    return share >= 0 && share <= 1 && y >= shape.low.at(share) && y <= shape.high.at(share) && reaches(distance);
}

bool Tracer::meets(const Facet& facet) {
    const Point3 a = facet[0] - from_;
    const Point3 b = facet[1] - from_;
    const Point3 c = facet[2] - from_;
    const auto [least, most] =
        std::minmax({dot(cross(a, b), along_), dot(cross(b, c), along_), dot(cross(c, a), along_)});
    if (least < 0 && most > 0) return false;
    const Point3 normal = cross(b - a, c - a);
    return reaches(dot(normal, a) / dot(normal, along_));
}

}  // namespace slatwright::sunlight
