#include "geometry/sun/trapezoid.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace slatwright::sunlight {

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

[[gnu::flatten]] void Sweep::subtract(const Trapezoid& patch, const std::vector<Shadow>& shadows,
                                      std::vector<Trapezoid>& lit) {
    order(shadows, patch.x);
    ahead_.assign(1, patch);
    for (const Shadow* shadow : ordered_) {
        next_.clear();
        for (const Trapezoid& piece : ahead_) {
            if (piece.x.right <= shadow->x.left) {
                lit.push_back(piece);
            } else if (!cut(piece, *shadow, lit)) {
                next_.push_back(piece);
            }
        }
        ahead_.swap(next_);
    }
    lit.insert(lit.end(), ahead_.begin(), ahead_.end());
}

/// By their left sides. Shadows are spread evenly along a wall, so dealing them into buckets nearly sorts them.
void Sweep::order(const std::vector<Shadow>& shadows, Ends range) {
    const std::size_t buckets = 2 * shadows.size();
    const double scale = static_cast<double>(buckets) / (range.right - range.left);
    const auto bucket_of = [&](const Shadow& shadow) {
        return static_cast<std::size_t>(static_cast<int>((shadow.x.left - range.left) * scale));
    };
    bucket_starts_.assign(buckets + 2, 0);
    for (const Shadow& shadow : shadows) ++bucket_starts_[bucket_of(shadow) + 1];
    std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
    ordered_.resize(shadows.size());
    for (const Shadow& shadow : shadows) ordered_[bucket_starts_[bucket_of(shadow)]++] = &shadow;

    for (std::size_t i = 1; i < ordered_.size(); ++i) {
        for (std::size_t j = i; j > 0 && ordered_[j]->x.left < ordered_[j - 1]->x.left; --j) {
            std::swap(ordered_[j], ordered_[j - 1]);
        }
    }
}

bool Sweep::cut(const Trapezoid& piece, const Shadow& shadow, std::vector<Trapezoid>& lit) {
    const Ends strip = overlap(piece.x, shadow.x);
    if (!has_width(strip)) return false;
    const Trapezoid middle = piece.part(strip);

    // Only the spans between these two heights reach it.
    const double lowest = (middle.low - shadow.high.over(strip)).least() + sliver;
    const double highest = (middle.high - shadow.low.over(strip)).most() - sliver;
    auto span = shadow.spans.begin();
    while (span != shadow.spans.end() && span->right <= lowest) ++span;
    const auto reaches = [&] { return span != shadow.spans.end() && span->left < highest; };
    if (!reaches()) return false;

    if (const Ends left{piece.x.left, strip.left}; has_width(left)) lit.push_back(piece.part(left));
    if (const Ends right{strip.right, piece.x.right}; has_width(right)) next_.push_back(piece.part(right));

    const auto keep = [&](const Trapezoid& light) { next_.push_back(light); };
    const auto keep_below_span = [&](const Trapezoid& light) {
        clip<Side::below>(light, shadow.low.raised(span->left), keep);
    };
    keep_below_span(middle);
    while (true) {
        const Line top = shadow.high.raised(span->right);
        ++span;
        if (!reaches()) {
            clip<Side::above>(middle, top, keep);
            return true;
        }
        clip<Side::above>(middle, top, keep_below_span);
    }
}

}  // namespace slatwright::sunlight
