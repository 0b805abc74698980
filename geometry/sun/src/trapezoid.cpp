#include "trapezoid.hpp"

#include <utility>

namespace slatwright {

void Slicer::slice(const Polygon& polygon, std::vector<Trapezoid>& slices) {
    cuts_.clear();
    for (const Point2 corner : polygon) cuts_.push_back(corner.x);
    std::sort(cuts_.begin(), cuts_.end());

    crossings_.clear();
    for (std::size_t i = 0; i < polygon.size(); ++i) add_crossings(polygon[i], polygon[(i + 1) % polygon.size()]);
    std::sort(crossings_.begin(), crossings_.end(), [](const Crossing& a, const Crossing& b) {
        return std::pair(a.strip, a.y.left + a.y.right) < std::pair(b.strip, b.y.left + b.y.right);
    });

    // A closed outline crosses each strip an even number of times: in, out, in, out.
    slices.clear();
    for (std::size_t i = 0; i + 1 < crossings_.size(); i += 2) {
        const std::size_t strip = crossings_[i].strip;
        slices.push_back({{cuts_[strip], cuts_[strip + 1]}, crossings_[i].y, crossings_[i + 1].y});
    }
}

void Slicer::add_crossings(Point2 from, Point2 to) {
    if (to.x < from.x) std::swap(from, to);
    if (!has_width({from.x, to.x})) return;
    const Line edge = line_through({from.x, to.x}, {from.y, to.y});
    for (auto cut = std::lower_bound(cuts_.begin(), cuts_.end(), from.x); *cut < to.x; ++cut) {
        const Ends strip{cut[0], cut[1]};
        if (has_width(strip)) crossings_.push_back({static_cast<std::size_t>(cut - cuts_.begin()), edge.over(strip)});
    }
}

}  // namespace slatwright
