#include "geometry/sun/projector.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace slatwright::sunlight {
namespace {

/// A solid must stand out this far from a wall to shade it: a curved wall's own building may stick out of its panels.
constexpr double solid_clearance = 2 * curve_tolerance;
/// The same for another wall, which forgives only rounding.
constexpr double sheet_clearance = 1e-6;

/// A sheet's shadow needs no raising.
constexpr std::array<Ends, 1> sheet_span{};

constexpr Point2 across(Point2 light) { return {-light.y, light.x}; }

/// The part of `strip` in which `depth`, given at its sides, is above `least`.
Ends deeper_than(double least, Ends strip, Ends depth) {
    const Ends excess = depth + -least;
    if (excess.least() >= 0) return strip;
    if (excess.most() <= 0) return {};
    const double crossing = strip.at(excess.zero());
    return excess.left > 0 ? Ends{strip.left, crossing} : Ends{crossing, strip.right};
}

}  // namespace

/// The plan as a ray maps it onto a panel: x is where a point's shadow falls along the wall, and y is its depth, the
/// distance in plan from there to the point. Depth is negative behind the wall.
class Projector::View {
public:
    View(const Trapezoid& target, const Panel& panel, const Ray& source)
        : patch(target),
          ray(source),
          base(panel.base),
          spread(1 / dot(panel.outward(), ray.plan)),
          skew(dot(panel.along, ray.plan)),
          origin_(panel.origin),
          to_x_(spread * across(ray.plan)),
          to_depth_(spread * panel.outward()),
          floor_(line_through(patch.x, patch.low + base)),
          ceiling_(line_through(patch.x, patch.high + base)) {}

    [[nodiscard]] Point2 operator()(Point2 plan) const {
        return {dot(plan - origin_, to_x_), dot(plan - origin_, to_depth_)};
    }

    /// False only if nothing inside `block` shades the patch.
    [[nodiscard]] bool may_be_shaded_by(const Block& block) const {
        const Point2 centre = (*this)(block.centre);
        const auto extent = [&](double middle, Point2 gradient) {
            const double reach = std::abs(gradient.x) * block.reach.x + std::abs(gradient.y) * block.reach.y;
            return Ends{middle - reach, middle + reach};
        };
        const Ends strip = overlap(extent(centre.x, to_x_), patch.x);
        const Ends depth = extent(centre.y, to_depth_);
        if (!has_width(strip) || depth.right <= 0) return false;
        const Ends drop = ray.rise * Ends{std::max(depth.left, 0.0), depth.right};
        return block.z.right - drop.least() > floor_.over(strip).least() &&
               block.z.left - drop.most() < ceiling_.over(strip).most();
    }

    /// The spans whose shadows between these edges reach the patch.
    [[nodiscard]] std::span<const Ends> reaching(std::span<const Ends> spans, const Trapezoid& edges) const {
        const double lowest = (floor_.over(edges.x) - edges.high).least() + sliver;
        const double highest = (ceiling_.over(edges.x) - edges.low).most() - sliver;
        if (spans.front().right > lowest && spans.back().left < highest) return spans;
        const auto first = std::ranges::partition_point(spans, [&](Ends span) { return span.right <= lowest; });
        return {first, std::partition_point(first, spans.end(), [&](Ends span) { return span.left < highest; })};
    }

    /// Adds the shadow whose edges, as z, are to be raised by `spans`.
    void cast(const Trapezoid& edges, std::span<const Ends> spans, std::vector<Shadow>& shadows) const {
        spans = reaching(spans, edges);
        if (spans.empty()) return;
        shadows.push_back(
            {edges.x, line_through(edges.x, edges.low + -base), line_through(edges.x, edges.high + -base), spans});
    }

    Trapezoid patch;
    Ray ray;
    double base;
    double spread;  ///< Metres along the wall for a metre across the light.
    double skew;    ///< Metres towards the light for a metre along the wall.

private:
    Point2 origin_;
    Point2 to_x_;
    Point2 to_depth_;
    Line floor_;  ///< The patch's edges, as z.
    Line ceiling_;
};

const std::vector<Shadow>& Projector::shadows_on(const Trapezoid& patch, const Panel& panel, const Ray& ray) {
    const View view(patch, panel, ray);
    const std::size_t stacks = obstacles_.stacks.size();
    const std::size_t sheets = stacks + obstacles_.sheets.size();
    shadows_.clear();
    obstacles_.tree.search([&](const Block& block) { return view.may_be_shaded_by(block); },
                           [&](std::size_t item) {
                               if (item < stacks) return add_stack(obstacles_.stacks[item], view);
                               if (item < sheets) return add_sheet(obstacles_.sheets[item - stacks], view);
                               add_facet(obstacles_.facets[item - sheets], view);
                           });
    return shadows_;
}

const std::vector<Trapezoid>& Projector::section_of(const Stack& stack, const Ray& ray) {
    const Point2 light = turned(ray.plan, {stack.turn.x, -stack.turn.y});
    Section& section = sections_[stack.profile];
    if (section.light == light) return section.slices;
    turned_.clear();
    for (const Point2 corner : obstacles_.profiles[stack.profile]) {
        turned_.push_back({dot(corner, across(light)), dot(corner, light)});
    }
    slicer_.slice(turned_, section.slices);
    section.light = light;
    return section.slices;
}

void Projector::add_stack(const Stack& stack, const View& view) {
    if (facade_ && stack.facade != *facade_) return;
    const Point2 axis = view(stack.position);
    const std::vector<Trapezoid>& slices = section_of(stack, view.ray);
    auto slice = std::ranges::partition_point(
        slices, [&](const Trapezoid& s) { return axis.x + view.spread * s.x.right <= view.patch.x.left; });
    for (; slice != slices.end(); ++slice) {
        const Ends aside = view.spread * slice->x;
        if (axis.x + aside.left >= view.patch.x.right) break;
        const Ends depth = -view.skew * aside + axis.y;
        add_slice({aside + axis.x, slice->low + depth, slice->high + depth}, obstacles_.spans_of(stack), view);
    }
}

/// The edges of `slice` are the depths at which the light leaves and enters a prism.
void Projector::add_slice(const Trapezoid& slice, std::span<const Ends> spans, const View& view) {
    const Ends strip = overlap(deeper_than(solid_clearance * view.spread, slice.x, slice.high), view.patch.x);
    if (!has_width(strip)) return;
    const double rise = view.ray.rise;
    const auto cast = [&](const Trapezoid& part) {
        const Ends near = -rise * part.low;
        const Ends far = -rise * part.high;
        view.cast(rise >= 0 ? Trapezoid{part.x, far, near} : Trapezoid{part.x, near, far}, spans, shadows_);
    };
    // Only what is in front of the wall shades it.
    clip<Side::above>(slice.part(strip), Line{}, cast);
}

void Projector::add_sheet(const Panel& sheet, const View& view) {
    const Point2 start = view(sheet.in_plan(sheet.shape.x.left));
    const Point2 end = view(sheet.in_plan(sheet.shape.x.right));
    const auto rightwards = [&](Ends ends) { return start.x < end.x ? ends : Ends{ends.right, ends.left}; };
    const Ends x = rightwards({start.x, end.x});
    const Ends depth = rightwards({start.y, end.y});
    const Ends strip = overlap(deeper_than(sheet_clearance * view.spread, x, depth), view.patch.x);
    if (!has_width(strip)) return;
    const Ends lift = -view.ray.rise * depth + sheet.base;
    const Trapezoid edges{x, rightwards(sheet.shape.low) + lift, rightwards(sheet.shape.high) + lift};
    view.cast(edges.part(strip), sheet_span, shadows_);
}

void Projector::add_facet(const Facet& facet, const View& view) {
    // Each corner as x on the wall, depth, and z. What is behind the wall is cut off.
    const auto seen = [&](Point3 corner) {
        const Point2 at = view(in_plan(corner));
        return Point3{at.x, at.y, corner.z - view.ray.rise * at.y};
    };
    turned_.clear();
    Point3 from = seen(facet.back());
    for (const Point3 corner : facet) {
        const Point3 to = seen(corner);
        if ((from.y > 0) != (to.y > 0)) {
            const double share = Ends{from.y, to.y}.zero();
            turned_.push_back({Ends{from.x, to.x}.at(share), Ends{from.z, to.z}.at(share)});
        }
        if (to.y > 0) turned_.push_back({to.x, to.z});
        from = to;
    }
    slicer_.slice(turned_, slices_);
    for (const Trapezoid& slice : slices_) {
        const Ends strip = overlap(slice.x, view.patch.x);
        if (has_width(strip)) view.cast(slice.part(strip), sheet_span, shadows_);
    }
}

}  // namespace slatwright::sunlight
