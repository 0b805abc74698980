#include "geometry/capture/scan/search.hpp"

#include <fmt/core.h>

#include "core/base/machine.hpp"
#include "geometry/capture/scan/patch.hpp"
#include "geometry/capture/scan/seating.hpp"
#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

constexpr double everywhere = 1e4;
constexpr std::size_t most_seeds = 8;

/// The units in which the cloud could be as tall as a building, the likeliest first.
std::vector<Axes> units_for(const Cloud& cloud, const Lattice& lattice, Axes way) {
    std::vector<double> heights;
    for (std::size_t i = 0; i < cloud.points.size(); i += 1 + cloud.points.size() / 50'000)
        heights.push_back(way(point_of(cloud.points[i])).z);
    const double height = quantile(heights, 0.998) - quantile(heights, 0.002);
    const double without_strays = quantile(heights, 0.95) - quantile(heights, 0.05);
    std::vector<Axes> units{{"metres", 1},
                            cloud.names_us_feet ? Axes{"US survey feet", 1200. / 3937} : Axes{"feet", 0.3048},
                            {"millimetres", 0.001},
                            {"centimetres", 0.01},
                            {"inches", 0.0254}};
    for (Axes& axes : units) axes = {axes.unit, axes.metres, way.is_mirrored, way.is_y_up};
    const double designed = lattice.heights.high - lattice.heights.low;
    std::erase_if(units, [&](const Axes& axes) {
        return height * axes.metres < 0.4 * std::min(designed, 2.) || without_strays * axes.metres > 150 + 2 * designed;
    });
    std::ranges::stable_sort(
        units, {}, [&](const Axes& axes) { return std::abs(std::log(height * axes.metres / (designed + 2))); });
    return units;
}

std::vector<Axes> likeliest_units(const Cloud& cloud, const Lattice& lattice, Axes way) {
    std::vector<Axes> units = units_for(cloud, lattice, way);
    units.resize(std::min<std::size_t>(units.size(), 2));
    return units;
}

/// Slats stand where the pose has them, rather than a wall or foliage.
bool shows_slats(const Glance& glance, const Lattice& lattice) {
    const bool is_varied = 20 * glance.commonest < 19 * glance.typed || std::ranges::max(lattice.shares) > 0.8;
    return glance.typed >= std::min<std::size_t>(12, (lattice.slats + 1) / 2) && 3 * glance.typed > glance.occupied &&
           is_varied && !(glance.has_wall_before && !lattice.has_types);
}

bool shows_design(const Glance& glance, const Lattice& lattice) {
    return shows_slats(glance, lattice) &&
           (!lattice.has_types || is_beyond_chance(glance.agreeing, glance.typed, lattice));
}

/// One way to lay the cloud on the design.
struct Placing {
    Pose pose;
    double support = 0;
    double doubt = 0;             ///< A rival with less than this much less is as good.
    bool has_rival_rows = false;  ///< It fits as well some rows higher or lower.
};

/// What a search in one unit came to.
struct Outcome {
    std::optional<Pose> pose;
    Glance glance;  ///< Of that pose, or else of the best that was given up.
    bool is_ambiguous = false;
    bool fits_inside_out = false;  ///< The types agree, but only with the wall before the slats.
};

class Search {
public:
    Search(const Cloud& cloud, const Axes& axes, const Lattice& lattice)
        : lattice_(lattice),
          tiles_(cloud, axes, lattice.grid.pitch),
          seeds_(tiles_.seeds(most_seeds)),
          unmoved_{.shift = axes(cloud.origin)} {}

    /// By the pattern of types in a few columns.
    [[nodiscard]] Outcome by_types(std::size_t seeds = most_seeds) {
        Outcome outcome;
        for (std::size_t seed = 0; seed < std::min(seeds, seeds_.size()); ++seed) {
            const std::vector<Patch>& patches = patches_of(seed);
            std::vector<Match> matches(patches.size());
            machine::share_out(patches.size(),
                               [&](std::size_t i) { matches[i] = match_of(patches[i], tiles_, lattice_); });
            const auto best = std::ranges::max_element(matches, {}, &Match::score);

            if (best == matches.end() || best->score <= 1.3 * best->rival) continue;
            const Pose pose = grown(best->pose, seeds_[seed].place, everywhere, tiles_, lattice_, true);
            Glance glance = glance_at(pose, tiles_, lattice_);
            if (!shows_design(glance, lattice_)) continue;
            if (!glance.is_inside_out) return {pose, std::move(glance)};
            outcome.fits_inside_out = true;
        }
        return outcome;
    }

    /// Moves a pose that the types gave to where the outline wants it.
    [[nodiscard]] Outcome seated(const Outcome& outcome) const {
        const std::optional<Pose> pose = reseated(*outcome.pose, outcome.glance, unmoved_, tiles_, lattice_);
        if (!pose) return outcome;
        const Lattice blank = lattice_.with_types({});
        const Point3 middle = outcome.glance.slats[outcome.glance.slats.size() / 2].middle;
        const Point2 start = Frame{in_plan(outcome.pose->shift), outcome.pose->turn}.local(in_plan(middle));
        const Pose better = grown(*pose, start, everywhere, tiles_, blank, true);
        return {better, glance_at(better, tiles_, lattice_)};
    }

    /// By the extent of all that was scanned, for a design whose types are not known or repeat.
    [[nodiscard]] Outcome by_extent(const Reference& reference, const std::vector<bool>& chosen) {
        const std::vector<Point3> points = tiles_.sample(30'000, [](Point2) { return true; });
        Outcome outcome;
        for (std::size_t seed = 0; seed < std::min<std::size_t>(seeds_.size(), 3); ++seed) {
            std::vector<Placing> placings;
            std::vector<Frame> tried;
            for (const Patch& patch : patches_of(seed)) {
                const auto is_alike = [&](const Frame& frame) { return dot(frame.tangent, patch.frame.tangent) > 0; };
                if (std::ranges::any_of(tried, is_alike)) continue;
                const std::vector<Placing> more = placings_of(patch, points, chosen);
                if (more.empty()) continue;
                Glance glance = glance_at(more.front().pose, tiles_, lattice_);
                if (shows_slats(glance, lattice_) || glance.has_wall_before) tried.push_back(patch.frame);
                if (!shows_slats(glance, lattice_) || glance.is_inside_out) continue;
                if (shows_design(glance, lattice_)) placings.insert(placings.end(), more.begin(), more.end());
                if (glance.typed > outcome.glance.typed) outcome.glance = std::move(glance);
            }
            if (!placings.empty()) return decided(std::move(placings), points, reference);
            if (outcome.glance.typed > 0) break;
        }
        return outcome;
    }

private:
    const std::vector<Patch>& patches_of(std::size_t seed) {
        if (seed == patches_.size()) patches_.push_back(patches_at(seeds_[seed], tiles_, lattice_));
        return patches_[seed];
    }

    /// With the patch at each column of the chosen facades in turn. The best come first.
    [[nodiscard]] std::vector<Placing> placings_of(const Patch& patch, std::vector<Point3> points,
                                                   const std::vector<bool>& chosen) const {
        constexpr std::size_t most = 32;
        const Frame& model = lattice_.columns[patch.model].frame;
        const Pose near = grown(pose_between(patch.frame, model, 0), patch.frame.origin, 20 * lattice_.grid.pitch,
                                tiles_, lattice_, false);
        const Point2 back{near.turn.x, -near.turn.y};
        const Frame frame{turned(model.origin - in_plan(near.shift), back), turned(model.tangent, back)};
        Random(4).shuffle(points);
        const auto few = std::span(points).first(
            std::min({points.size(), std::size_t{4000}, 200 + 4'000'000 / lattice_.columns.size()}));
        std::vector<Placing> placings;
        for (const Column& column : lattice_.columns) {
            if (!chosen[column.facade]) continue;
            const Pose pose = pose_between(frame, column.frame, 0);
            placings.push_back({pose, support_of(pose, few, lattice_, false)});
        }
        std::ranges::stable_sort(placings, std::greater{}, &Placing::support);
        const auto is_poor = [&](const Placing& one) { return one.support < 0.8 * placings.front().support; };
        placings.erase(std::ranges::find_if(placings, is_poor), placings.end());
        // What is cut off here might have been as good.
        const bool is_cut = placings.size() > most && placings[most].support > 0.99 * placings.front().support;
        placings.resize(std::min(placings.size(), most));
        machine::share_out(placings.size(), [&](std::size_t i) {
            placings[i] = raised(settled(placings[i].pose, few, lattice_, false), points);
            placings[i].has_rival_rows = placings[i].has_rival_rows || is_cut;
        });
        std::ranges::stable_sort(placings, std::greater{}, &Placing::support);
        return placings;
    }

    [[nodiscard]] Placing raised(Pose pose, const std::vector<Point3>& points) const {
        const std::vector<double> heights = each(points, [](Point3 point) { return point.z; });
        const double row = lattice_.grid.cell_height();
        const Interval range{lattice_.heights.low - quantile(heights, 0.999),
                             lattice_.heights.high - quantile(heights, 0.001)};
        const Rises rises = rises_of(pose, points, lattice_, range, row / 16, rough_blur(lattice_));
        const std::ptrdiff_t best = rises.best();
        pose.shift.z += rises.rise(best);
        std::set<const Column*> columns;
        for (const Point3 point : points) columns.insert(lattice_.contact(pose(point), true).column);
        // A third of what a column or a row holds.
        Placing placing{pose, rises.support[best], rises.support[best] / 3 / static_cast<double>(columns.size())};
        const double row_doubt =
            placing.support / 5 * row / std::max(row, lattice_.heights.high - lattice_.heights.low);
        const auto is_as_good = [&](double support) { return support > placing.support - row_doubt; };
        const auto lowest = std::ranges::find_if(rises.support, is_as_good);
        placing.has_rival_rows =
            std::find_if(rises.support.rbegin(), rises.support.rend(), is_as_good).base() - lowest > 14;
        return placing;
    }

    [[nodiscard]] bool spells_text(const Glance& glance, const Reference& reference) const {
        if (reference.key == nullptr || !reference.key->has_text) return false;
        Sequence sequence = blank_of(reference.screen);
        for (const Cell& cell : lattice_.cells) {
            const Column& column = lattice_.columns[cell.column];
            std::vector<std::string>& rows = sequence[column.facade].rows;
            if (const int type = glance.types[lattice_.index_of(cell)]; type != any_type)
                rows[rows.size() - cell.row][column.number - 1] = reference.screen.types[type].symbol;
        }
        return decode(sequence, *reference.key).intact;
    }

    /// Of placings that fit equally, the one in the design's own coordinates wins, or one that spells the text.
    [[nodiscard]] Outcome decided(std::vector<Placing> placings, const std::vector<Point3>& points,
                                  const Reference& reference) const {
        const Placing best = std::ranges::max(placings, {}, &Placing::support);
        std::erase_if(placings, [&](const Placing& one) { return one.support < best.support - best.doubt; });
        const auto with = [&](const Pose& pose) { return Outcome{pose, glance_at(pose, tiles_, lattice_)}; };
        if (placings.size() == 1 && !best.has_rival_rows) return with(best.pose);
        if (support_of(unmoved_, points, lattice_, true) > 0.97 * best.support) return with(unmoved_);
        for (const Placing& placing : placings) {
            if (Outcome outcome = with(placing.pose); !lattice_.has_types && spells_text(outcome.glance, reference))
                return outcome;
        }
        return {.is_ambiguous = true};
    }

    const Lattice& lattice_;
    Tiles tiles_;
    std::vector<Seed> seeds_;
    std::deque<std::vector<Patch>> patches_;  ///< Of the seeds tried so far.
    Pose unmoved_;
};

[[noreturn]] void refuse_ambiguous(const Lattice& lattice, const std::string& place) {
    throw InputError(fmt::format(
        "{} fits the design in more than one place, so its slats cannot be told their tags: it shows a part, or an "
        "outer row or column is missing. {}Scan the facade to both "
        "ends and from bottom to top and name it with --facade, or give the scan in the project's coordinates.",
        place, lattice.has_types ? "" : "A key knows the cells but not their types: --project would settle it. "));
}

/// The slats have the design's pattern, but turned round or mirrored. Gives the pose if the building's shape shows that
/// the cloud is right and the slats are not, and nothing if they have not that pattern either.
std::optional<Outcome> wrong_way_round(const Cloud& cloud, const Axes& axes, const Reference& reference,
                                       const std::vector<bool>& chosen, const Lattice& lattice, bool is_reversed,
                                       const std::string& place) {
    const Outcome mirrored =
        is_reversed ? Outcome{} : Search(cloud, {axes.unit, axes.metres, true}, lattice).by_types(3);
    if (!is_reversed && !mirrored.pose && !mirrored.fits_inside_out) return std::nullopt;
    const Lattice blank = lattice.with_types({});
    Outcome outcome = Search(cloud, axes, blank).by_extent(reference, chosen);
    if (outcome.pose && 4 * outcome.glance.typed > 5 * mirrored.glance.typed) return outcome;
    if (mirrored.pose) {
        throw InputError(place +
                         " shows the mirror image of the design. Either the cloud is mirrored: if its northing comes "
                         "before its easting, export it again with X east and Y north. Or the screen was built so, "
                         "with its left and right slats swapped or from the wrong end: look on site.");
    }
    throw InputError(fmt::format(
        "{} shows the design's pattern, but {}: it fits only with the wall before the slats. To have the wrong slats "
        "listed, scan the facade to both ends and from bottom to top, and name it with --facade.",
        place, is_reversed ? "fitted from right to left" : "with its left and right slats swapped"));
}

/// Tries the ways in which a cloud is commonly wrong, to name the reason.
[[noreturn]] void refuse_unfit(const Cloud& cloud, const Reference& reference, const Lattice& lattice,
                               const Glance& best, const std::optional<Axes>& unit, const std::string& place) {
    const auto fits = [&](const Axes& axes) {
        Search search(cloud, axes, lattice);
        if (lattice.has_types) return search.by_types(3).pose.has_value();
        const Outcome outcome = search.by_extent(reference, std::vector(reference.screen.facades.size(), true));
        return outcome.pose || outcome.is_ambiguous;
    };
    if (!unit && std::ranges::any_of(likeliest_units(cloud, lattice, {.is_y_up = true}), fits))
        throw InputError(place + " has Y up. Export it again with Z up.");
    if (unit) {
        throw InputError(fmt::format(
            "{} shows slats on the design's grid, but not its pattern: at best {} of {} have the designed type. It is "
            "another building, text or revision, or too small a part to place. Check the project.",
            place, grouped(static_cast<std::int64_t>(best.agreeing)), counted(best.typed, "slat")));
    }
    throw InputError(fmt::format(
        "{} does not show the design: in its {}, no row of these slats at a pitch of {:g} m was found in any unit. "
        "Check that it is this building, that it is level with Z up, and that it has 30 points or more on a slat.",
        place, counted(cloud.points.size(), "point"), lattice.grid.pitch));
}

}  // namespace

Registration registered(const Cloud& cloud, const Reference& reference, const std::vector<bool>& chosen,
                        Lattice& lattice, const std::string& place) {
    // On the slats as they were found, so that wrong ones do not pull.
    const auto finished = [&](const Axes& axes, const Outcome& outcome) {
        std::vector<int> types = outcome.glance.types;
        for (std::size_t i = 0; i < types.size(); ++i) {
            if (!lattice.has_types) lattice.cells[i].type = types[i];
            if (types[i] == any_type) types[i] = lattice.cells[i].type;
        }
        return polished(cloud, axes, *outcome.pose, lattice.with_types(types));
    };
    Glance best;
    std::optional<Axes> unit;
    bool is_reversed = false;
    for (const Axes& axes : units_for(cloud, lattice, {})) {
        Search search(cloud, axes, lattice);
        Outcome outcome = lattice.has_types ? search.by_types() : Outcome{};
        is_reversed = outcome.fits_inside_out;
        if (!outcome.pose) outcome = search.by_extent(reference, chosen);
        if (outcome.is_ambiguous) refuse_ambiguous(lattice, place);
        if (outcome.pose) return finished(axes, lattice.has_types ? search.seated(outcome) : outcome);
        if (is_reversed) {
            unit = axes;
            break;
        }
        if (outcome.glance.typed <= best.typed) continue;
        best = std::move(outcome.glance);
        unit = axes;
        if (best.typed >= 50) break;
    }
    for (const Axes& axes : unit ? std::vector{*unit} : likeliest_units(cloud, lattice, {})) {
        if (!lattice.has_types) break;
        if (const auto outcome = wrong_way_round(cloud, axes, reference, chosen, lattice, is_reversed, place))
            return finished(axes, *outcome);
    }
    refuse_unfit(cloud, reference, lattice, best, unit, place);
}

}  // namespace slatwright::scanning
