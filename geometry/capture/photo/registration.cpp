#include "geometry/capture/photo/registration.hpp"

#include <algorithm>

#include "geometry/shapes/space.hpp"
#include "slatwright/base.hpp"

namespace slatwright::photo {

using namespace shapes;

namespace {

/// An outline fits from these odds on.
constexpr double fitting_odds = 2.5;
/// Millimetres: half the diagonal of the film by which focal lengths are named.
constexpr double half_film = 21.63;

/// One guess at the lens and at what the corners stand for.
struct Guess {
    Anchors anchors;
    Prior prior;
    std::vector<Observation> corners;
    Camera camera;
    double merit = 0;
};

Prior prior_of(double focal, bool is_trusted, bool has_heights) {
    Prior prior;
    prior.spread.fill(1e4);
    prior.mean[parameter::log_focal] = std::log(focal);
    prior.spread[parameter::log_focal] = is_trusted ? 0.04 : 0.25;
    prior.spread[parameter::barrel] = 0.05;
    prior.spread[parameter::moustache] = 0.01;
    prior.spread[parameter::centre_x] = prior.spread[parameter::centre_y] = is_trusted ? 0.015 : 0.2;
    prior.spread[parameter::log_stretch] = has_heights ? 0.001 : 0.2;
    return prior;
}

/// The shifts at which some type fits a strip, each with a weight of up to 1.
std::vector<std::pair<double, double>> matches_in(const Strip& strip, double range) {
    const int steps = static_cast<int>(range / Strip::step);
    std::vector<double> odds;
    for (int i = -steps; i <= steps; ++i) {
        odds.push_back(0);
        for (const Outline& outline : strip.outlines())
            odds.back() = std::max(odds.back(), strip.fit(outline, i * Strip::step));
    }
    std::vector<std::pair<double, double>> matches;
    for (int i = 1; i < 2 * steps; ++i) {
        if (odds[i] > 1 && odds[i] > odds[i - 1] && odds[i] >= odds[i + 1])
            matches.emplace_back((i - steps) * Strip::step, std::pow(odds[i] / 5, 2));
    }
    return matches;
}

const Outline& best_outline(const Strip& strip, double shift = 0, Stretch stretch = Stretch::whole) {
    return *std::ranges::max_element(strip.outlines(), {},
                                     [&](const Outline& one) { return strip.fit(one, shift, stretch); });
}

bool is_astray(const Strip& strip, double range) {
    const auto is_good = [](const auto& match) { return std::abs(match.first) > 1.5 && match.second > 0.5; };
    return strip.fit(best_outline(strip)) < 0 && std::ranges::any_of(matches_in(strip, range), is_good);
}

bool is_split(const Strip& strip) {
    const Outline& lower = best_outline(strip, 0, Stretch::lower);
    const Outline& upper = best_outline(strip, 0, Stretch::upper);
    const auto prefers = [&](Stretch stretch, const Outline& own, const Outline& other) {
        return strip.fit(own, 0, stretch) > std::max(fitting_odds, strip.fit(other, 0, stretch) + 2);
    };
    return prefers(Stretch::lower, lower, upper) && prefers(Stretch::upper, upper, lower);
}

/// Seeks the change of a camera that puts most cells onto a match. The corners leave several near ones open.
class ShiftSearch {
public:
    ShiftSearch(const Guess& guess, const std::vector<Strip>& strips, double range)
        : known_(equations_of(guess.camera, guess.prior, guess.corners)), range_(range) {
        std::vector<Observation> axes;
        for (const Strip& strip : strips) {
            axes.push_back(strip.observation(guess.camera, {}, 0, 1));
            matches_.push_back(matches_in(strip, range));
            places_.push_back({1. * strip.cell().column, 1. * strip.cell().row});
        }
        const Point2 extent = places_.empty() ? Point2{} : size_of(bounds(places_));
        for (Point2& place : places_) place = {place.x / (extent.x + 1), place.y / (extent.y + 1)};
        slopes_ = slopes_of(guess.camera, axes);
    }

    /// For each strip its shift, and the merit of them all.
    [[nodiscard]] std::pair<std::vector<double>, double> run() const {
        Random random(1);
        Parameters best{};
        double most = merit_of(best);
        const auto try_from = [&](Parameters change, double spread) {
            while (spread > 0.7) {
                change = drawn_in(change, spread);
                spread *= 0.85;
            }
            if (const double merit = merit_of(change); merit > most) best = change, most = merit;
        };
        for (int start = 0; start < 36; ++start) {
            Parameters noise{};
            for (double& one : noise) one = start == 0 ? 0 : 1.7 * about_zero(random);
            try_from(known_.solve(noise), start % 2 == 0 ? 3 : 1.5);
        }
        // One region may have settled on the slats' shadows, or on the gaps between them.
        for (int hop = 0; hop < 48 && !slopes_.empty(); ++hop) {
            const std::size_t cell = random.below(slopes_.size());
            try_from(nudged(best, cell, range_ * about_zero(random)), 1.3);
        }
        std::vector<double> shifts;
        shifts.reserve(slopes_.size());
        for (const Parameters& slopes : slopes_) shifts.push_back(inner(slopes, best));
        return {shifts, most};
    }

private:
    /// From -1 to 1.
    static double about_zero(Random& random) { return static_cast<double>(random.below(2001)) / 1000 - 1; }

    /// `change`, but with the region around one cell shifted by some pixels.
    [[nodiscard]] Parameters nudged(const Parameters& change, std::size_t centre, double pixels) const {
        NormalEquations equations = known_;
        for (std::size_t cell = 0; cell < slopes_.size(); ++cell) {
            const Point2 away = places_[cell] - places_[centre];
            const double nearness = std::exp(-dot(away, away) / 0.25);
            equations.add(slopes_[cell], inner(slopes_[cell], change) + pixels * nearness, 0.2);
        }
        return equations.solve();
    }

    /// The weight of a cell's matches within about `spread` pixels of where `change` puts it, and their mean.
    [[nodiscard]] std::pair<double, double> pull(std::size_t cell, const Parameters& change, double spread) const {
        const double shift = inner(slopes_[cell], change);
        double weight = 1e-9;
        double sum = 0;
        for (const auto& [place, odds] : matches_[cell]) {
            const double nearness = std::max(0., 1 - (place - shift) * (place - shift) / (5 * spread * spread));
            weight += odds * nearness * nearness;
            sum += odds * nearness * nearness * place;
        }
        return {weight, sum / weight};
    }

    [[nodiscard]] Parameters drawn_in(const Parameters& change, double spread) const {
        NormalEquations equations = known_;
        for (std::size_t cell = 0; cell < slopes_.size(); ++cell) {
            const auto [weight, place] = pull(cell, change, spread);
            if (weight > 0.01) equations.add(slopes_[cell], place, weight / (spread * spread));
        }
        return equations.solve();
    }

    [[nodiscard]] double merit_of(const Parameters& change) const {
        double merit = -known_.strain(change) / 4;
        for (std::size_t cell = 0; cell < slopes_.size(); ++cell) merit += pull(cell, change, 0.8).first;
        return merit;
    }

    NormalEquations known_;
    double range_;
    std::vector<Point2> places_;  ///< In shares of the facade.
    std::vector<Parameters> slopes_;
    std::vector<std::vector<std::pair<double, double>>> matches_;
};

class Registrar {
public:
    Registrar(const Raster& raster, const Subject& subject, const Hints& hints)
        : raster_(raster),
          subject_(subject),
          hints_(hints),
          size_{static_cast<double>(raster.width), static_cast<double>(raster.height)} {
        for (const Cell& cell : subject.cells) cells_.push_back(&cell);
        Random(1).shuffle(cells_);
    }

    [[nodiscard]] std::optional<Registration> run() const {
        std::vector<Guess> guesses;
        for (const Anchors& anchors : hints_.anchors) {
            for (const Prior& prior : priors()) add_guesses(anchors, prior, guesses);
        }
        // A guess that strains the corners much more than another is not worth a look.
        std::ranges::stable_sort(guesses, std::greater{}, &Guess::merit);
        guesses.erase(guesses.begin() + std::min<std::ptrdiff_t>(std::ssize(guesses), 8), guesses.end());
        for (Guess& guess : guesses) align(guess);
        std::ranges::stable_sort(guesses, std::greater{}, &Guess::merit);
        guesses.erase(guesses.begin() + std::min<std::ptrdiff_t>(std::ssize(guesses), 2), guesses.end());
        for (Guess& guess : guesses) refine(guess);
        if (guesses.empty()) return std::nullopt;
        return judged(*std::ranges::max_element(guesses, {}, &Guess::merit));
    }

private:
    [[nodiscard]] std::vector<Prior> priors() const {
        std::vector<Prior> all;
        if (hints_.focal) all.push_back(prior_of(2 * *hints_.focal / length(size_), true, hints_.has_heights));
        for (const double millimetres : {26, 45, 16, 80})
            all.push_back(prior_of(millimetres / half_film, false, hints_.has_heights));
        return all;
    }

    /// Pixels from slat to slat, about.
    [[nodiscard]] double pitch_of(const Anchors& anchors) const {
        const Corners& corners = hints_.corners;
        return subject_.pitch * (length(corners[1] - corners[0]) + length(corners[2] - corners[3])) /
               (distance(anchors[1], anchors[0]) + distance(anchors[2], anchors[3]));
    }

    /// Pixels to either side in which a slat is sought.
    [[nodiscard]] double range_of(const Guess& guess) const { return std::min(0.45 * pitch_of(guess.anchors), 16.); }

    /// From afar, a wall that is turned to the left looks much like one that is turned to the right.
    void add_guesses(const Anchors& anchors, const Prior& prior, std::vector<Guess>& guesses) const {
        const double spread = std::min(std::max(2.5, length(size_) / 700), 0.15 * pitch_of(anchors));
        std::vector<Observation> corners;
        for (std::size_t i = 0; i < 4; ++i) {
            corners.push_back({anchors[i], {1, 0}, hints_.corners[i].x, spread});
            corners.push_back({anchors[i], {0, 1}, hints_.corners[i].y, spread});
        }
        const auto first = std::ssize(guesses);
        for (const double slant : {0, -40, 40}) {
            const Camera camera = adjusted(facing(anchors, prior, slant), prior, corners);
            const bool is_known = std::any_of(guesses.begin() + first, guesses.end(), [&](const Guess& other) {
                return distance(other.camera.position(), camera.position()) <
                       0.05 * distance(anchors[0], camera.position());
            });
            const double merit = -misfit(camera, prior, corners);
            if (!is_known && std::isfinite(merit)) guesses.push_back({anchors, prior, corners, camera, merit});
        }
    }

    [[nodiscard]] Camera facing(const Anchors& anchors, const Prior& prior, double slant) const {
        const Point3 middle = 0.25 * (anchors[0] + anchors[1] + anchors[2] + anchors[3]);
        const double heading = angle_of(in_plan(anchors[2] - anchors[3])) + 90 + slant;
        const double away =
            std::exp(prior.mean[parameter::log_focal]) * length(size_) / 2 * subject_.pitch / pitch_of(anchors);
        const Point2 place = in_plan(middle) - away * direction(heading);
        Parameters parameters = prior.mean;
        parameters[parameter::x] = place.x;
        parameters[parameter::y] = place.y;
        parameters[parameter::z] = middle.z - 0.2 * away;
        parameters[parameter::heading] = radians(heading);
        parameters[parameter::tilt] = 0.2;
        return {parameters, size_};
    }

    [[nodiscard]] std::vector<Strip> strips_of(const Camera& camera, std::size_t most, double margin) const {
        std::vector<Strip> strips;
        for (const Cell* cell : std::span(cells_).first(std::min(most, cells_.size()))) {
            if (auto strip = Strip::cut(raster_, camera, subject_, *cell, margin)) strips.push_back(std::move(*strip));
        }
        return strips;
    }

    /// Brings the slats' axes to within about a pixel.
    void align(Guess& guess) const {
        const double range = range_of(guess);
        const auto strips = strips_of(guess.camera, 240, range + 2);
        const auto [shifts, merit] = ShiftSearch(guess, strips, range).run();
        std::vector<Observation> seen = guess.corners;
        for (std::size_t i = 0; i < strips.size(); ++i)
            seen.push_back(strips[i].observation(guess.camera, {}, shifts[i], 1));
        guess.camera = adjusted(guess.camera, guess.prior, seen);
        guess.merit = guess.merit / 4 + merit;
    }

    /// Both flanks of each slat tell how wide it shows, and so from where it is seen.
    void refine(Guess& guess) const {
        for (int round = 0; round < 4; ++round) {
            std::vector<Observation> seen = guess.corners;
            guess.merit = -misfit(guess.camera, guess.prior, seen);
            for (const Strip& strip : strips_of(guess.camera, 600, 4)) {
                const Outline& outline = best_outline(strip);
                guess.merit += std::max(strip.fit(outline), 0.);
                if (strip.fit(outline) < 0) continue;
                for (const Flank& flank : outline.flanks) {
                    const auto shift = strip.edge_beside(flank);
                    const double spread = 1 + std::abs(flank.place - flank.inner);
                    if (shift) seen.push_back(strip.observation(guess.camera, flank.corner, *shift, spread));
                }
            }
            guess.camera = adjusted(guess.camera, guess.prior, seen);
        }
    }

    [[nodiscard]] std::optional<Registration> judged(const Guess& guess) const {
        const double range = range_of(guess);
        const auto strips = strips_of(guess.camera, 600, std::max(range + 2, 8.));
        if (strips.empty()) return std::nullopt;
        const auto fits = [](const Strip& strip, double shift) {
            return strip.fit(best_outline(strip, shift), shift) > fitting_odds ? 1. : 0.;
        };
        Registration result{guess.camera};
        for (const Strip& strip : strips) {
            result.fitting += fits(strip, 0);
            for (const double shift : {-4.5, -3., 3., 4.5}) result.chance += fits(strip, shift) / 4;
            result.astray += is_astray(strip, range) ? 1 : 0;
            result.split += is_split(strip) ? 1 : 0;
        }
        // Shadows deceive in a cell or two, which must not count for much in a small picture.
        result.astray /= result.fitting + 5;
        result.split = std::max(result.split - 1, 0.) / (result.fitting + 5);
        result.fitting /= static_cast<double>(strips.size());
        result.chance /= static_cast<double>(strips.size());
        for (std::size_t i = 0; i < 4; ++i) {
            const double pixels = length(guess.camera.project(guess.anchors[i]) - hints_.corners[i]);
            result.miss = std::max(result.miss, pixels / pitch_of(guess.anchors));
        }
        return result;
    }

    const Raster& raster_;
    const Subject& subject_;
    const Hints& hints_;
    Point2 size_;
    std::vector<const Cell*> cells_;  ///< Shuffled, so that the first ones stand for all.
};

}  // namespace

std::optional<Registration> register_picture(const Raster& raster, const Subject& subject, const Hints& hints) {
    return Registrar(raster, subject, hints).run();
}

}  // namespace slatwright::photo
