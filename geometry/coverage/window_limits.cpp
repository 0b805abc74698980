#include <fmt/core.h>

#include <algorithm>

#include "geometry/coverage/hidden.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

/// A width counts so many times where its slat's whole length is before the window.
constexpr double whole_weight = 4096;

/// What a slat hides of a window across, at most: `fixed` metres, plus its width if that `counts`.
struct Bound {
    double fixed = 0;
    bool counts = true;
};

/// `spans` are the types' extents from the axis, and `left` and `right` are the window's edges from there.
Bound bound_for(const std::vector<Box>& spans, double left, double right, double narrowest) {
    Bound by_width{-1e9, true};
    Bound alone{0, false};
    for (const Box& span : spans) {
        const double hidden = std::max(0., std::min(span.high.x, right) - std::max(span.low.x, left));
        by_width.fixed = std::max(by_width.fixed, hidden - size_of(span).x);
        alone.fixed = std::max(alone.fixed, hidden);
    }
    return by_width.fixed + narrowest < alone.fixed - 1e-9 ? by_width : alone;
}

/// With the share by which even the narrowest slats can pass it.
std::pair<SumLimit, double> limit_for(const Screen& screen, const Facade& facade, const Window& window,
                                      const std::vector<std::vector<Box>>& faces, const std::vector<Box>& spans,
                                      double narrowest) {
    const auto [low, high] = window.area;
    const double height = facade.grid.slat_height;
    const double glass = size_of(window.area).x * size_of(window.area).y;
    const std::span<const Slat> slats = slats_of(screen, facade);
    const auto is_above = [&](const Slat& slat) { return cell_of(facade, slat.row, 1).low.y >= high.y; };
    SumLimit limit;
    double allowed = *facade.window_max_coverage * glass;  // m2
    for (int row = row_at(facade, low.y); row <= row_at(facade, high.y) && row <= facade.rows; ++row) {
        const Box within{{low.x, std::max(low.y, top_of_row(facade, row - 1))},
                         {high.x, row < facade.rows ? std::min(high.y, top_of_row(facade, row)) : high.y}};
        for (const Box& face : faces[row - 1]) allowed -= covering::overlap_area(face, within);
    }
    double least = 0;
    for (auto slat = std::ranges::partition_point(slats, is_above); slat != slats.end(); ++slat) {
        const Box cell = cell_of(facade, slat->row, slat->column);
        if (cell.high.y <= low.y) break;
        const auto [foot, head] = covering::heights_hidden(screen, *slat);
        const double tall = std::min(head, high.y) - std::max(foot, low.y);
        if (tall <= 0) continue;
        const auto [fixed, counts] = bound_for(spans, low.x - centre_of(cell).x, high.x - centre_of(cell).x, narrowest);
        allowed -= fixed * tall;
        if (!counts) continue;
        limit.slats.push_back(static_cast<std::uint32_t>(&*slat - screen.slats.data()));
        limit.weights.push_back(
            std::max<std::int64_t>(1, std::llround(std::ceil(whole_weight * tall / height - 1e-6))));
        least += narrowest * height * static_cast<double>(limit.weights.back()) / whole_weight;
    }
    limit.max_width = micrometres(whole_weight * std::max(allowed, least) / height);
    return {limit, (least - allowed) / glass};
}

}  // namespace

std::vector<SumLimit> window_limits_of(const Screen& screen) {
    std::vector<Box> spans;
    double narrowest = 1e9;
    for (const SlatType& type : screen.types) {
        if (type.weight <= 0) continue;
        spans.push_back(bounds(turned_profile(type)));
        narrowest = std::min(narrowest, width(type));
    }
    std::vector<SumLimit> limits;
    const auto faces = covering::support_faces(screen);
    for (const Facade& facade : screen.facades) {
        if (!facade.window_max_coverage) continue;
        std::pair<double, std::string> worst{1e-9, ""};
        for (const Window& window : facade.windows) {
            auto [limit, excess] =
                limit_for(screen, facade, window, faces[&facade - screen.facades.data()], spans, narrowest);
            limits.push_back(std::move(limit));
            if (excess > worst.first) worst = {excess, window.name};
        }
        if (worst.first <= 1e-9) continue;
        throw InputError(fmt::format(
            "window {} of facade {} may be {:g} % hidden, but even the narrowest slats{} can hide {:.1f} % of it. "
            "Raise "
            "window_max_coverage, or move the window against the grid.",
            worst.second, facade.name, 100 * *facade.window_max_coverage, screen.supports ? " and their supports" : "",
            100 * (*facade.window_max_coverage + worst.first)));
    }
    std::erase_if(limits, [](const SumLimit& limit) { return limit.slats.empty(); });
    return limits;
}

}  // namespace slatwright
