#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "geometry/exchange/dxf_reader/read_dxf.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::dxf {
namespace {

using namespace shapes;

Point2 middle_of(const Path& path) { return station_at(path, length(path) / 2).point; }

/// Joins strokes end to end.
class Joiner {
public:
    Joiner(std::vector<Stroke> strokes, double gap)
        : strokes_(std::move(strokes)), gap_(gap), used_(strokes_.size()), ends_(ends()) {}

    std::vector<Stroke> chains() && {
        for (std::size_t i = 0; i < strokes_.size(); ++i)
            used_[i] = length(strokes_[i].path) <= gap_ || repeats_another(i);
        std::vector<Stroke> chains;
        for (std::size_t i = 0; i < strokes_.size(); ++i) {
            if (used_[i]) continue;
            used_[i] = true;
            Stroke& chain = chains.emplace_back(strokes_[i]);
            for (int end = 0; end < 2; ++end) {
                while (!is_closed(chain.path) && extend(chain)) continue;
                chain.path = reversed(chain.path);
            }
            if (is_closed(chain.path)) chain.path.back().point = chain.path.front().point;
        }
        return chains;
    }

private:
    [[nodiscard]] std::vector<Space> ends() const {
        std::vector<Space> places;
        for (const Stroke& stroke : strokes_) {
            for (const PathVertex& end : {stroke.path.front(), stroke.path.back()})
                places.push_back(around(at_height(end.point, 0)));
        }
        return places;
    }

    [[nodiscard]] bool is_closed(const Path& path) const {
        return length(path.back().point - path.front().point) <= gap_;
    }

    /// Drawings often have a line twice.
    [[nodiscard]] bool repeats_another(std::size_t i) const {
        const Path& path = strokes_[i].path;
        return std::ranges::any_of(ends_.overlapping(around(at_height(path.front().point, 0), gap_)),
                                   [&](std::size_t end) {
                                       const Path& other = strokes_[end / 2].path;
                                       return end / 2 < i && std::abs(length(other) - length(path)) < gap_ &&
                                              length(middle_of(other) - middle_of(path)) < gap_;
                                   });
    }

    /// With a stroke of its own layer, if there is one.
    bool extend(Stroke& chain) {
        std::optional<std::size_t> next;
        for (const std::size_t end : ends_.overlapping(around(at_height(chain.path.back().point, 0), gap_))) {
            if (!used_[end / 2] && !is_closed(strokes_[end / 2].path) &&
                (!next || strokes_[end / 2].layer == chain.layer))
                next = end;
        }
        if (!next) return false;
        used_[*next / 2] = true;
        const Path more = *next % 2 == 0 ? strokes_[*next / 2].path : reversed(strokes_[*next / 2].path);
        chain.path.back().bulge = more.front().bulge;
        chain.path.insert(chain.path.end(), more.begin() + 1, more.end());
        return true;
    }

    std::vector<Stroke> strokes_;
    double gap_;
    std::vector<bool> used_;
    SpaceIndex ends_;  ///< Two for each stroke.
};

void keep_layers(std::vector<Stroke>& strokes, const std::vector<std::string>& wanted, std::string_view place) {
    std::set<std::string> layers;
    for (const Stroke& stroke : strokes) layers.insert(stroke.layer);
    for (const std::string& name : wanted) {
        if (std::ranges::count(layers, caseless(name), caseless) > 0) continue;
        throw InputError(fmt::format("{} has no lines on a layer \"{}\" that is shown. Those with lines are: {}.",
                                     place, name, fmt::join(layers, ", ")));
    }
    if (!wanted.empty())
        std::erase_if(strokes, [&](const Stroke& stroke) {
            return std::ranges::count(wanted, caseless(stroke.layer), caseless) == 0;
        });
}

/// A line by itself on a layer without outlines is a centre line or the like. Any other open chain is a fault.
void drop_open(std::vector<Stroke>& chains, std::string_view place, const OutlineRequest& request, Warnings& warnings) {
    const auto is_open = [](const Stroke& chain) { return chain.path.front().point != chain.path.back().point; };
    std::set<std::string> with_outlines;
    for (const Stroke& chain : chains) {
        if (!is_open(chain)) with_outlines.insert(chain.layer);
    }
    std::set<std::string> others;
    for (const Stroke& chain : chains) {
        if (!is_open(chain)) continue;
        others.insert(chain.layer);
        const auto [from, to] = std::pair(chain.path.front().point, chain.path.back().point);
        if (!with_outlines.empty() && !with_outlines.contains(chain.layer) &&
            length(to - from) > 0.6 * length(chain.path))
            continue;
        throw InputError(
            fmt::format("{}:{}: a line on layer \"{}\" is open: its ends are at ({:g}, {:g}) and ({:g}, {:g}). Close "
                        "or delete it. {}",
                        place, chain.line, chain.layer, from.x, from.y, to.x, to.y, request.how_to_choose));
    }
    if (std::erase_if(chains, is_open) > 0)
        warnings.push_back(
            fmt::format("{}: the open lines on layer {} were left out.", place, fmt::join(others, ", ")));
}

}  // namespace

std::vector<Stroke> outlines_in(std::string_view text, std::string_view place, const OutlineRequest& request,
                                Warnings& warnings) {
    Drawing drawing = parse_drawing(text, place);
    keep_layers(drawing.strokes, request.layers, place);
    std::vector<Point2> points;
    for (const Stroke& stroke : drawing.strokes) {
        if (!stroke.fault.empty())
            throw InputError(fmt::format("{}:{}: layer \"{}\" has {} {}", place, stroke.line, stroke.layer,
                                         stroke.fault, request.how_to_choose));
        for (const PathVertex& vertex : stroke.path) points.push_back(vertex.point);
    }
    if (const auto wide = std::ranges::find(drawing.strokes, true, &Stroke::has_width); wide != drawing.strokes.end())
        warnings.push_back(
            fmt::format("{}:{}: a polyline with a width was read along its middle, as a thin line. If "
                        "the width is a wall, draw its faces.",
                        place, wide->line));
    const double size = length(size_of(bounds(points)));
    if (!(size > 1e-9 && size < 1e13))
        throw InputError(
            fmt::format("{} has no lines, arcs or polylines in its model space. Draw the outline there.", place));
    if (!drawing.unread.empty())
        warnings.push_back(
            fmt::format("{}: not read, as they are no outlines: {}.", place, fmt::join(drawing.unread, ", ")));
    if (drawing.unit == 0) {
        drawing.unit = size > 30 * request.usual_size ? 1e-3 : 1;
        if (size * drawing.unit < request.usual_size / 10)
            throw InputError(
                fmt::format("{} names no unit, and its size of {:g} fits neither metres nor millimetres. "
                            "Set its INSUNITS.",
                            place, size));
        warnings.push_back(fmt::format("{} names no unit, so it was read as {}. If that is wrong, set its INSUNITS.",
                                       place, drawing.unit == 1 ? "metres" : "millimetres"));
    }
    const double gap = 1e-4 * std::min(size, request.usual_size / drawing.unit);
    std::vector<Stroke> outlines = Joiner(std::move(drawing.strokes), gap).chains();
    drop_open(outlines, place, request, warnings);
    for (Stroke& outline : outlines) {
        Path kept;
        for (const auto& [point, bulge] : outline.path) {
            if (kept.empty() || length(drawing.unit * point - kept.back().point) > 1e-3 * gap * drawing.unit)
                kept.push_back({drawing.unit * point});
            kept.back().bulge = bulge;
        }
        kept.back() = {kept.front().point};
        const std::vector<Point2> ring = flattened(kept, 1e-4 * length(kept) + 1e-12);
        if (ring.size() < 4 || !is_simple(ring)) {
            throw InputError(fmt::format("{}:{}: the outline on layer \"{}\" crosses or touches itself. Mend it. {}",
                                         place, outline.line, outline.layer, request.how_to_choose));
        }
        outline.path = std::move(kept);
    }
    if (outlines.empty()) throw InputError(fmt::format("{} has no closed outline. Draw one.", place));
    std::vector<std::pair<double, Stroke>> by_area;
    by_area.reserve(outlines.size());
    for (Stroke& outline : outlines)
        by_area.emplace_back(std::abs(signed_area(enclosed(outline.path, 1e-4 * length(outline.path)))),
                             std::move(outline));
    std::ranges::stable_sort(by_area, std::greater{}, &std::pair<double, Stroke>::first);
    std::ranges::transform(by_area, outlines.begin(), &std::pair<double, Stroke>::second);
    return outlines;
}

}  // namespace slatwright::dxf
