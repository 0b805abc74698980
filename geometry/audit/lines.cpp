#include "geometry/audit/lines.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "geometry/shapes/fit_path.hpp"
#include "geometry/shapes/median.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::auditing {
namespace {

constexpr double any_height = 1e13;
constexpr std::size_t max_neighbours = 12;

/// To the nearest fin on the same level.
double spacing_of(const Prism& fin, const std::vector<const Prism*>& fins, const SpaceIndex& index) {
    for (int halvings = 5; halvings >= 0; --halvings) {
        const double reach = max_pitch / (1 << halvings);
        double least = reach;
        for (const std::size_t other : index.overlapping(around(fin.middle(), reach, 0.4 * fin.length))) {
            const double gap = length(in_plan(fins[other]->foot) - in_plan(fin.foot));
            if (gap > 0.005) least = std::min(least, gap);
        }
        if (least < reach) return least;
    }
    return max_pitch;
}

/// Where most of the fins stand; or their mean, where types of different centroids scatter them.
Point2 point_of(const std::vector<const Prism*>& fins) {
    const Point2 middle{median(each(fins, [](const Prism* fin) { return fin->foot.x; })),
                        median(each(fins, [](const Prism* fin) { return fin->foot.y; }))};
    const auto gaps = each(fins, [&](const Prism* fin) { return length(in_plan(fin->foot) - middle); });
    if (quantile(gaps, 0.8) < 0.001) return middle;
    Point2 sum;
    for (const Prism* fin : fins) sum = sum + (in_plan(fin->foot) - middle);
    return middle + (1 / static_cast<double>(fins.size())) * sum;
}

std::vector<Stack> stacks_of(const std::vector<const Prism*>& fins) {
    std::vector<Space> middles;
    middles.reserve(fins.size());
    for (const Prism* fin : fins) middles.push_back(around(fin->middle()));
    const SpaceIndex index(middles);
    const auto spacings = each(fins, [&](const Prism* fin) { return spacing_of(*fin, fins, index); });
    const double usual = median(spacings);

    std::vector<Stack> stacks;
    std::vector<bool> stacked(fins.size());
    for (std::size_t first = 0; first < fins.size(); ++first) {
        if (stacked[first]) continue;
        const double reach = 0.45 * std::min(usual, 1.5 * spacings[first]);
        Stack& stack = stacks.emplace_back();
        for (const std::size_t fin : index.overlapping(around(fins[first]->foot, reach, any_height))) {
            if (stacked[fin] || length(in_plan(fins[fin]->foot) - in_plan(fins[first]->foot)) > reach) continue;
            stacked[fin] = true;
            stack.fins.push_back(fins[fin]);
        }
        stack.point = point_of(stack.fins);
    }
    return stacks;
}

/// The nearest first.
std::vector<std::size_t> neighbours_of(std::size_t stack, const std::vector<Stack>& stacks, const SpaceIndex& index) {
    const auto gap = [&](std::size_t other) { return length(stacks[other].point - stacks[stack].point); };
    std::vector<std::size_t> near;
    for (int halvings = 4; halvings >= 0 && near.size() <= max_neighbours; --halvings) {
        near = index.overlapping(around(at_height(stacks[stack].point, 0), 1.001 * max_pitch / (1 << halvings)));
    }
    std::erase_if(near, [&](std::size_t other) { return gap(other) == 0 || gap(other) > 1.001 * max_pitch; });
    std::ranges::stable_sort(near, {}, gap);
    near.resize(std::min(near.size(), max_neighbours));
    return near;
}

/// The two neighbours that make the shortest and straightest way through a stack. At an end, the nearest one.
std::vector<std::size_t> choice_of(std::size_t stack, const std::vector<Stack>& stacks, const SpaceIndex& index) {
    const std::vector<std::size_t> near = neighbours_of(stack, stacks, index);
    std::vector<std::size_t> best;
    double least = 1e300;
    for (std::size_t i = 0; i < near.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Point2 in = stacks[stack].point - stacks[near[i]].point;
            const Point2 out = stacks[near[j]].point - stacks[stack].point;
            const double cosine = dot(in, out) / (length(in) * length(out));
            const double cost = (length(in) + length(out)) * (1 + 2 * (1 - cosine));
            if (cosine < 0.3 || cost >= least) continue;
            best = {near[j], near[i]};
            least = cost;
        }
    }
    return best.empty() && !near.empty() ? std::vector{near.front()} : best;
}

/// For each stack up to two others, that chose it as it chose them. An end accepts the nearest that chose it.
std::vector<std::vector<std::size_t>> links_of(const std::vector<Stack>& stacks) {
    std::vector<Space> points;
    points.reserve(stacks.size());
    for (const Stack& stack : stacks) points.push_back(around(at_height(stack.point, 0)));
    const SpaceIndex index(points);
    std::vector<std::vector<std::size_t>> choices;
    choices.reserve(stacks.size());
    for (std::size_t stack = 0; stack < stacks.size(); ++stack) choices.push_back(choice_of(stack, stacks, index));

    const auto chose = [&](std::size_t a, std::size_t b) { return std::ranges::count(choices[a], b) > 0; };
    std::vector<std::tuple<double, std::size_t, std::size_t>> offers;
    for (std::size_t a = 0; a < stacks.size(); ++a) {
        for (const std::size_t b : choices[a]) {
            if (chose(b, a) ? a < b : choices[a].size() == 2 && choices[b].size() == 1) {
                offers.emplace_back(length(stacks[a].point - stacks[b].point), a, b);
            }
        }
    }
    std::ranges::sort(offers);
    std::vector<std::vector<std::size_t>> links(stacks.size());
    for (const auto& [gap, a, b] : offers) {
        if (links[a].size() == choices[a].size() || links[b].size() == choices[b].size()) continue;
        links[a].push_back(b);
        links[b].push_back(a);
    }
    return links;
}

struct Chain {
    Line stacks;
    bool closed = false;

    /// Of the way through a stack, in degrees anticlockwise; 0 at and beyond an end.
    [[nodiscard]] double turn(std::ptrdiff_t at) const {
        if (!closed && (at < 1 || at + 1 >= std::ssize(stacks))) return 0;
        const Point2 in = point(at) - point(at - 1);
        const Point2 out = point(at + 1) - point(at);
        return angle_of({dot(in, out), cross(in, out)});
    }

    [[nodiscard]] std::size_t index(std::ptrdiff_t at) const { return (at + 4 * std::ssize(stacks)) % stacks.size(); }
    [[nodiscard]] Point2 point(std::ptrdiff_t at) const { return stacks[index(at)].point; }
};

std::vector<Chain> chains_of(std::vector<Stack> stacks) {
    const auto links = links_of(stacks);
    std::vector<Chain> chains;
    std::vector<bool> chained(stacks.size());
    for (const bool closed : {false, true}) {
        for (std::size_t start = 0; start < stacks.size(); ++start) {
            if (chained[start] || links[start].size() != (closed ? 2U : 1U)) continue;
            Chain& chain = chains.emplace_back(Chain{{}, closed});
            for (std::size_t at = start; !chained[at];) {
                chained[at] = true;
                chain.stacks.push_back(std::move(stacks[at]));
                at = chained[links[at].front()] ? links[at].back() : links[at].front();
            }
        }
    }
    return chains;
}

/// For each stack, whether a corner follows it: a place where the chain turns much more than just before and after.
std::vector<bool> corners_of(const Chain& chain) {
    const auto count = std::ssize(chain.stacks);
    std::vector<double> kinks;
    for (std::ptrdiff_t i = 0; i < count; ++i) {
        const double bend = chain.turn(i) + chain.turn(i + 1);
        const bool at_end = !chain.closed && (i < 2 || i + 3 >= count);
        const double around = at_end ? 2 * chain.turn(i < 2 ? i + 2 : i - 1) : chain.turn(i - 1) + chain.turn(i + 2);
        const double kink = std::min(std::abs(bend - around), std::abs(bend));
        kinks.push_back(kink + 1e-3 * length(chain.point(i + 1) - chain.point(i)));
    }
    const double limit = std::clamp(6 * median(kinks), 8., 50.);
    std::vector<bool> corners(kinks.size());
    for (std::ptrdiff_t i = 0; i < count; ++i) {
        corners[i] = kinks[i] > limit && kinks[i] > kinks[chain.index(i - 1)] && kinks[i] >= kinks[chain.index(i + 1)];
    }
    if (!chain.closed) corners.back() = true;
    return corners;
}

/// A fin that is out of place looks like a corner, but the stretches on both sides of it are one straight line.
void append(std::vector<Line>& lines, Line line) {
    if (!lines.empty()) {
        Line both = lines.back();
        both.insert(both.end(), line.begin(), line.end());
        if (is_straight(points_of(both))) {
            lines.back() = std::move(both);
            return;
        }
    }
    lines.push_back(std::move(line));
}

/// At an inner corner, a stack may stand almost in both lines. It belongs to the one whose spacing it continues.
void settle_corner(Line& before, Line& after) {
    if (before.size() < 4 || after.size() < 4) return;
    const auto misfit = [](const Stack& far, const Stack& near, const Stack& next) {
        return length(next.point - (2 * near.point - far.point));
    };
    const auto end = before.rbegin();
    if (misfit(end[1], end[0], after[0]) + 0.01 < misfit(after[2], after[1], after[0]) / 4) {
        before.push_back(std::move(after.front()));
        after.erase(after.begin());
    } else if (misfit(after[1], after[0], end[0]) + 0.01 < misfit(end[2], end[1], end[0]) / 4) {
        after.insert(after.begin(), std::move(before.back()));
        before.pop_back();
    }
}

std::vector<Line> cut_at_corners(Chain chain) {
    double turning = 0;
    for (std::ptrdiff_t i = 0; i < std::ssize(chain.stacks); ++i) turning += chain.turn(i);
    if (turning < 0) std::ranges::reverse(chain.stacks);

    // A closed chain starts after its corner that is farthest to the south-west.
    const std::vector<bool> corners = corners_of(chain);
    const auto rank = [&](std::ptrdiff_t i) {
        return std::pair(!corners[i], chain.point(i).x + 1.01 * chain.point(i).y);
    };
    std::ptrdiff_t last = std::ssize(corners) - 1;
    for (std::ptrdiff_t i = 0; chain.closed && i < std::ssize(corners); ++i) {
        if (rank(i) < rank(last)) last = i;
    }
    std::vector<Line> lines;
    Line line;
    for (std::ptrdiff_t step = 1; step <= std::ssize(corners); ++step) {
        const std::size_t at = chain.index(last + step);
        line.push_back(std::move(chain.stacks[at]));
        if (corners[at] || step == std::ssize(corners)) append(lines, std::exchange(line, {}));
    }
    // A wide door breaks the ring round a building in the middle of a wall.
    if (!chain.closed && lines.size() > 3) {
        const Line first = lines.front();
        const std::size_t count = lines.size();
        append(lines, first);
        lines.erase(lines.size() == count ? lines.begin() : lines.end() - 1);
    }
    for (std::size_t i = 1; i < lines.size(); ++i) settle_corner(lines[i - 1], lines[i]);
    if (lines.size() > 1) settle_corner(lines.back(), lines.front());
    return lines;
}

}  // namespace

std::vector<Point2> points_of(const Line& line) {
    std::vector<Point2> points;
    points.reserve(line.size());
    for (const Stack& stack : line) points.push_back(stack.point);
    return points;
}

std::vector<std::vector<Line>> lines_of(const std::vector<const Prism*>& fins) {
    std::vector<std::vector<Line>> groups;
    for (Chain& chain : chains_of(stacks_of(fins))) groups.push_back(cut_at_corners(std::move(chain)));
    return groups;
}

}  // namespace slatwright::auditing
