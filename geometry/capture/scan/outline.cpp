#include "geometry/capture/scan/outline.hpp"

namespace slatwright::scanning {

Touch Outline::Edge::touch(Point2 point) const {
    const Point2 outward{along.y, -along.x};
    const double exposure = (1 - outward.y) / 2;
    const double at = dot(point - start, along);
    if (at >= 0 && at <= length) return {dot(point - start, outward), outward, exposure};
    const Point2 away = point - start - std::clamp(at, 0., length) * along;
    const double gap = slatwright::length(away) + 1e-12;
    return {gap, (1 / gap) * away, exposure};
}

Outline::Outline(const Polygon& profile, double reach)
    : box_(bounds(profile)),
      corner_(box_.low - Point2{reach, reach}),
      per_metre_(pixels / (std::max(size_of(box_).x, size_of(box_).y) + 2 * reach)) {
    for (std::size_t i = 0; i < profile.size(); ++i) {
        const Point2 side = profile[(i + 1) % profile.size()] - profile[i];
        if (length(side) > 0) edges_.push_back({profile[i], (1 / length(side)) * side, length(side)});
        girth_ += length(side);
    }
    lie_ = std::ranges::max(edges_, {}, &Edge::length).along;
    if (lie_.y < 0) lie_ = -1 * lie_;
    along_lie_ = bounds(placed(profile, -angle_of(lie_)));
    for (int y = 0; y < pixels; ++y) {
        for (int x = 0; x < pixels; ++x) {
            const Point2 point = corner_ + (1 / per_metre_) * Point2{x + 0.5, y + 0.5};
            const auto gap = [&](const Edge& edge) { return std::abs(edge.touch(point).gap); };
            nearest_.push_back(std::ranges::min_element(edges_, {}, gap) - edges_.begin());
        }
    }
}

bool Outline::is_in_wake(Point2 point, double margin) const {
    const double aside = cross(lie_, point);
    return lie_.y > 0.3 && dot(lie_, point) > along_lie_.high.x + margin && aside > along_lie_.low.y - margin &&
           aside < along_lie_.high.y + margin;
}

bool Outline::stops(Point2 point, Point2 way, double margin) const {
    const Point2 size = size_of(box_);
    if (2 * std::abs(cross(way, centre_of(box_) - point)) > size.x + size.y) return false;
    const auto reaches = [&](double side) {
        return std::ranges::any_of(edges_,
                                   [&](const Edge& edge) { return side * cross(way, edge.start - point) > margin; });
    };
    return reaches(-1) && reaches(1);
}

Touch Outline::touch(Point2 point) const {
    const auto [x, y] = per_metre_ * (point - corner_);
    if (!(x >= 0 && x < pixels && y >= 0 && y < pixels)) return {};
    return edges_[nearest_[static_cast<int>(y) * pixels + static_cast<int>(x)]].touch(point);
}

}  // namespace slatwright::scanning
