#include "geometry/capture/scan/slat_fit.hpp"

#include <bit>
#include <numbers>

#include "core/base/machine.hpp"
#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

/// Half the angle between the standard blades: beyond it, a slat reads as another type.
constexpr double most_turn = 31;

/// How many more points one explanation must have than another to prove it.
double proof_among(double points) { return std::max(5., 0.05 * points); }

/// Turns the points back, so that they meet the outline in its place.
Frame frame_of(Stance stance) { return {stance.shift, direction(stance.turn)}; }

std::vector<Point2> plan_of(const View& view) {
    std::vector<Point2> points;
    points.reserve(view.points.size());
    for (const Spot spot : view.points) points.push_back({spot.x, spot.y});
    return points;
}

double spread_of(const std::vector<Spot>& points) {
    unsigned eighths = 0;
    for (const Spot spot : points) eighths |= 1U << std::clamp(static_cast<int>(8 * spot.z), 0, 7);
    return std::popcount(eighths) / 8.;
}

/// Those that have three others `within` so many metres in plan.
std::vector<Point2> stacked(const std::vector<Point2>& points, double within) {
    std::vector<Point2> kept = points;
    std::erase_if(kept, [&](Point2 point) {
        return std::ranges::count_if(points, [&](Point2 other) { return length(other - point) < within; }) < 4;
    });
    return kept;
}

/// Mixed points are strewn along a ray, while those of a face stand above one another.
int lines_in(const std::vector<Spot>& points, double apart) {
    std::vector<std::pair<Point2, int>> lines;
    for (const Spot spot : points) {
        const Point2 place{spot.x, spot.y};
        const auto line =
            std::ranges::find_if(lines, [&](const auto& one) { return length(one.first - place) < apart; });
        if (line == lines.end()) {
            lines.emplace_back(place, 1);
        } else {
            ++line->second;
        }
    }
    return static_cast<int>(std::ranges::count_if(lines, [](const auto& one) { return one.second >= 4; }));
}

}  // namespace

// The registration has an error too, for which the tolerance is widened.
SlatFitter::SlatFitter(const Lattice& lattice, Scatter scatter, const Tolerance& tolerance)
    : lattice_(lattice),
      blur_(std::max({1.6 * scatter.noise, 0.8 * scatter.doubling, 0.004})),
      tolerated_{tolerance.distance + 0.002 + scatter.doubling, tolerance.angle + 0.2} {}

SlatFitter::Trial SlatFitter::tried(const Points& points, int type, Stance stance) const {
    Trial trial{stance};
    const Frame frame = frame_of(stance);
    for (const Point2 point : points) {
        const Touch touch = lattice_.outlines[type].touch(frame.local(point));
        // Noise, and the smear of a ray that grazes a face, must not make one stance better than another.
        const double weight = closeness(std::max(0., std::abs(touch.gap) - 0.75 * blur_), 0.8 * blur_);
        trial.support += weight;
        trial.exposure += weight * touch.exposure;
    }
    trial.exposure /= trial.support + 1e-9;
    return trial;
}

Stance SlatFitter::limited(Stance stance, Limit limit) {
    return {std::min(1., limit.shift / (length(stance.shift) + 1e-12)) * stance.shift,
            std::clamp(stance.turn, -limit.turn, limit.turn)};
}

Stance SlatFitter::stepped(const Points& points, int type, Stance stance, Limit limit, double blur) const {
    const Frame frame = frame_of(stance);
    LeastSquares<3> squares;
    double total = 1;
    for (const Point2 point : points) {
        const Point2 local = frame.local(point);
        const Touch touch = lattice_.outlines[type].touch(local);
        const double weight = closeness(touch.gap, blur);
        if (weight > 0) squares.add({touch.normal.x, touch.normal.y, cross(local, touch.normal)}, touch.gap, weight);
        total += weight;
    }
    auto step = LeastSquares(squares).solved({0.03 * total, 0.03 * total, 2e-4 * total});
    if (const double turn = stance.turn + degrees(step[2]); std::abs(turn) > limit.turn) {
        squares.add({0, 0, 1}, radians(std::copysign(limit.turn, turn) - stance.turn), 100 * total);
        step = std::move(squares).solved({0.03 * total, 0.03 * total, 2e-4 * total});
    }
    const auto [x, y, turn] = step;
    return limited({frame.global({x, y}), stance.turn + degrees(turn)}, limit);
}

SlatFitter::Trial SlatFitter::descended(const Points& points, int type, Stance start, Limit limit,
                                        double first_blur) const {
    Stance stance = start = limited(start, limit);
    for (const double share : {1., 0.7, 0.45, 0.25, 0., 0.})
        stance = stepped(points, type, stance, limit, std::max(blur_, share * first_blur));
    return std::ranges::max({tried(points, type, start), tried(points, type, stance)}, {}, &Trial::support);
}

SlatFitter::Trial SlatFitter::held(const Points& points, int type, Stance towards) const {
    Trial best = descended(points, type, {}, tolerated_, 0.012);
    if (towards == Stance{}) return best;
    for (const Stance start : {towards, Stance{towards.shift}, Stance{{}, towards.turn}})
        best = std::ranges::max({best, descended(points, type, start, tolerated_, 0.012)}, {}, &Trial::support);
    return best;
}

/// Of stances that fit alike, the one nearest to the design wins, and one that shows its face rather than its back.
SlatFitter::Trial SlatFitter::roaming(const Points& points, int type, const Trial& held) const {
    const Limit limit{std::max(std::min(slat_reach, 0.45 * lattice_.grid.pitch), tolerated_.shift),
                      std::max(most_turn, tolerated_.turn)};
    const auto merit = [](const Trial& trial) {
        const double deviation = length(trial.stance.shift) + std::abs(trial.stance.turn) / 400;
        return trial.support * (1 - 0.5 * deviation + 0.04 * trial.exposure);
    };
    Points few;
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / 48) few.push_back(points[i]);
    std::vector<Trial> trials;
    for (const double turn : {0, -12, 12, -24, 24}) trials.push_back(descended(few, type, {{}, turn}, limit, 0.03));
    for (int way = 0; way < 16; ++way)
        trials.push_back(
            descended(few, type, {(way % 2 == 0 ? 0.3 : 0.7) * limit.shift * direction(22.5 * way)}, limit, 0.025));
    Trial best = descended(points, type, std::ranges::max(trials, {}, merit).stance, limit, 0.012);
    const Stance found = best.stance;
    for (int way = 0; way < 6; ++way) {
        const Stance start{found.shift + 0.028 * direction(60 * way + 30), found.turn};
        best = std::ranges::max({best, descended(points, type, start, limit, 0.012)}, {}, merit);
    }
    // Along its own width, a blade may slide between two lines of the scan unnoticed.
    const Stance slid = best.stance;
    const Point2 lie = turned(lattice_.outlines[type].lie(), direction(slid.turn));
    for (const double share : {0.25, 0.5, 0.75, 1.})
        best = std::ranges::max(
            {best, tried(points, type, {slid.shift - share * dot(slid.shift, lie) * lie, slid.turn})}, {}, merit);
    return std::ranges::max({held, best}, {}, merit);
}

/// The best first. A type that must leave its place to fit has to earn that.
std::vector<SlatFitter::Candidate> SlatFitter::candidates(const Points& points) const {
    std::vector<Candidate> all;
    for (int type = 0; type < std::ssize(lattice_.outlines); ++type) {
        const Trial trial = held(points, type, {});
        all.push_back({type, trial, trial, trial.support});
    }
    std::ranges::stable_sort(all, std::greater{}, &Candidate::worth);
    const auto count = static_cast<double>(points.size());
    const double best = all.front().worth;
    for (Candidate& one : all) {
        const double proof = proof_among(best);
        const bool is_in_question = count - best >= proof && (&one == &all.front() || best <= 0.7 * count);
        const bool may_be_part = lattice_.outlines[one.type].is_smaller_than(lattice_.outlines[all.front().type]) &&
                                 one.worth > 0.3 * best && one.worth < best - proof;
        if (!is_in_question && !may_be_part) continue;
        one.free = roaming(points, one.type, one.held);
        one.held = held(points, one.type, one.free.stance);
        one.worth = std::max(one.held.support, one.free.support - proof);
    }
    std::ranges::stable_sort(all, std::greater{}, &Candidate::worth);
    return all;
}

/// The points of a narrow slat lie on a wider or deeper one too. Then the narrow one is told, and put first, if they
/// cover it closely from edge to edge and end there.
bool SlatFitter::is_told(std::vector<Candidate>& ranked, const Points& points, double margin) const {
    const auto tied =
        std::ranges::find_if(ranked, [&](const Candidate& one) { return one.worth <= ranked[0].worth - margin; });
    if (tied - ranked.begin() == 1) return true;
    std::ranges::stable_sort(ranked.begin(), tied, {},
                             [&](const Candidate& one) { return lattice_.outlines[one.type].girth(); });
    const Outline& narrow = lattice_.outlines[ranked[0].type];
    const Outline& wide = lattice_.outlines[ranked[1].type];
    if (!narrow.is_smaller_than(wide)) return false;
    const Point2 excess = size_of(wide.box()) - size_of(narrow.box());
    const Point2 way = excess.x >= excess.y ? Point2{1, 0} : Point2{0, 1};
    std::vector<double> places;
    const Frame frame = frame_of(ranked[1].free.stance);
    for (const Point2 point : points) {
        if (std::abs(wide.touch(frame.local(point)).gap) < 1.5 * blur_) places.push_back(dot(point, way));
    }
    if (places.size() < 12) return false;
    std::ranges::sort(places);
    double gap = 0;
    for (std::size_t i = 1; i < places.size(); ++i) gap = std::max(gap, places[i] - places[i - 1]);
    const double seen = places.back() - places.front();
    return seen > 1.5 * gap && std::abs(dot(size_of(narrow.box()), way) - seen) < 2 * gap + 2 * blur_ &&
           dot(size_of(wide.box()), way) - seen > 2 * gap + 4 * blur_;
}

/// A ray that splits at an edge leaves mixed points all the way to the wall, in a line that a blade can fit. Gives how
/// many of the slat's points may be such, by those that go on behind it.
double SlatFitter::wake_of(const View& view, int type, Stance stance) const {
    const Frame frame = frame_of(stance);
    const auto follows = [&](Spot spot) {
        return lattice_.outlines[type].is_in_wake(frame.local({spot.x, spot.y}), 2 * blur_);
    };
    const double sampled = static_cast<double>(view.points.size()) / view.count;
    const double count = static_cast<double>(std::ranges::count_if(view.points, follows)) +
                         sampled * static_cast<double>(std::ranges::count_if(view.between, follows));
    return 2.5 * count + 4 * std::sqrt(std::max(count - 1, 0.));
}

std::vector<Spot> SlatFitter::points_on(const View& view, int type, Stance stance) const {
    std::vector<Spot> on = view.points;
    const Frame frame = frame_of(stance);
    std::erase_if(on, [&](Spot spot) {
        return std::abs(lattice_.outlines[type].touch(frame.local({spot.x, spot.y})).gap) > 2 * blur_;
    });
    return on;
}

SlatFit SlatFitter::fit(const Cell& cell, const View& view) const {
    const Points points = plan_of(view);
    const auto as_designed = static_cast<double>(std::ranges::count_if(points, [&](Point2 point) {
        return std::abs(lattice_.touch(point, lattice_.has_types ? cell.type : any_type).gap) < 2 * blur_;
    }));
    if (points.size() < 4) return {.support = static_cast<double>(points.size()), .in_place = as_designed};
    std::vector<Candidate> ranked = candidates(points);
    // A finding needs more than a slat that is as designed.
    const bool surprises = !cell.designed || (lattice_.has_types && ranked[0].type != cell.type);
    const double worth = ranked[0].worth;
    const bool has_type = is_told(ranked, points, surprises ? std::max(6., 0.12 * worth) : std::max(3.5, 0.1 * worth));
    const auto& [type, in_place, anywhere, ignored] = ranked[0];
    const double wake = wake_of(view, type, anywhere.stance);
    double lead = anywhere.support - in_place.support - wake;
    if (wake > 0 && lead > 0) {
        const Points firm = stacked(points, 2 * blur_);
        lead = std::min(lead, tried(firm, type, anywhere.stance).support - tried(firm, type, in_place.stance).support);
    }
    const double gain = lead / proof_among(anywhere.support);
    SlatFit fit{.stance = gain >= 1 ? anywhere.stance : in_place.stance, .is_off = gain >= 1, .in_place = as_designed};
    const std::vector<Spot> on = points_on(view, type, fit.stance);
    fit.support = static_cast<double>(on.size());
    fit.spread = spread_of(on);
    fit.lines = lines_in(on, std::max(0.015, 2.5 * blur_));

    // Posts and brackets may stand beside a slat that is in its place, but no finding rests on a crowded cell.
    const bool is_finding = surprises || fit.is_off;
    const auto within = std::ranges::count_if(points, [&](Point2 point) { return lattice_.is_at_slat(point, 0.02); });
    const double share =
        fit.support /
        static_cast<double>(!cell.designed || fit.is_off ? std::ssize(points) : std::max<std::ptrdiff_t>(within, 1));
    const bool is_clean = share >= (cell.designed ? 0.6 : 0.75);
    const bool is_enough = is_finding ? fit.support >= 10 + wake && fit.spread > 0.3 && fit.lines >= 2
                                      : fit.support >= 6 && fit.spread > 0.2;
    const bool is_astray = !cell.designed && (length(fit.stance.shift) > 0.06 || std::abs(fit.stance.turn) > 12);
    if (has_type && is_clean && is_enough && !is_astray) fit.type = type;
    const bool is_unexplained = fit.type == any_type && 2 * in_place.support < static_cast<double>(within);
    fit.is_strange = (!is_clean || is_unexplained) && points.size() >= 30;
    const bool seems_off =
        length(anywhere.stance.shift) > 2 * tolerated_.shift || std::abs(anywhere.stance.turn) > 2 * tolerated_.turn;
    // Either it was seen from behind alone, or it stands too near the wall by its own thickness.
    const bool shows_back = in_place.exposure < 0.1 && lattice_.outlines[type].thickness() > 2 * tolerated_.shift;
    fit.is_doubtful = !fit.is_off && ((gain > 0.6 && seems_off) || shows_back);
    return fit;
}

SlatFitter::Gaps SlatFitter::gaps_in(const View& view) const {
    constexpr double farthest = 0.045;
    const Points points = plan_of(view);
    const Candidate best = candidates(points).front();
    Stance stance = best.free.stance;
    for (const double blur : {0.012, 0.008, blur_, blur_, blur_, blur_, blur_, blur_})
        stance = stepped(points, best.type, stance, {slat_reach, most_turn}, blur);
    const auto gaps_of = [&](const Points& some) {
        std::vector<double> gaps = each(
            some, [&](Point2 point) { return lattice_.outlines[best.type].touch(frame_of(stance).local(point)).gap; });
        std::erase_if(gaps, [](double gap) { return std::abs(gap) > farthest; });
        return gaps;
    };
    Gaps gaps{gaps_of(points), gaps_of(stacked(points, 0.006))};
    if (2 * gaps.all.size() < points.size()) return {};
    if (2 * gaps.firm.size() < gaps.all.size()) gaps.firm.clear();
    for (std::size_t i = 1; i < gaps.all.size(); ++i) gaps.steps.push_back(gaps.all[i] - gaps.all[i - 1]);
    // Coarsely rounded coordinates repeat, which is no sign of a quiet station.
    const auto is_repeat = [](double step) { return std::abs(step) < 5e-5; };
    if (3 * std::ranges::count_if(gaps.steps, is_repeat) > std::ssize(gaps.steps)) std::erase_if(gaps.steps, is_repeat);
    return gaps;
}

Scatter SlatFitter::scatter(const std::vector<View>& views, double about_design) const {
    std::vector<const View*> some;
    for (const View& view : views) {
        if (view.points.size() >= 20) some.push_back(&view);
    }
    Random(7).shuffle(some);
    std::vector<Gaps> gaps(std::min<std::size_t>(some.size(), 80));
    machine::share_out(gaps.size(), [&](std::size_t i) { gaps[i] = gaps_in(*some[i]); });
    const auto size_at = [&](std::vector<double> Gaps::* kind, double share) {
        std::vector<double> sizes;
        for (const Gaps& one : gaps) {
            for (const double gap : one.*kind) sizes.push_back(std::abs(gap));
        }
        return sizes.size() < 200 ? 0 : quantile(sizes, share);
    };
    // Each is the standard deviation that would give it. A slat's own fit takes up some of the noise.
    const double core = 1.48 * size_at(&Gaps::all, 0.5);
    const double tail = size_at(&Gaps::firm, 0.95) / 1.96;
    const double grain = 1.48 * size_at(&Gaps::steps, 0.5) / std::numbers::sqrt2;
    const bool is_doubled = tail > 1.4 * grain + 0.0003;
    return {core > 0 ? std::min(about_design, std::max(1.5 * core, 0.0005)) : about_design,
            is_doubled ? 3 * std::sqrt(tail * tail - grain * grain) : 0};
}

Resolution SlatFitter::resolution(const std::vector<View>& views, const std::vector<SlatFit>& fits) const {
    std::vector<std::size_t> cells;
    for (std::size_t i = 0; i < fits.size(); ++i) {
        if (fits[i].type != any_type && !fits[i].is_off) cells.push_back(i);
    }
    Random(5).shuffle(cells);
    cells.resize(std::min<std::size_t>(cells.size(), 120));
    const auto least = [&](std::initializer_list<double> sizes, const auto& stance_of) -> std::optional<double> {
        for (const double size : sizes) {
            std::size_t noticed = 0;
            for (std::size_t i = 0; i < cells.size(); ++i) {
                const SlatFit& fit = fits[cells[i]];
                const Stance moved = stance_of(size, static_cast<double>(i));
                Points points;
                for (const Spot spot : views[cells[i]].points)
                    points.push_back(frame_of(moved).global(frame_of(fit.stance).local({spot.x, spot.y})));
                const double support = tried(points, fit.type, moved).support;
                const double in_place = held(points, fit.type, moved).support;
                noticed += support - in_place >= proof_among(support) ? 1 : 0;
            }
            if (!cells.empty() && 4 * noticed >= 3 * cells.size()) return size;
        }
        return std::nullopt;
    };
    return {least({0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.15},
                  [](double size, double i) { return Stance{size * direction(137.5 * i)}; }),
            least({1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30},
                  [](double size, double i) { return Stance{{}, std::fmod(i, 2) == 0 ? size : -size}; })};
}

}  // namespace slatwright::scanning
