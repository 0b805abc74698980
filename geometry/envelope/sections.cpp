#include "geometry/envelope/sections.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

/// Walls are thickened by this much, which closes the gaps between them, and thinned again at the end.
constexpr double reach = widest_gap / 2;

/// Where faces begin and end. Of heights that lie close together, the one with the longest edges stands for all.
std::set<double> heights_of(const std::vector<Plane>& planes) {
    std::map<long long, double> edge_length;
    for (const auto& plane : planes) {
        for (const auto& face : plane.faces) {
            for (const double z : {face.shuts_from.value_or(face.box.low.y), face.box.high.y})
                edge_length[std::llround(z * 1000)] += width(face.box);
        }
    }
    if (edge_length.empty()) return {};
    std::vector<std::pair<long long, double>> ranked(edge_length.begin(), edge_length.end());
    std::set heights{ranked.front().first / 1000.0, ranked.back().first / 1000.0};
    const double spacing = std::max(0.08, (*heights.rbegin() - *heights.begin()) / 1000);
    std::ranges::stable_sort(ranked, std::greater{}, [](const auto& entry) { return entry.second; });
    for (const auto& entry : ranked) {
        const double z = entry.first / 1000.0;
        const auto next = heights.lower_bound(z - spacing);
        if (next == heights.end() || *next > z + spacing) heights.insert(z);
    }
    return heights;
}

/// The triangles that are not upright, from the highest. A suspended ceiling keeps no rain out.
std::vector<const Triangle*> lids_of(const std::vector<Part>& parts) {
    std::vector<const Triangle*> lids;
    for (const auto& part : parts) {
        for (const auto& triangle : part.triangles) {
            const bool is_ceiling = part.kind == "IfcCovering" && part.top - part.bottom < relief;
            if (part.encloses() && !is_ceiling && !triangle.is_upright()) lids.push_back(&triangle);
        }
    }
    std::ranges::stable_sort(lids, std::greater{}, &Triangle::top);
    return lids;
}

/// A height at which the model is cut.
struct Cut {
    double z = 0;
    std::shared_ptr<const Region> cover;  ///< Where something lies overhead.
};

void find_covers(std::vector<Cut>& cuts, const std::vector<const Triangle*>& lids) {
    constexpr std::size_t batch = 500;  // Clipper slows down with the number of edges that overlap.
    auto cover = std::make_shared<const Region>();
    auto lid = lids.begin();
    for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
        const auto is_overhead = [&] { return lid != lids.end() && (*lid)->top() > cut->z; };
        while (is_overhead()) {
            Region more;
            for (; is_overhead() && more.size() < batch; ++lid) {
                if (std::abs((*lid)->normal().z) > 0.002) more.push_back(anticlockwise((*lid)->plan()));
            }
            auto wider = bridged(united(*cover, more), 0.02);
            if (area(wider) > area(*cover) + 0.01) cover = std::make_shared<const Region>(std::move(wider));
        }
        cut->cover = cover;
    }
}

/// What reaches far past the `first` or `last` foot of a wall is no lintel over a corner window: air passes under it.
void trim_cantilevers(std::vector<std::pair<double, double>>& spans, double first, double last) {
    constexpr double widest_corner_window = 2;
    double low = first;
    double high = last;
    for (const auto& [from, to] : spans) {
        low = std::min(low, from);
        high = std::max(high, to);
    }
    if (low < first - widest_corner_window) low = first;
    if (high > last + widest_corner_window) high = last;
    for (auto& [from, to] : spans) {
        from = std::clamp(from, low, high);
        to = std::clamp(to, low, high);
    }
}

/// The stretches of `plane` that shut out the air at height `z`.
void add_barriers(const Plane& plane, double z, std::vector<Segment>& barriers) {
    std::vector<std::pair<double, double>> spans;
    std::vector<double> standing;  // Where the plane itself is cut.
    for (const auto& face : plane.faces) {
        if (z < face.shuts_from.value_or(face.box.low.y) || z >= face.box.high.y) continue;
        auto along = crossings(face.corners, z);
        standing.insert(standing.end(), along.begin(), along.end());
        for (const auto corner : face.corners) {
            if (face.shuts_from && corner.y > z) along.push_back(corner.x);
        }
        if (!along.empty()) spans.emplace_back(std::ranges::min(along), std::ranges::max(along));
    }
    if (!standing.empty()) trim_cantilevers(spans, std::ranges::min(standing), std::ranges::max(standing));
    std::ranges::sort(spans);
    for (auto span = spans.begin(); span != spans.end();) {
        auto [from, to] = *span;
        for (; span != spans.end() && span->first < to + reach; ++span) to = std::max(to, span->second);
        barriers.push_back({plane.at(from), plane.at(to)});
    }
}

std::vector<Segment> barriers_at(double z, const std::vector<Plane>& planes,
                                 const std::vector<const Triangle*>& slopes) {
    std::vector<Segment> barriers;
    for (const auto& plane : planes) add_barriers(plane, z, barriers);
    for (const auto* slope : slopes) {
        if (z <= slope->bottom() || z >= slope->top()) continue;
        auto level =
            kept_side({slope->corners.begin(), slope->corners.end()}, [&](Point3 point) { return point.z - z; });
        std::erase_if(level, [&](Point3 point) { return point.z > z + 1e-7; });
        if (!level.empty()) barriers.push_back({in_plan(level.front()), in_plan(level.back())});
    }
    return barriers;
}

Region hull_of(const std::vector<Segment>& barriers) {
    std::vector<Point2> ends;
    for (const auto& barrier : barriers) ends.insert(ends.end(), barrier.begin(), barrier.end());
    Polygon hull = convex_hull(ends);
    return hull.size() < 3 ? Region{} : Region{std::move(hull)};
}

/// The spaces within one ring of walls that are open to the sky although others are not. Where nothing has a roof
/// they are rooms, unless they continue a courtyard from `below`. A narrow one that no window looks into is a shaft.
Region courtyards_in(const Region& spaces, const Region& cover, const Region& below,
                     const std::vector<Point2>& windows) {
    constexpr double narrowest = 1.2;
    constexpr double widest_shaft = 4.4;
    const auto uncovered = without(spaces, cover);
    const auto sky = pruned(uncovered, narrowest);
    if (sky.empty()) return {};
    const bool roofed = area(spaces) - area(uncovered) > std::max(4.0, 0.1 * area(spaces));
    Region courtyards;
    for (const auto& space : components(spaces)) {
        if (area(common(space, sky)) < area(space) / 3) continue;
        const auto is_in = [&, around = grown(space, 3 * reach)](Point2 window) { return contains(around, window); };
        if (pruned(space, widest_shaft).empty() && std::ranges::none_of(windows, is_in)) continue;
        if (roofed || area(common(space, below)) > area(space) / 2)
            courtyards.insert(courtyards.end(), space.begin(), space.end());
    }
    return courtyards;
}

/// What lies between walls and deep under a roof, though air gets in: a passage, or a room whose glazing is missing.
Region sheltered(const Region& between_walls, const Region& enclosed, const Region& cover) {
    constexpr double deep = 2.5;
    const auto roofed = common(cover, between_walls);
    const auto open_air = without(roofed, enclosed);
    const auto depths = pruned(common(grown(roofed, -deep), open_air), 0.05);
    if (depths.empty()) return {};
    const auto near_depths = common(grown(depths, deep + probe), open_air);
    Region found;
    for (const auto& piece : components(near_depths)) {
        if (!common(piece, depths).empty()) found.insert(found.end(), piece.begin(), piece.end());
    }
    return found;
}

/// `courtyards` are those of the section below on entry, and this one's on return.
Section section_of(const std::vector<Segment>& barriers, const Region& cover, const std::vector<Point2>& windows,
                   Region& courtyards) {
    Region walls;
    for (const auto& barrier : barriers) walls.push_back(around(barrier, reach));
    walls = united(walls);
    const auto rings = filled(walls);
    const auto below = std::exchange(courtyards, {});
    for (const auto& ring : components(rings))
        courtyards = united(courtyards, courtyards_in(without(ring, walls), cover, below, windows));

    constexpr double thinning = skin - reach;
    const auto enclosed = grown(rings, thinning);
    const auto shelter = sheltered(hull_of(barriers), enclosed, cover);
    return {united(grown(without(rings, courtyards), thinning), shelter), united(enclosed, shelter), shelter};
}

/// Bands without their sections. Where something slopes they are thin.
std::vector<Band> plain_bands(const std::set<double>& heights, const std::vector<const Triangle*>& slopes,
                              std::vector<Cut>& cuts, std::vector<bool>& sloping) {
    constexpr double inset = 0.02;
    std::vector<Band> bands;
    for (auto next = heights.begin(); next != heights.end() && std::next(next) != heights.end();) {
        const double bottom = *next;
        const double top = *++next;
        const bool slopes_here = std::ranges::any_of(slopes, [&](const Triangle* slope) {
            return slope->bottom() < top - inset && slope->top() > bottom + inset;
        });
        const double thickest = std::max(0.5, (*heights.rbegin() - *heights.begin()) / 200);
        const int count = slopes_here ? static_cast<int>(std::ceil((top - bottom) / thickest)) : 1;
        for (int i = 0; i < count; ++i) {
            const auto& band = bands.emplace_back(
                Band{std::lerp(bottom, top, 1.0 * i / count), std::lerp(bottom, top, (i + 1.0) / count)});
            sloping.push_back(slopes_here);
            if (slopes_here) cuts.push_back({band.bottom + inset});
            cuts.push_back({slopes_here ? band.top - inset : (band.bottom + band.top) / 2});
        }
    }
    return bands;
}

}  // namespace

std::vector<Band> bands_of(const std::vector<Part>& parts, const std::vector<Plane>& planes, Indoors indoors,
                           const Progress& progress) {
    const auto lids = lids_of(parts);
    std::vector<const Triangle*> slopes;
    std::ranges::copy_if(lids, std::back_inserter(slopes), &Triangle::is_sloping);
    std::vector<Cut> cuts;
    std::vector<bool> sloping;
    auto bands = plain_bands(heights_of(planes), slopes, cuts, sloping);
    find_covers(cuts, lids);
    std::vector<Point2> windows;
    for (const auto& part : parts) {
        if (part.role == Role::window || part.role == Role::pane) windows.push_back(centre_of(part.plan));
    }

    std::vector<std::shared_ptr<const Section>> sections;
    std::vector<Segment> barriers_below;
    Region courtyards;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        progress("Finding the outer walls", static_cast<double>(i) / static_cast<double>(cuts.size()));
        auto barriers = barriers_at(cuts[i].z, planes, slopes);
        if (i > 0 && barriers == barriers_below && cuts[i].cover == cuts[i - 1].cover) {
            sections.push_back(sections.back());
        } else if (indoors == Indoors::nothing) {
            sections.push_back(std::make_shared<const Section>());
        } else if (indoors == Indoors::between_walls) {
            sections.push_back(std::make_shared<const Section>(Section{hull_of(barriers), hull_of(barriers)}));
        } else {
            sections.push_back(
                std::make_shared<const Section>(section_of(barriers, *cuts[i].cover, windows, courtyards)));
        }
        barriers_below = std::move(barriers);
    }
    auto section = sections.begin();
    for (std::size_t i = 0; i < bands.size(); ++i) {
        bands[i].low = *section;
        if (sloping[i]) ++section;
        bands[i].high = *section++;
    }
    return bands;
}

std::vector<Band> shelters_in(std::vector<Band> bands) {
    constexpr double far = 1e5;
    std::map<const Section*, std::shared_ptr<const Section>> inverted;
    const std::vector<Band> kept_alive = bands;
    for (Band& band : bands) {
        for (auto* section : {&band.low, &band.high}) {
            auto& known = inverted[section->get()];
            if (!known)
                known = std::make_shared<const Section>(
                    Section{without({corners({{-far, -far}, {far, far}})}, (*section)->sheltered)});
            *section = known;
        }
    }
    return bands;
}

const Section& section_at(const std::vector<Band>& bands, double z) {
    const auto& band = *std::ranges::lower_bound(bands.begin(), bands.end() - 1, z, {}, &Band::top);
    return z < (band.bottom + band.top) / 2 ? *band.low : *band.high;
}

}  // namespace slatwright::envelope
