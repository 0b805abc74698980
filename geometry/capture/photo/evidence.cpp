#include "geometry/capture/photo/evidence.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "geometry/shapes/median.hpp"

namespace slatwright::photo {
namespace {

/// Below these odds a cell is taken to be hidden.
constexpr double slat_odds = 2.3;
/// How many slats of a type must look alike before another is held against them.
constexpr std::size_t least_examples = 3;

/// The shades across an outline, from the left.
using Shades = std::array<Shade, 5>;

/// In levels. The outer shades count less, since what lies behind bleeds into them.
double difference(const Shades& a, const Shades& b) {
    constexpr std::array weights{0.1, 0.25, 0.3, 0.25, 0.1};
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += weights[i] * square_distance(a[i], b[i]);
    return std::sqrt(sum);
}

/// The colour, whatever the light's strength.
Point2 hue_of(const Shade& shade) { return 150 / (shade[0] + 30.) * Point2{shade[1], shade[2]}; }
Point2 hue_of(const Shades& shades) { return hue_of(shades[2]); }

/// What stands within one type's outline over most of its length.
struct Look {
    Shades shades{};
    double evenness = 0;  ///< The share of the length that looks so.
};

Look look_of(const Strip& strip, const Outline& outline) {
    const double middle = (outline.flanks[0].place + outline.flanks[1].place) / 2;
    const double half = std::max(outline.width / 2 - 1, 0.);
    std::array<Shades, Strip::bands> bands{};
    for (int band = 0; band < Strip::bands; ++band) {
        for (int i = 0; i < 5; ++i) bands[band][i] = strip.shade(band, middle + half * (i - 2) / 2);
    }
    const double tolerance = 10 + 25 * ramp(outline.width, 5, 2);
    const auto likeness = [&](const Shades& a, const Shades& b) { return ramp(difference(a, b), 2 * tolerance, 0); };
    const Shades& usual = *std::ranges::max_element(bands, {}, [&](const Shades& one) {
        double sum = 0;
        for (const Shades& other : bands) sum += likeness(one, other);
        return sum;
    });
    const auto is_usual = [&](const Shades& one) { return difference(usual, one) < tolerance; };
    const auto count = static_cast<float>(std::ranges::count_if(bands, is_usual));
    Look look{.evenness = count / Strip::bands};
    for (const Shades& band : bands) {
        for (std::size_t i = 0; is_usual(band) && i < 15; ++i) look.shades[i / 3][i % 3] += band[i / 3][i % 3] / count;
    }
    return look;
}

/// A cell in view.
struct Glimpse {
    std::size_t index = 0;  ///< Of its cell.
    int row = 0;
    int column = 0;
    std::vector<double> widths;  ///< This and the next two for each type.
    std::vector<double> fits;
    std::vector<Look> looks;
    std::vector<Shade> middle;  ///< Along its axis.
    std::vector<Shade> beside;  ///< Just outside the widest type.
};

Glimpse glimpse_of(const Strip& strip, std::size_t index) {
    Glimpse glimpse{index, strip.cell().row, strip.cell().column};
    for (const Outline& outline : strip.outlines()) {
        glimpse.widths.push_back(outline.width);
        glimpse.fits.push_back(
            std::max({strip.fit(outline), strip.fit(outline, -0.4) - 0.3, strip.fit(outline, 0.4) - 0.3}));
        glimpse.looks.push_back(look_of(strip, outline));
    }
    for (int band = 0; band < Strip::bands; ++band) {
        glimpse.middle.push_back(strip.shade(band, 0));
        for (const double side : {-1, 1}) {
            for (const double inset : {0, 3})
                glimpse.beside.push_back(strip.shade(band, side * (strip.reach() - inset)));
        }
    }
    return glimpse;
}

/// Whether a strong colour runs along a cell's axis, and not beside it.
bool stands_out(const Glimpse& glimpse, Point2 hue) {
    const auto is_like = [&](const Shade& shade) { return length(hue_of(shade) - hue) < 0.4 * length(hue); };
    return length(hue) > 35 && std::ranges::count_if(glimpse.middle, is_like) >= Strip::bands - 1 &&
           3 * std::ranges::count_if(glimpse.beside, is_like) <= std::ssize(glimpse.beside);
}

/// How many of the two outer shades across an outline have the hue of its middle.
int flanks_in_paint(const Look& look) {
    const Point2 paint = hue_of(look.shades);
    const auto is_paint = [&](const Shade& shade) { return dot(hue_of(shade), paint) > 0.35 * dot(paint, paint); };
    return (is_paint(look.shades.front()) ? 1 : 0) + (is_paint(look.shades.back()) ? 1 : 0);
}

/// Whether a slat in the paint of `painted` is as wide as another type, as it is if it was fitted the wrong way round.
/// A shadow can narrow a slat's edges, but not its hue.
bool has_other_outline(const Glimpse& glimpse, std::size_t painted) {
    const std::size_t type = best_of(glimpse.fits);
    if (glimpse.fits[type] < 2.5 || glimpse.fits[type] < glimpse.fits[painted] + 3) return false;
    const double excess = glimpse.widths[type] - glimpse.widths[painted];
    if (std::abs(excess) < 2) return false;
    return excess > 0 ? flanks_in_paint(glimpse.looks[type]) == 2 : flanks_in_paint(glimpse.looks[painted]) == 0;
}

/// Learns how each type looks in this light from the slats whose edges leave no doubt, and judges all by that.
class Judge {
public:
    Judge(std::vector<Glimpse> glimpses, std::size_t cells, std::size_t types)
        : glimpses_(std::move(glimpses)), examples_(types), usual_(types), evidence_(cells) {
        for (const Glimpse& glimpse : glimpses_) {
            by_place_[{glimpse.row, glimpse.column}] = &glimpse;
            const std::size_t type = best_of(glimpse.fits);
            if (glimpse.fits[type] > 2.5 && lead_of(glimpse.fits) > 2.5 && glimpse.looks[type].evenness > 0.7)
                examples_[type].push_back(&glimpse);
        }
        drop_strays();
        for (std::size_t type = 0; type < types; ++type) {
            std::ranges::stable_sort(examples_[type], {}, &Glimpse::column);
            if (examples_[type].size() <= least_examples) continue;
            const auto strangeness = [&](const Glimpse* one) { return strangeness_of(*one, type).first; };
            usual_[type] = std::clamp(shapes::quantile(shapes::each(examples_[type], strangeness), 0.7), 3., 15.);
        }
    }

    std::vector<Evidence> run() && {
        for (const Glimpse& glimpse : glimpses_) evidence_[glimpse.index] = evidence_of(glimpse);
        std::set<const Glimpse*> bare;
        for (const Glimpse& glimpse : glimpses_) {
            if (evidence_[glimpse.index].shows != Shows::slat && looks_like_wall(glimpse)) bare.insert(&glimpse);
        }
        while (!bare.empty()) judge_gap(bare);
        return std::move(evidence_);
    }

private:
    /// A type has one paint. An example in another type's paint has a deceptive outline.
    void drop_strays() {
        // JPEG keeps too little colour of anything narrower.
        const auto hue = [](const Glimpse* example, std::size_t type) {
            return example->widths[type] >= 4 ? std::optional(hue_of(example->looks[type].shades)) : std::nullopt;
        };
        std::map<std::size_t, Point2> paints;
        for (std::size_t type = 0; type < examples_.size(); ++type) {
            std::array<std::vector<double>, 2> parts;
            for (const Glimpse* example : examples_[type]) {
                if (const auto own = hue(example, type)) parts[0].push_back(own->x), parts[1].push_back(own->y);
            }
            if (parts[0].size() > least_examples) paints[type] = {shapes::median(parts[0]), shapes::median(parts[1])};
        }
        for (const auto& paint : paints) {
            std::erase_if(examples_[paint.first], [&](const Glimpse* example) {
                const auto own = hue(example, paint.first);
                return own && std::ranges::any_of(paints, [&](const auto& other) {
                           return length(*own - other.second) + 25 < length(*own - paint.second);
                       });
            });
        }
    }

    /// How some other slats of a type look, near a cell.
    [[nodiscard]] std::vector<const Shades*> examples_near(const Glimpse& glimpse, std::size_t type) const {
        std::vector<std::pair<int, const Glimpse*>> near;
        const auto& sorted = examples_[type];
        const auto at = std::ranges::lower_bound(sorted, glimpse.column, {}, &Glimpse::column) - sorted.begin();
        const auto first = std::max<std::ptrdiff_t>(at - 150, 0);
        for (const Glimpse* example : std::span(sorted).first(std::min(at + 150, std::ssize(sorted))).subspan(first)) {
            const int away = 2 * std::abs(example->column - glimpse.column) + std::abs(example->row - glimpse.row);
            if (example != &glimpse) near.emplace_back(away, example);
        }
        std::vector<const Shades*> looks(std::min<std::size_t>(near.size(), 30));
        std::nth_element(near.begin(), near.begin() + std::ssize(looks) - 1, near.end());
        for (std::size_t i = 0; i < looks.size(); ++i) looks[i] = &near[i].second->looks[type].shades;
        return looks;
    }

    /// Whether a slat of this type could be there and not show its outline: edge on, faint, or half hidden.
    [[nodiscard]] bool may_lurk(const Glimpse& glimpse, std::size_t type) const {
        if (usual_[type] == 0 || glimpse.widths[type] < 1.8) return true;
        return std::ranges::any_of(examples_near(glimpse, type), [&](const Shades* example) {
            const auto is_like = [&](const Shade& shade) { return square_distance(shade, (*example)[2]) < 50; };
            return std::ranges::count_if(glimpse.middle, is_like) >= Strip::bands - 1;
        });
    }

    /// How far a cell is from looking like some examples of a type: in all, and in hue.
    [[nodiscard]] std::pair<double, double> strangeness_of(const Glimpse& glimpse, std::size_t type) const {
        std::vector<double> all;
        std::vector<double> hues;
        for (const Shades* example : examples_near(glimpse, type)) {
            all.push_back(difference(glimpse.looks[type].shades, *example));
            hues.push_back(length(hue_of(glimpse.looks[type].shades) - hue_of(*example)));
        }
        std::ranges::sort(all);
        std::ranges::sort(hues);
        return {all[least_examples - 1], hues[least_examples - 1]};
    }

    /// A shadow can make one type as dark as another, so a strange brightness counts for less than a strange hue.
    [[nodiscard]] Evidence evidence_of(const Glimpse& glimpse) const {
        std::vector<double> by_colour(usual_.size(), -1e9);
        std::vector<double> by_hue(usual_.size());
        for (std::size_t type = 0; type < usual_.size(); ++type) {
            if (usual_[type] == 0) continue;
            const auto [all, hue] = strangeness_of(glimpse, type);
            const double usual = usual_[type] + 8 * ramp(glimpse.widths[type], 5, 2);
            by_hue[type] = -7 * ramp(hue, 15, 45);
            by_colour[type] = 2 - 4.5 * ramp(all / usual, 1.5, 5) + by_hue[type];
        }
        // A type without examples may look like anything.
        const double untold = std::max(std::ranges::max(by_colour), 0.);
        Evidence evidence{.odds = glimpse.fits};
        for (std::size_t type = 0; type < usual_.size(); ++type) {
            evidence.odds[type] += usual_[type] > 0 ? by_colour[type] : untold;
            const double unevenness = 4 * ramp(glimpse.looks[type].evenness, 0.9, 0.2);
            evidence.odds[type] -= unevenness;
            evidence.outline_odds.push_back(glimpse.fits[type] + 2 - unevenness);
        }
        // A paint that only one type has tells it even where shadows break up its outline.
        if (const std::size_t type = best_of(by_hue); by_hue[type] > -1 && lead_of(by_hue) > 5 && usual_[type] > 0 &&
                                                      stands_out(glimpse, hue_of(glimpse.looks[type].shades)))
            evidence.odds[type] = std::max(evidence.odds[type], 4.);
        const std::size_t best = best_of(evidence.odds);
        const std::size_t painted = best_of(by_hue);
        evidence.is_mispainted = by_hue[best_of(glimpse.fits)] < by_hue[painted] - 3.5 && usual_[painted] > 0 &&
                                 has_other_outline(glimpse, painted);
        if (evidence.odds[best] >= slat_odds || evidence.is_mispainted) evidence.shows = Shows::slat;
        for (std::size_t type = 0; type < usual_.size(); ++type) {
            const double excess = glimpse.widths[type] - glimpse.widths[best];
            evidence.may_shrink.push_back(excess > 0 && excess < 7 && by_hue[type] > -3.5);
        }
        return evidence;
    }

    [[nodiscard]] const Glimpse* at(int row, int column) const {
        const auto found = by_place_.find({row, column});
        return found == by_place_.end() ? nullptr : found->second;
    }

    [[nodiscard]] bool is_clear(const Glimpse* glimpse) const {
        if (glimpse == nullptr) return false;
        const Evidence& evidence = evidence_[glimpse->index];
        return evidence.shows == Shows::slat && glimpse->looks[best_of(evidence.odds)].evenness > 0.7;
    }

    /// Whether a cell's axis looks like what shows between the slats further off.
    [[nodiscard]] bool looks_like_wall(const Glimpse& glimpse) const {
        constexpr std::size_t enough = 20;
        std::vector<Shade> behind;
        for (int reach = 2; reach <= 16 && behind.size() < enough * glimpse.beside.size(); reach *= 2) {
            behind.clear();
            for (int up = -reach; up <= reach; ++up) {
                for (int right = -3 * reach; right <= 3 * reach; ++right) {
                    const Glimpse* other = std::abs(right) > 1 ? at(glimpse.row + up, glimpse.column + right) : nullptr;
                    if (is_clear(other)) behind.insert(behind.end(), other->beside.begin(), other->beside.end());
                }
            }
        }
        const auto is_behind = [&](const Shade& shade) {
            return std::ranges::count_if(behind, [&](const Shade& one) { return square_distance(shade, one) < 100; }) >
                   1;
        };
        return std::ranges::count_if(glimpse.middle, is_behind) >= Strip::bands - 1;
    }

    /// Takes one gap out of the `bare` cells. Whatever hides slats does not follow the cells' edges, so the wall shows
    /// only in a gap that whole slats surround.
    void judge_gap(std::set<const Glimpse*>& bare) {
        std::vector gap{bare.extract(bare.begin()).value()};
        std::set<const Glimpse*> met(gap.begin(), gap.end());
        std::vector<const Glimpse*> border;
        for (std::size_t i = 0; i < gap.size(); ++i) {
            for (const auto& [up, right] : {std::pair{0, -1}, {0, 1}, {-1, 0}, {1, 0}}) {
                const Glimpse* next = at(gap[i]->row + up, gap[i]->column + right);
                if (next != nullptr && met.insert(next).second) (bare.erase(next) > 0 ? gap : border).push_back(next);
            }
        }
        const auto clear = std::ranges::count_if(border, [&](const Glimpse* one) { return is_clear(one); });
        const auto hidden = std::ranges::count_if(
            border, [&](const Glimpse* one) { return evidence_[one->index].shows != Shows::slat; });
        const bool is_framed =
            gap.size() == 1 ? clear >= 2 && hidden == 0
                            : clear >= 3 && 4 * clear >= 3 * std::ssize(border) && 10 * hidden <= std::ssize(border);
        if (!is_framed && (gap.size() < 3 || 2 * clear < std::ssize(border))) return;
        // A post of the wall's colour can hide a column, and a tree's shadow can blur the slats in it. So it takes two
        // pictures to prove such a gap.
        const auto [left, right] = std::ranges::minmax(gap, {}, &Glimpse::column);
        const auto has_edges = [](const Glimpse* one) { return std::ranges::max(one->fits) > 0; };
        const bool is_plain = gap.size() == 1 || (left->column < right->column &&
                                                  4 * std::ranges::count_if(gap, has_edges) <= std::ssize(gap));
        const double surest = !is_framed ? 0 : is_plain ? -100 : -1.5;
        for (const Glimpse* glimpse : gap) {
            Evidence& evidence = evidence_[glimpse->index];
            evidence.shows = Shows::wall;
            for (std::size_t type = 0; type < usual_.size(); ++type)
                evidence.odds[type] = may_lurk(*glimpse, type) ? 0 : std::clamp(evidence.odds[type] + 1.5, surest, 0.);
        }
    }

    std::vector<Glimpse> glimpses_;
    std::map<std::pair<int, int>, const Glimpse*> by_place_;
    std::vector<std::vector<const Glimpse*>> examples_;  ///< By type, from the left.
    std::vector<double> usual_;  ///< How strange a type's examples are to each other; 0 if they are too few.
    std::vector<Evidence> evidence_;
};

}  // namespace

std::size_t best_of(const std::vector<double>& odds) { return std::ranges::max_element(odds) - odds.begin(); }

double lead_of(const std::vector<double>& odds) {
    const std::size_t best = best_of(odds);
    double lead = 100;
    for (std::size_t type = 0; type < odds.size(); ++type) {
        if (type != best) lead = std::min(lead, odds[best] - odds[type]);
    }
    return lead;
}

std::vector<Evidence> weigh_cells(const Raster& raster, const Camera& camera, const Subject& subject) {
    std::vector<Glimpse> glimpses;
    for (std::size_t i = 0; i < subject.cells.size(); ++i) {
        if (const auto strip = Strip::cut(raster, camera, subject, subject.cells[i], 5))
            glimpses.push_back(glimpse_of(*strip, i));
    }
    return Judge(std::move(glimpses), subject.cells.size(), subject.profiles.size()).run();
}

}  // namespace slatwright::photo
