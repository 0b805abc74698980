#include "geometry/capture/photo/strip.hpp"

#include <algorithm>

#include "geometry/shapes/median.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::photo {

using namespace shapes;

namespace {

/// Pixels by which an edge may stray from its place.
constexpr double edge_spread = 0.6;
/// Pixels. The edges of anything narrower show this far from its middle.
constexpr double blur = 0.9;
/// Pixels from one slat to the next.
constexpr double least_pitch = 7;
constexpr double most_pitch = 400;

Shade shade_at(const Raster& raster, Point2 pixel) {
    const int x = static_cast<int>(pixel.x - 0.5);
    const int y = static_cast<int>(pixel.y - 0.5);
    const auto right = static_cast<float>(pixel.x - 0.5 - x);
    const auto down = static_cast<float>(pixel.y - 0.5 - y);
    const std::uint8_t* above = &raster.rgb[raster.index(x, y)];
    const std::uint8_t* below = above + raster.index(0, 1);
    Shade rgb{};
    for (std::size_t i = 0; i < 3; ++i) {
        const auto mixed = [&](const std::uint8_t* row) {
            return static_cast<float>(row[i]) + right * static_cast<float>(row[i + 3] - row[i]);
        };
        rgb[i] = mixed(above) + down * (mixed(below) - mixed(above));
    }
    const float luma = 0.299F * rgb[0] + 0.587F * rgb[1] + 0.114F * rgb[2];
    return {luma, 0.7F * (rgb[2] - luma), 0.8F * (rgb[0] - luma)};
}

/// `eye` is the camera in plan, from the slat's axis, and `scale` the pixels that a metre takes there.
Outline outline_of(const Polygon& profile, Point2 eye, double scale) {
    const auto place_of = [&](Point2 corner) {
        return scale * length(eye) * cross(eye, corner) / dot(eye - corner, eye);
    };
    const auto [left, right] = std::ranges::minmax(profile, {}, place_of);
    Outline outline{.width = place_of(right) - place_of(left)};
    const double middle = (place_of(left) + place_of(right)) / 2;
    const double half = std::pow(std::pow(outline.width / 2, 4) + std::pow(blur, 4), 0.25);
    auto& [first, last] =
        outline.flanks = {{{middle - half, middle - half, left}, {middle + half, middle + half, right}}};
    for (std::size_t i = 0; i < profile.size(); ++i) {
        const Point2 corner = profile[i];
        const bool faces_eye = cross(profile[(i + 1) % profile.size()] - corner, eye - corner) < 0;
        if (!faces_eye || corner == left || corner == right) continue;
        const double place = place_of(corner);
        outline.creases.push_back(place);
        if (place < first.place + 2.2) first.inner = std::max(first.inner, std::min(place, middle - blur));
        if (place > last.place - 2.2) last.inner = std::min(last.inner, std::max(place, middle + blur));
    }
    return outline;
}

/// Where the shade changes fastest across one band.
struct Edge {
    double place = 0;  ///< In samples.
    Shade change{};
    double size = 0;
    double strength = 0;  ///< 0 to 1.
};

std::vector<Edge> changes_in(std::span<const Shade> band) {
    std::vector<Edge> changes(band.size());
    for (std::size_t i = 2; i + 2 < band.size(); ++i) {
        for (std::size_t c = 0; c < 3; ++c)
            changes[i].change[c] = (band[i + 2][c] + band[i + 1][c] - band[i - 1][c] - band[i - 2][c]) / 2;
        changes[i].size = std::sqrt(square_distance(changes[i].change, {}));
    }
    return changes;
}

std::vector<Edge> edges_among(const std::vector<Edge>& changes, double noise) {
    std::vector<Edge> edges;
    for (std::size_t i = 3; i + 3 < changes.size(); ++i) {
        const double before = changes[i - 1].size;
        const double after = changes[i + 1].size;
        Edge edge = changes[i];
        if (edge.size <= before || edge.size < after || edge.size < 2.5 * noise) continue;
        edge.place = static_cast<double>(i) + (after - before) / (2 * (2 * edge.size - before - after));
        // Sharpening and compression leave faint echoes beside a strong edge.
        double strongest = 0;
        for (std::size_t j = i - std::min<std::size_t>(i, 5); j < std::min(i + 6, changes.size()); ++j)
            strongest = std::max(strongest, changes[j].size);
        edge.strength = ramp(edge.size, 2.5 * noise, 6 * noise) * ramp(edge.size / strongest, 0.1, 0.25);
        edges.push_back(edge);
    }
    return edges;
}

/// Leaves have edges too, but theirs do not go on in the next band.
bool goes_on(const Edge& edge, const std::vector<Edge>& next) {
    return std::ranges::any_of(next, [&](const Edge& other) { return std::abs(other.place - edge.place) < 1.3; });
}

}  // namespace

std::optional<Strip> Strip::cut(const Raster& raster, const Camera& camera, const Subject& subject, const Cell& cell,
                                double margin) {
    const Point3 middle = cell.foot + Point3{0, 0, cell.length / 2};
    const Point2 eye = in_plan(camera.position() - middle);
    const Point2 across = 1 / length(eye) * Point2{-eye.y, eye.x};
    const Point2 up = camera.project(cell.foot + Point3{0, 0, cell.length}) - camera.project(cell.foot);
    Strip strip;
    strip.cell_ = &cell;
    strip.normal_ = 1 / length(up) * Point2{-up.y, up.x};
    const Point2 along = direction(cell.rotation);
    strip.slant_ = degrees(std::atan2(cross(along, across), dot(along, across)));
    const double scale =
        100 * dot(strip.normal_, camera.project(middle + at_height(0.01 * across, 0)) - camera.project(middle));
    const double spacing = scale * subject.pitch * dot(along, across);
    if (!(spacing >= least_pitch && scale > 0 && scale * subject.pitch <= most_pitch && length(up) >= bands))
        return std::nullopt;

    double reach = 0;
    double radius = 0;
    for (const Polygon& profile : subject.profiles) radius = std::max(radius, radius_of(profile));
    if (length(eye) < 4 * radius) return std::nullopt;
    for (const Polygon& profile : subject.profiles) {
        const auto& flanks =
            strip.outlines_.emplace_back(outline_of(placed(profile, cell.rotation), eye, scale)).flanks;
        reach = std::max({reach, -flanks[0].place, flanks[1].place});
    }
    if (2 * reach > 1.05 * spacing) return std::nullopt;
    strip.half_ = static_cast<int>((reach + margin) / step);
    // Seen from below or above, the ends of this slat and the next overlap.
    const double overlap = radius * std::abs(camera.position().z - middle.z) / length(eye) / cell.length;
    const double trim = std::min(0.02 + overlap + 2 / length(up), 0.35);
    if (!strip.sample(raster, camera, step / scale * across, trim)) return std::nullopt;
    strip.find_edges();
    return strip;
}

bool Strip::sample(const Raster& raster, const Camera& camera, Point2 across, double trim) {
    const auto axis_at = [&](double bands_up) {
        return cell_->foot + Point3{0, 0, cell_->length * (trim + (1 - 2 * trim) * bands_up / bands)};
    };
    const auto is_inside = [&](Point2 pixel) {
        return pixel.x > 1 && pixel.y > 1 && pixel.x < raster.width - 1 && pixel.y < raster.height - 1;
    };
    const double pixels = length(camera.project(axis_at(bands)) - camera.project(axis_at(0)));
    const int lines = static_cast<int>(std::clamp(pixels / bands + 0.5, 1., 12.));
    shades_.assign(bands * samples(), {});
    for (int line = 0; line < bands * lines; ++line) {
        const Point3 point = axis_at((line + 0.5) / lines);
        const Point2 centre = camera.project(point);
        const Point2 stride = camera.project(point + at_height(across, 0)) - centre;
        if (!is_inside(centre - half_ * stride) || !is_inside(centre + half_ * stride)) return false;
        Shade* band = &shades_[line / lines * samples()];
        for (int i = -half_; i <= half_; ++i) {
            const Shade one = shade_at(raster, centre + i * stride);
            for (std::size_t c = 0; c < 3; ++c) band[i + half_][c] += one[c] / static_cast<float>(lines);
        }
    }
    return true;
}

void Strip::find_edges() {
    std::array<std::vector<Edge>, bands> edges;
    std::vector<double> sizes;
    for (int band = 0; band < bands; ++band) {
        edges[band] = changes_in(std::span(shades_).subspan(band * samples(), samples()));
        for (std::size_t i = 2; i + 2 < samples(); ++i) sizes.push_back(edges[band][i].size);
    }
    const double noise = std::clamp(quantile(sizes, 0.2), 0.5, 2.);
    for (auto& band : edges) band = edges_among(band, noise);
    presence_.fill(std::vector<float>(samples()));
    for (int band = 0; band < bands; ++band) {
        std::vector<float> own(samples());
        for (const Edge& edge : edges[band]) {
            const bool is_long =
                (band > 0 && goes_on(edge, edges[band - 1])) || (band + 1 < bands && goes_on(edge, edges[band + 1]));
            const int nearest = static_cast<int>(edge.place);
            for (int i = std::max(nearest - 3, 0); i <= std::min(nearest + 4, 2 * half_); ++i) {
                const double nearness = std::exp(-0.5 * std::pow((i - edge.place) * step / edge_spread, 2));
                own[i] = std::max(own[i], static_cast<float>(edge.strength * nearness * (is_long ? 1 : 0.3)));
            }
        }
        for (std::size_t i = 0; i < samples(); ++i) {
            presence_[2 * band / bands][i] += 2 * own[i] / bands;
            presence_[2][i] += own[i] / bands;
        }
    }
}

Shade Strip::shade(int band, double place) const {
    const double at = std::clamp(place / step + half_, 0., 2 * half_ - 1e-6);
    const Shade* pair = &shades_[band * samples() + static_cast<std::size_t>(at)];
    const auto share = static_cast<float>(at - std::floor(at));
    Shade mixed{};
    for (std::size_t c = 0; c < 3; ++c) mixed[c] = pair[0][c] + share * (pair[1][c] - pair[0][c]);
    return mixed;
}

double Strip::presence(double place, Stretch stretch) const {
    const double at = std::clamp(place / step + half_, 0., 2 * half_ - 1e-6);
    const float* pair = &presence_[static_cast<std::size_t>(stretch)][static_cast<std::size_t>(at)];
    return pair[0] + (at - std::floor(at)) * (pair[1] - pair[0]);
}

/// Edges within an outline that none of its creases explains.
double Strip::clutter(const Outline& outline, double shift, Stretch stretch) const {
    const auto& shares = presence_[static_cast<std::size_t>(stretch)];
    double sum = 0;
    const int first = std::max(1, half_ + static_cast<int>(std::ceil((outline.flanks[0].inner + shift) / step)));
    for (int i = first; i < 2 * half_ && (i - half_) * step < outline.flanks[1].inner + shift; ++i) {
        if (shares[i] <= shares[i - 1] || shares[i] < shares[i + 1]) continue;
        const double place = (i - half_) * step - shift;
        double clearance = std::min(place - outline.flanks[0].inner, outline.flanks[1].inner - place);
        for (const double crease : outline.creases) clearance = std::min(clearance, std::abs(place - crease));
        sum += ramp(shares[i], 0.15, 0.8) * ramp(clearance, 0.6, 1.6);
    }
    return sum;
}

double Strip::fit(const Outline& outline, double shift, Stretch stretch) const {
    double odds = -2 * std::min(clutter(outline, shift, stretch), 2.);
    for (const Flank& flank : outline.flanks) {
        const double share = std::max({presence(flank.place + shift, stretch),
                                       0.9 * presence((flank.place + flank.inner) / 2 + shift, stretch),
                                       0.6 * presence(flank.inner + shift, stretch)});
        odds += -2 + 4.5 * std::sqrt(ramp(share, 0.08, 0.9));
    }
    return odds;
}

std::optional<double> Strip::edge_beside(const Flank& flank) const {
    const auto& shares = presence_[2];
    const int nearest = half_ + static_cast<int>(std::lround(flank.place / step));
    if (nearest < 3 || nearest + 3 > 2 * half_) return std::nullopt;
    const auto peak = std::max_element(shares.begin() + nearest - 2, shares.begin() + nearest + 3);
    const double bend = 2 * peak[0] - peak[-1] - peak[1];
    if (*peak < 0.4 || peak[-1] > *peak || peak[1] > *peak || bend <= 0) return std::nullopt;
    return step * (static_cast<double>(peak - shares.begin() - half_) + (peak[1] - peak[-1]) / (2 * bend)) -
           flank.place;
}

Observation Strip::observation(const Camera& camera, Point2 corner, double shift, double spread) const {
    const Point3 point = cell_->foot + at_height(corner, cell_->length / 2);
    return {point, normal_, dot(normal_, camera.project(point)) + shift, spread};
}

}  // namespace slatwright::photo
