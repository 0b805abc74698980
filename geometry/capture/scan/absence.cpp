#include "geometry/capture/scan/absence.hpp"

#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

/// What the scan has of each slat of one type near a cell.
struct Witnesses {
    std::vector<double> points;
    std::vector<double> lines;
};

/// What a slat would have had of the scan.
struct Expectation {
    double points = 0;
    bool is_sure = false;  ///< It could not have had none.
};

class Surroundings {
public:
    Surroundings(const Cell& cell, const Lattice& lattice, const std::vector<View>& views,
                 const std::vector<SlatFit>& fits)
        : cell_(cell), lattice_(lattice), views_(views), fits_(fits) {}

    [[nodiscard]] Absence absence() const {
        const View& own = view(cell_);
        if (is_in_clearing()) return Absence::proven;
        const auto [expected, is_sure] = expectation();

        if (expected < 14 || !is_bare(cell_, expected) || own.before > 3 + expected / 4) return Absence::unknown;
        if (fit(cell_).in_place > 1 + expected / 40 || !is_flanked(-1, expected) || !is_flanked(1, expected))
            return Absence::unknown;
        if (is_by_shadow(expected)) return own.behind >= 10 ? Absence::likely : Absence::unknown;
        const bool is_faint = fit(cell_).in_place > 0 && own.behind < 10;
        // One line of points up the cell is the edge of something.
        const bool has_edge =
            fit(cell_).lines == 1 && fit(cell_).spread > 0.5 && points_on_slat(cell_) > 0.7 * own.count;
        return is_sure && !is_faint && !has_edge && is_lit_as_row() && casts_no_shadow() ? Absence::proven
                                                                                         : Absence::likely;
    }

    /// Strays that seem to have gone through a hidden slat are few beside the points on the wall that is in view.
    [[nodiscard]] bool is_pierced(double rays) const {
        return rays >= Rays::telling + 0.02 * quantile(behind_row(6), 0.7) && is_bare(cell_, rays) &&
               fit(cell_).in_place <= 1 + rays / 20;
    }

    [[nodiscard]] bool seems_short() const {
        if (fit(cell_).support < 8 || fit(cell_).spread > 0.5) return false;
        std::vector<double> spreads;
        for (const int right : {-2, -1, 1, 2}) {
            if (const Cell* other = lattice_.beside(cell_, right); other != nullptr && other->designed)
                spreads.push_back(fit(*other).spread);
        }
        const auto [least, most] = std::ranges::minmax(view(cell_).on_wall);
        return quantile(spreads, 0.25) > 0.7 && (least > 0 || most < 20);
    }

private:
    [[nodiscard]] const View& view(const Cell& cell) const { return views_[lattice_.index_of(cell)]; }
    [[nodiscard]] const SlatFit& fit(const Cell& cell) const { return fits_[lattice_.index_of(cell)]; }
    [[nodiscard]] static double length_of(const Cell& cell) { return cell.heights.high - cell.heights.low; }

    /// Of all its points, rather than of their sample.
    [[nodiscard]] double points_on_slat(const Cell& cell) const {
        return fit(cell).support * view(cell).count / std::max(1., static_cast<double>(view(cell).points.size()));
    }

    /// It has no more than strays and mixed points.
    [[nodiscard]] bool is_bare(const Cell& cell, double expected) const {
        return fit(cell).type == any_type && points_on_slat(cell) <= std::max(2., 0.12 * expected) &&
               view(cell).count <= 3 + 0.4 * expected;
    }

    /// Judged by the poorer slats of its type nearby. A blade that every station sees nearly edge-on can slip between
    /// two lines of the scan, or be hidden from the one station that would have met it.
    [[nodiscard]] Expectation expectation() const {
        std::vector<Witnesses> all;
        double densest = 0;
        for (int type = 0; type < std::ssize(lattice_.outlines); ++type) {
            all.push_back(witnesses(type, 2));
            densest = std::max(densest, median(all.back().points) / breadth_of(type));
            for (int reach = 3; reach <= 5 && all.back().points.size() < 4; ++reach)
                all.back() = witnesses(type, reach);
        }
        Expectation least{1e9, true};
        for (int type = 0; type < std::ssize(all); ++type) {
            if (lattice_.has_types && type != cell_.type) continue;
            if (all[type].points.empty()) {
                const auto [points, is_sure] = by_other_types(type, all);
                least = {std::min(least.points, points), least.is_sure && is_sure};
                continue;
            }
            const double points = quantile(all[type].points, 0.25);
            const double lines = quantile(all[type].lines, 0.25);
            const bool is_aslant = points / breadth_of(type) < 0.3 * densest;
            const bool is_met = is_aslant
                                    ? lines >= 5 || (lines >= 3 && points >= 50) ||
                                          (points >= 25 && (lines_in_column(type) >= 6 ||
                                                            (median(all[type].lines) >= 3 && is_lit_from_all_sides())))
                                    : lines >= 2 && median(all[type].lines) >= 3;
            least = {std::min(least.points, points), least.is_sure && is_met};
        }
        return least;
    }

    /// For a type of which no slat is seen nearby, as when it was not delivered.
    [[nodiscard]] Expectation by_other_types(int type, const std::vector<Witnesses>& all) const {
        std::vector<double> points;
        for (int other = 0; other < std::ssize(all); ++other) {
            for (const double one : all[other].points) points.push_back(one * breadth_of(type) / breadth_of(other));
        }
        if (points.size() < 4) return {};
        return {0.5 * quantile(points, 0.25), is_lit_from_all_sides() || is_gone_far_and_wide()};
    }

    /// A blade is edge-on to a station over a few columns, and even there some lines of the scan meet its edge.
    [[nodiscard]] bool is_gone_far_and_wide() const {
        std::set<int> columns;
        for (int right = -10; right <= 10 && lattice_.has_types; ++right) {
            for (int up = -5; up <= 5; ++up) {
                const Cell* other = lattice_.beside(cell_, right, up);
                if (other == nullptr || other->type != cell_.type) continue;
                if (fit(*other).in_place >= 6) return false;
                if (view(*other).behind >= 20) columns.insert(right);
            }
        }
        return columns.size() >= 8;
    }

    /// Stations that stand apart light each other's shadows on the wall, and cannot all see a blade edge-on.
    [[nodiscard]] bool is_lit_from_all_sides() const {
        int shadowed = 0;
        int walls = 0;
        for (int right = -3; right <= 3; ++right) {
            for (int up = -2; up <= 2; ++up) {
                const Cell* other = lattice_.beside(cell_, right, up);
                if (other == nullptr || fit(*other).type == any_type || view(*other).behind < 50) continue;
                ++walls;
                shadowed += std::ranges::search_n(view(*other).lit, 3, 0U).empty() ? 0 : 1;
            }
        }
        return 4 * shadowed < walls;
    }

    /// The lines of a scan are upright, so what meets one slat of a column meets the others.
    [[nodiscard]] int lines_in_column(int type) const {
        int lines = 0;
        for (int up = -6; up <= 6; ++up) {
            const Cell* other = lattice_.beside(cell_, 0, up);
            if (other != nullptr && fit(*other).type == type) lines = std::max(lines, fit(*other).lines);
        }
        return lines;
    }

    [[nodiscard]] double breadth_of(int type) const { return length(size_of(lattice_.outlines[type].box())); }

    [[nodiscard]] Witnesses witnesses(int type, int reach) const {
        Witnesses found;
        for (int right = -reach; right <= reach; ++right) {
            for (int up = -reach; up <= reach; ++up) {
                const Cell* other = lattice_.beside(cell_, right, up);
                if (other == nullptr || !is_witness(*other, type)) continue;
                found.points.push_back(points_on_slat(*other) * length_of(cell_) / length_of(*other));
                found.lines.push_back(fit(*other).lines);
            }
        }
        return found;
    }

    /// A slat of this type, or one that should be and has too few points to tell.
    [[nodiscard]] bool is_witness(const Cell& other, int type) const {
        const SlatFit& found = fit(other);
        return found.type == type || (found.type == any_type && other.type == type && found.support >= 6);
    }

    /// The scan reaches past it on this side, along most of its length.
    [[nodiscard]] bool is_flanked(int side, double expected) const {
        for (int step = 1;; ++step) {
            const Cell* other = lattice_.beside(cell_, side * step);
            if (other == nullptr || !other->designed) return true;
            if (!is_bare(*other, expected)) return fit(*other).spread >= 0.5;
            if (view(*other).behind < 3) return false;
        }
    }

    /// What hides all of a slat hides much of a neighbour too, and the wall behind both.
    [[nodiscard]] bool is_by_shadow(double expected) const {
        const auto behind = [&](int right) {
            const Cell* other = lattice_.beside(cell_, right);
            return other == nullptr ? 0. : view(*other).behind;
        };
        if (expected >= 30 && behind(0) >= std::max(60., 0.7 * std::max(behind(-1), behind(1)))) return false;
        const auto is_dim = [&](std::pair<int, int> step) {
            const Cell* other = lattice_.beside(cell_, step.first, step.second);
            if (other == nullptr || !other->designed) return false;
            const double light = Surroundings(*other, lattice_, views_, fits_).light();
            const double count = view(*other).count;
            return fit(*other).type == any_type ? light < 0.7 && count < expected
                                                : light < 0.3 && count < std::max(0.6 * expected, 40.);
        };
        return std::ranges::any_of(std::array<std::pair<int, int>, 4>{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}}, is_dim);
    }

    /// The points behind the slats that were seen within so many columns, as for a cell of this length.
    [[nodiscard]] std::vector<double> behind_row(int reach) const {
        std::vector<double> others;
        for (int right = -reach; right <= reach; ++right) {
            const Cell* other = lattice_.beside(cell_, right);
            if (other != nullptr && fit(*other).type != any_type)
                others.push_back(view(*other).behind * length_of(cell_) / length_of(*other));
        }
        return others;
    }

    /// The points behind it, against those behind the brighter cells of its row, and give or take chance.
    [[nodiscard]] double light() const {
        const double own = view(cell_).behind;
        return (own + 1.5 * std::sqrt(own) + 1) / (quantile(behind_row(6), 0.7) + 1);
    }

    /// What hides a slat also darkens the wall behind it, while a gap lets more through.
    [[nodiscard]] bool is_lit_as_row() const {
        const std::vector<double> others = behind_row(4);
        const double usual = quantile(others, 0.25);
        return !others.empty() && view(cell_).behind >= std::max(3., 0.8 * usual - 1.5 * std::sqrt(usual));
    }

    /// Behind it the wall is lit without a break over more than a pitch, which no gap between two slats lets through.
    /// A break counts if it could be a slat's shadow and is no chance.
    [[nodiscard]] bool casts_no_shadow() const {
        constexpr int strips = View::strips;
        const double strip = lattice_.grid.pitch / strips;
        double width = 1e9;
        for (int type = 0; type < std::ssize(lattice_.outlines); ++type) {
            if (!lattice_.has_types || type == cell_.type)
                width = std::min(width, size_of(lattice_.outlines[type].box()).x);
        }
        const int shadow = static_cast<int>(std::max({2., 0.75 * width / strip, 6. * strips / view(cell_).behind}));
        const auto lit_to = [&](int side) {
            int reach = 0;
            for (int step = 0, dark = 0; step < 3 * strips / 2 && dark < shadow; ++step) {
                const int at = strips + (side > 0 ? strips / 2 + step : strips / 2 - 1 - step);
                const Cell* other = lattice_.beside(cell_, at / strips - 1);
                if (other == nullptr) return reach + strips / 2;  // The wall ends.
                dark = view(*other).lit[at % strips] > 0 ? 0 : dark + 1;
                if (dark == 0) reach = step + 1;
            }
            return reach;
        };
        return lit_to(-1) + lit_to(1) > strips + 1;
    }

    /// Where many slats are missing together, there is none to compare with. But then the bare wall is in plain view.
    [[nodiscard]] bool is_in_clearing() const {
        const auto is_clear = [&](const Cell* other) {
            if (other == nullptr) return false;
            const View& seen = view(*other);
            return fit(*other).type == any_type && std::ranges::min(seen.on_wall) >= 5 &&
                   20 * (seen.count + seen.before) <= seen.behind &&
                   std::ranges::count(seen.lit, 0U) <= View::strips / 2;
        };
        const auto clear = [&](int right) { return is_clear(lattice_.beside(cell_, right)); };
        const auto run = [&](int side) { return !clear(side) ? 0 : !clear(2 * side) ? 1 : !clear(3 * side) ? 2 : 3; };
        // Slats of several types cannot all be edge-on.
        std::set<int> types;
        for (int right = -run(-1); right <= run(1); ++right) types.insert(lattice_.beside(cell_, right)->type);
        return clear(0) && run(-1) + run(1) >= 3 &&
               (types.size() > 1 || run(-1) + run(1) == 6 || !lattice_.has_types) && casts_no_shadow();
    }

    const Cell& cell_;
    const Lattice& lattice_;
    const std::vector<View>& views_;
    const std::vector<SlatFit>& fits_;
};

}  // namespace

Absence absence_in(const Cell& cell, const Lattice& lattice, const std::vector<View>& views,
                   const std::vector<SlatFit>& fits, const Rays& rays) {
    const Surroundings surroundings(cell, lattice, views, fits);
    const double through = rays.through(cell, cell.type);
    if (surroundings.is_pierced(through)) return Absence::proven;
    const Absence absence = surroundings.absence();
    // A slat that is too dark to return a ray still stops it.
    const bool stops_rays = through < 2 && rays.are_known_at(cell, views[lattice.index_of(cell)]);
    return absence == Absence::proven && stops_rays ? Absence::likely : absence;
}

bool seems_short(const Cell& cell, const Lattice& lattice, const std::vector<View>& views,
                 const std::vector<SlatFit>& fits) {
    return Surroundings(cell, lattice, views, fits).seems_short();
}

}  // namespace slatwright::scanning
