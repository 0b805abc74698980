#include "geometry/audit/screens.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "geometry/shapes/median.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::auditing {
namespace {

constexpr double max_offset = 3;
constexpr std::size_t min_stacks = 3;
constexpr std::size_t samples = 9;

using Family = std::vector<const Prism*>;

bool is_fin(const Prism& prism) {
    const double radius = radius_of(prism.outline);
    return prism.is_plain && radius > 0.015 && radius < 1 && prism.length > std::max(0.25, radius) &&
           prism.lean + prism.warp < 0.05 * prism.length;
}

/// Fins of about one length.
std::vector<Family> families_of(const std::vector<Prism>& prisms) {
    Family fins;
    for (const Prism& prism : prisms) {
        if (is_fin(prism)) fins.push_back(&prism);
    }
    std::ranges::stable_sort(fins, {}, &Prism::length);
    std::vector<Family> families;
    for (const Prism* fin : fins) {
        if (families.empty() || fin->length > 1.04 * families.back().back()->length) families.emplace_back();
        families.back().push_back(fin);
    }
    for (Family& family : families) std::ranges::sort(family);
    return families;
}

/// The gap between two neighbouring fins, at half their height.
struct Gap {
    Point3 middle;
    Point2 along;  ///< From one fin to the next.
    const Prism* fin = nullptr;
    const Prism* next = nullptr;

    [[nodiscard]] Point2 tangent() const { return (1 / length(along)) * along; }
    [[nodiscard]] Point2 local(Point2 point) const {
        return turned(point - in_plan(middle), {tangent().x, -tangent().y});
    }

    /// Along the line, and across it.
    [[nodiscard]] Point2 size_of(const Prism* prism) const {
        const Box box = bounds(placed(prism->outline, -angle_of(along)));
        return box.high - box.low;
    }
};

std::vector<Gap> gaps_of(const Line& line) {
    std::vector<Gap> gaps;
    const std::size_t count = std::min(samples, line.size() - 1);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t at = (2 * i + 1) * (line.size() - 1) / (2 * count);
        const Point2 along = line[at + 1].point - line[at].point;
        const Prism* fin = line[at].fins[i * line[at].fins.size() / count];
        gaps.push_back(
            {at_height(line[at].point + 0.5 * along, fin->middle().z), along, fin, line[at + 1].fins.front()});
    }
    return gaps;
}

/// A line that may be a screen.
struct Candidate {
    std::size_t group = 0;
    Line line;
    std::vector<Gap> gaps;
    double density = 0;          ///< Fins to a square metre.
    std::optional<double> wall;  ///< How far to its left; negative to its right.
};

/// Looks sideways from the gaps of a line.
class Surroundings {
public:
    explicit Surroundings(const std::vector<Prism>& prisms) : prisms_(prisms), index_(spaces_of(prisms)) {}

    void mark(const Candidate& candidate) {
        for (const Stack& stack : candidate.line) {
            for (const Prism* fin : stack.fins) screen_density_[fin] = candidate.density;
        }
    }

    /// The nearest surface that most gaps face, other than the fins of a screen.
    [[nodiscard]] std::optional<double> wall_beside(const Candidate& candidate) const {
        std::vector<double> distances;
        for (const Gap& gap : candidate.gaps) {
            if (const auto distance = nearest_surface(gap)) distances.push_back(*distance);
        }
        if (3 * distances.size() < candidate.gaps.size()) return std::nullopt;
        return median(distances);
    }

    [[nodiscard]] bool is_behind_denser_screen(const Candidate& candidate) const {
        const auto covered = std::ranges::count_if(candidate.gaps, [&](const Gap& gap) {
            return std::ranges::any_of(index_.overlapping(around(gap.middle, max_offset, 0.5)), [&](std::size_t other) {
                const auto screen = screen_density_.find(&prisms_[other]);
                return screen != screen_density_.end() && screen->second > 1.5 * candidate.density &&
                       std::abs(gap.local(in_plan(prisms_[other].foot)).x) < length(gap.along) / 2;
            });
        });
        return 2 * covered > std::ssize(candidate.gaps);
    }

private:
    static std::vector<Space> spaces_of(const std::vector<Prism>& prisms) {
        std::vector<Space> spaces;
        spaces.reserve(prisms.size());
        for (const Prism& prism : prisms)
            spaces.push_back(around(prism.middle(), radius_of(prism.outline), prism.length / 2));
        return spaces;
    }

    [[nodiscard]] std::optional<double> nearest_surface(const Gap& gap) const {
        std::optional<double> nearest;
        for (const std::size_t index : index_.overlapping(around(gap.middle, max_offset))) {
            const Prism& prism = prisms_[index];
            if (screen_density_.contains(&prism) || prism.length < gap.fin->length / 3) continue;
            if (radius_of(prism.outline) < 0.3 * length(gap.along)) continue;
            Polygon across;  // With the way across the line as x, to the left.
            for (const Point2 corner : prism.outline) {
                const Point2 local = gap.local(corner + in_plan(prism.foot));
                across.push_back({local.y, local.x});
            }
            for (const double distance : crossings(across, 0)) {
                if (std::abs(distance) < std::abs(nearest.value_or(max_offset))) nearest = distance;
            }
        }
        return nearest;
    }

    const std::vector<Prism>& prisms_;
    SpaceIndex index_;
    std::unordered_map<const Prism*, double> screen_density_;
};

template <class Measure>
double usually(const Candidate& candidate, const Measure& measure) {
    return median(each(candidate.gaps, measure));
}

/// Panels and panes leave no gap to speak of, with or without mullions between them.
bool is_cladding(const Candidate& candidate) {
    return usually(candidate, [](const Gap& gap) {
               const Point2 a = gap.size_of(gap.fin);
               const Point2 b = gap.size_of(gap.next);
               return a.y < a.x / 4 || b.y < b.x / 4 ? (a.x + b.x) / 2 / length(gap.along) : 0;
           }) > 0.9;
}

/// The leaves of windows and doors are wide, thin plates that lie in their line or stand far apart. The posts between
/// them are too slight for their spacing to shade anything.
bool is_joinery(const Candidate& candidate) {
    const auto is_leaf = [](const Gap& gap) {
        const double width = 2 * radius_of(gap.fin->outline);
        const bool is_plate = width > 0.7 && std::abs(signed_area(gap.fin->outline)) < 0.06 * width;
        return is_plate && (gap.size_of(gap.fin).y < 0.1 || length(gap.along) > 2 * width);
    };
    const auto is_post = [](const Gap& gap) {
        return length(gap.along) > std::max(1.5, 30 * radius_of(gap.fin->outline));
    };
    const auto count =
        std::ranges::count_if(candidate.gaps, [&](const Gap& gap) { return is_leaf(gap) || is_post(gap); });
    return 2 * count >= std::ssize(candidate.gaps);
}

/// Mullions have glass between them.
bool is_glazed(const Candidate& candidate) {
    const double depth = usually(candidate, [](const Gap& gap) { return gap.size_of(gap.fin).y; });
    return candidate.wall && std::abs(*candidate.wall) < 0.45 * depth;
}

std::vector<Candidate> candidates_among(const std::vector<Prism>& prisms) {
    std::vector<Candidate> candidates;
    std::size_t group = 0;
    for (const Family& family : families_of(prisms)) {
        const std::size_t first = candidates.size();
        std::size_t longest = 0;
        for (std::vector<Line>& lines : lines_of(family)) {
            ++group;
            for (Line& line : lines) {
                if (line.size() < (lines.size() > 1 ? 2 : min_stacks)) continue;
                longest = std::max(longest, line.size());
                Candidate candidate{group, {}, gaps_of(line)};
                candidate.line = std::move(line);
                candidate.density =
                    1 / usually(candidate, [](const Gap& gap) { return length(gap.along) * gap.fin->length; });
                if (!is_cladding(candidate) && !is_joinery(candidate)) candidates.push_back(std::move(candidate));
            }
        }
        // Three of a kind stand in a line by chance in any building.
        if (longest < (family.size() == prisms.size() ? min_stacks : 5)) candidates.resize(first);
    }
    return candidates;
}

/// Whether the outside of a group of lines is on its left. A wall tells; else the way it turns; else the side away from
/// the other screens; else it is taken to face -Y, or failing that +X.
bool runs_backwards(const std::vector<const Candidate*>& group, Point2 centre) {
    int votes = 0;
    for (const Candidate* candidate : group) votes += !candidate->wall ? 0 : *candidate->wall < 0 ? 1 : -1;
    if (votes != 0) return votes > 0;
    const Gap& first = group.front()->gaps.front();
    if (group.size() > 1 || dot(first.tangent(), group.front()->gaps.back().tangent()) < 0.99) return false;
    if (const double aside = first.local(centre).y; std::abs(aside) > 1) return aside < 0;
    return std::abs(first.tangent().x) > 0.01 ? first.tangent().x < 0 : first.tangent().y < 0;
}

std::vector<Front> fronts_of(const std::vector<const Candidate*>& group, Point2 centre) {
    const bool backwards = runs_backwards(group, centre);
    std::vector<Front> fronts;
    for (const Candidate* candidate : group) {
        const double offset = candidate->wall.value_or(0) * (backwards ? -1 : 1);
        fronts.push_back({candidate->line, std::max(offset, 0.)});
        if (backwards) std::ranges::reverse(fronts.back().line);
    }
    if (backwards) std::ranges::reverse(fronts);
    return fronts;
}

}  // namespace

std::vector<std::vector<Front>> screens_among(const std::vector<Prism>& prisms) {
    std::vector<Candidate> candidates = candidates_among(prisms);
    Surroundings surroundings(prisms);
    for (const Candidate& candidate : candidates) surroundings.mark(candidate);

    std::vector<std::vector<const Candidate*>> groups;
    std::vector<Point2> points;
    for (Candidate& candidate : candidates) {
        candidate.wall = surroundings.wall_beside(candidate);
        if (is_glazed(candidate) || surroundings.is_behind_denser_screen(candidate)) continue;
        if (groups.empty() || groups.back().front()->group != candidate.group) groups.emplace_back();
        groups.back().push_back(&candidate);
        for (const Gap& gap : candidate.gaps) points.push_back(in_plan(gap.middle));
    }
    std::vector<std::vector<Front>> screens;
    if (points.empty()) return screens;
    const Box extent = bounds(points);
    for (const auto& group : groups) screens.push_back(fronts_of(group, 0.5 * (extent.low + extent.high)));
    std::ranges::stable_sort(screens, {}, [](const std::vector<Front>& screen) {
        const Point2 start = screen.front().line.front().point;
        return std::pair(std::round(start.x), start.y);
    });
    return screens;
}

}  // namespace slatwright::auditing
