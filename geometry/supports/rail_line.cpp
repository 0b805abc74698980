#include "geometry/supports/rail_line.hpp"

#include <algorithm>

namespace slatwright::supports {
namespace {

/// No rail ends in a shorter stub beyond a mitre.
constexpr double shortest_stub = 0.03;

/// Degrees. Less is no bend.
constexpr double straight_on = 0.01;

}  // namespace

Spoke mitre_of(Point2 point, Point2 before, Point2 after) {
    const Point2 sum = (1 / (1 + dot(before, after))) * (before + after);
    return {point, {sum.y, -sum.x}};
}

void shorten(std::vector<Spoke>& spokes, double distance, double depth) {
    const auto step = [&](const Spoke& end, const Spoke& next) {
        const Point2 way = next.at(depth) - end.at(depth);
        return std::min(distance / std::max(length(way), 1e-9), 0.4) * way;
    };
    const Point2 left = step(spokes.front(), spokes[1]);
    const Point2 right = step(spokes.back(), spokes[spokes.size() - 2]);
    spokes.front().point = spokes.front().point + left;
    spokes.back().point = spokes.back().point + right;
}

RailLine::RailLine(const Facade& facade, const SupportSystem& system)
    : facade_(facade), front_(facade.grid.offset + system.rail_depth / 2), joint_(system.joint()) {
    for (std::size_t i = 0; i + 1 < facade.path.size(); ++i) {
        const Path path{facade.path[i], facade.path[i + 1]};
        const double size = length(path);
        const double start = segments_.empty() ? 0 : segments_.back().x.high;
        Segment segment{path, {start, start + size}, 4 * std::atan(path[0].bulge) / std::max(size, 1e-9)};
        if (!segments_.empty()) {
            const Segment& before = segments_.back();
            segment.turn = turn_between(station_in(i - 1, start).tangent, station_at(path, 0).tangent);
            segment.reach = front_ * std::tan(radians(std::max(-segment.turn, 0.)) / 2);
            const double room = std::min({facade.grid.pitch / 8, size / 3, (before.x.high - before.x.low) / 3});
            segment.leg = before.leg + (segment.turn > sharpest_mitre || segment.reach > room ? 1 : 0);
        }
        segments_.push_back(segment);
    }
}

std::size_t RailLine::segment_at(double x) const {
    const auto is_before = [&](const Segment& segment) { return segment.x.high + 1e-9 < x; };
    return std::ranges::partition_point(segments_.begin(), segments_.end() - 1, is_before) - segments_.begin();
}

std::size_t RailLine::segment_of(int column) const { return segment_at(centre_of(cell_of(facade_, 1, column)).x); }

Station RailLine::station_in(std::size_t segment, double x) const {
    return station_at(segments_[segment].path, x - segments_[segment].x.low);
}

bool RailLine::is_mitred(std::size_t segment) const {
    return segment > 0 && segment < segments_.size() && segments_[segment].leg == segments_[segment - 1].leg;
}

Spoke RailLine::mitre_before(std::size_t segment) const {
    const double x = segments_[segment].x.low;
    const Station after = station_in(segment, x);
    return mitre_of(after.point, station_in(segment - 1, x).tangent, after.tangent);
}

/// Those of one segment. An end that is too near a mitre moves there.
void RailLine::add_spokes(std::vector<Spoke>& spokes, std::size_t index, Interval stretch) const {
    const Segment& segment = segments_[index];
    const auto stub = [&](std::size_t at) {
        return segments_[at].reach + std::min(shortest_stub, facade_.grid.pitch / 8);
    };
    const double first = is_mitred(index) ? segment.x.low + stub(index) : -1e12;
    const double last = is_mitred(index + 1) ? segment.x.high - stub(index + 1) : 1e12;
    const bool is_passed = stretch.low < segment.x.low && stretch.high > segment.x.high;
    if (!is_passed && (stretch.high < first || stretch.low > last)) return;
    const auto plain = [&](double x) {
        const Station wall = station_in(index, x);
        return Spoke{wall.point, wall.outward()};
    };
    const double from = stretch.low < first ? segment.x.low : stretch.low;
    const double to = stretch.high > last ? segment.x.high : stretch.high;
    if (spokes.empty()) spokes.push_back(stretch.low < first ? mitre_before(index) : plain(from));
    const double bend = std::abs(segment.curvature) * std::max(1., 1 + segment.curvature * front_);
    const auto chords = static_cast<int>(std::ceil((to - from) * std::sqrt(bend / (8 * bend_error))));
    for (int i = 1; i < chords; ++i) {
        const double x = std::lerp(from, to, static_cast<double>(i) / chords);
        if (x > first && x < last) spokes.push_back(plain(x));
    }
    spokes.push_back(stretch.high > last ? mitre_before(index + 1) : plain(to));
}

std::vector<Spoke> RailLine::spokes(int first_column, int last_column) const {
    const Interval stretch{cell_of(facade_, 1, first_column).low.x, cell_of(facade_, 1, last_column).high.x};
    std::size_t first = segment_of(first_column);
    std::size_t last = segment_of(last_column);
    while (is_mitred(first) && segments_[first].x.low > stretch.low) --first;
    while (is_mitred(last + 1) && segments_[last].x.high < stretch.high) ++last;
    std::vector<Spoke> spokes;
    for (std::size_t index = first; index <= last; ++index) add_spokes(spokes, index, stretch);
    if (spokes.size() >= 2) return spokes;
    const auto across = [&](double x) { return Spoke{wall_at(x).point, wall_at(x).outward()}; };
    return {across(stretch.low), across(stretch.high)};
}

Polygon RailLine::claim_of(int column) const {
    constexpr double clear_of_wall = 0.015;
    std::vector<Spoke> edges = spokes(column, column);
    shorten(edges, joint_ / 4, front_);
    Polygon claim;
    for (const Spoke& spoke : edges) claim.push_back(spoke.at(front_ + 2 * bend_error));
    for (std::size_t i = edges.size(); i-- > 0;) claim.push_back(edges[i].at(clear_of_wall));
    return claim;
}

std::vector<Interval> RailLine::bends_within(Interval stretch) const {
    std::vector<Interval> bends;
    const std::size_t last = std::min(segment_at(stretch.high) + 1, segments_.size() - 1);
    for (std::size_t i = segment_at(stretch.low); i <= last; ++i) {
        const Segment& segment = segments_[i];
        const double reach = is_mitred(i) ? segment.reach : 0;
        if (std::abs(segment.turn) > straight_on) bends.push_back({segment.x.low - reach, segment.x.low + reach});
    }
    return bends;
}

}  // namespace slatwright::supports
