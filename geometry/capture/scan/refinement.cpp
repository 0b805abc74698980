#include "geometry/capture/scan/refinement.hpp"

#include <numeric>

#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

/// Map grids are this true to scale, and a cloud that leans more was not meant to be level.
constexpr double most_stretch = 0.001;
constexpr double most_lean = 0.02;

/// One step of iterated closest points. Stretch and lean change only `with_errors`.
Pose stepped(Pose pose, std::span<const Point3> points, const Lattice& lattice, bool by_height, double blur,
             bool with_errors = false) {
    // The backs of slats are seldom seen, and would hold points that belong to their faces. A sheet has no back.
    const bool has_backs =
        std::ranges::all_of(lattice.outlines, [](const Outline& one) { return one.thickness() > 0.018; });
    LeastSquares<6> squares;
    double total = 1;
    for (const Point3 raw : points) {
        const Point3 point = pose(raw);
        const auto [column, touch] = lattice.contact(point, by_height);
        const double weight = closeness(touch.gap, blur) * (has_backs ? 0.02 + touch.exposure * touch.exposure : 1);
        if (weight <= 0) continue;
        const Point2 normal = turned(touch.normal, column->frame.tangent);
        const Point3 arm = point - pose.pivot;
        squares.add({normal.x, normal.y, cross(in_plan(arm), normal), dot(in_plan(arm), normal), arm.z * normal.x,
                     arm.z * normal.y},
                    -touch.gap, weight);
        total += weight;
    }
    const double free = 1e-3 * total;
    const double errors = with_errors ? 100 * free : 1e12 * total;
    const auto [x, y, angle, stretch, lean_x, lean_y] =
        std::move(squares).solved({free, free, free, errors, errors, errors});
    const Point2 turn = direction(degrees(angle));
    pose.turn = turned(pose.turn, turn);
    pose.shift =
        at_height(in_plan(pose.pivot) + turned(in_plan(pose.shift - pose.pivot), turn) + Point2{x, y}, pose.shift.z);
    pose.stretch = std::clamp(pose.stretch + stretch, -most_stretch, most_stretch);
    pose.lean = {std::clamp(pose.lean.x + lean_x, -most_lean, most_lean),
                 std::clamp(pose.lean.y + lean_y, -most_lean, most_lean)};
    return pose;
}

/// Leaves the points that may lie on slats, and puts the pivot among them.
std::vector<Point3> at_slats(Pose& pose, std::span<const Point3> points, const Lattice& lattice) {
    std::vector<Point3> kept;
    Point3 sum;
    for (const Point3 point : points) {
        if (lattice.contact(pose(point), false).column == nullptr) continue;
        kept.push_back(point);
        sum = sum + pose(point);
    }
    if (!kept.empty()) pose.pivot = (1 / static_cast<double>(kept.size())) * sum;
    return kept;
}

/// A seen face fits the back of a blade too, so it starts from all round, and faces that look outward count more.
Pose restarted(Pose start, std::span<const Point3> all, const Lattice& lattice, bool by_height) {
    const std::vector<Point3> points = at_slats(start, all, lattice);
    const double blur = rough_blur(lattice);
    std::pair<double, Pose> best{-1, start};
    for (int way = 0; way <= 6; ++way) {
        Pose pose = start;
        if (way > 0) pose.shift = pose.shift + at_height(1.5 * blur * direction(60 * way), 0);
        for (const double share : {1., 0.7, 0.7, 0.5, 0.5, 0.4})
            pose = stepped(pose, points, lattice, by_height, share * blur);
        double support = 0;
        for (const Point3 point : points) {
            const Touch touch = lattice.contact(pose(point), by_height).touch;
            support += closeness(touch.gap, 0.4 * blur) * (1 + touch.exposure);
        }
        if (support > best.first) best = {support, pose};
    }
    return best.second;
}

double noise_of(const Pose& pose, std::span<const Point3> points, const Lattice& lattice) {
    std::vector<double> gaps =
        each(points, [&](Point3 point) { return std::abs(lattice.contact(pose(point), true).touch.gap); });
    double noise = rough_blur(lattice);
    for (int round = 0; round < 4; ++round) {
        std::erase_if(gaps, [&](double gap) { return gap > 3 * noise; });
        noise = std::max(1.48 * median(gaps), 0.0005);
    }
    return noise;
}

}  // namespace

double rough_blur(const Lattice& lattice) { return std::clamp(lattice.grid.pitch / 30, 0.008, 0.025); }

double support_of(const Pose& pose, std::span<const Point3> points, const Lattice& lattice, bool by_height) {
    double support = 0;
    const double blur = rough_blur(lattice);
    for (const Point3 point : points) support += closeness(lattice.contact(pose(point), by_height).touch.gap, blur);
    return support;
}

Pose settled(Pose pose, std::span<const Point3> points, const Lattice& lattice, bool by_height) {
    const std::vector<Point3> kept = at_slats(pose, points, lattice);
    for (const double share : {1., 1., 0.6, 0.4})
        pose = stepped(pose, kept, lattice, by_height, share * rough_blur(lattice));
    return pose;
}

Pose grown(Pose pose, Point2 start, double radius, const Tiles& tiles, const Lattice& lattice, bool by_height) {
    double reach = 6 * lattice.grid.pitch;
    pose = restarted(pose, tiles.around(start, reach, 6000), lattice, by_height);
    std::size_t before = 0;
    while (reach < radius) {
        reach *= 2;
        std::size_t count = 0;
        const auto points = tiles.sample(12'000, [&](Point2 middle) {
            const bool is_wanted =
                length(middle - start) < reach && !lattice.columns_near(in_plan(pose(at_height(middle, 0)))).empty();
            count += is_wanted ? 1 : 0;
            return is_wanted;
        });
        if (std::exchange(before, count) < count) pose = settled(pose, points, lattice, by_height);
    }
    return pose;
}

std::ptrdiff_t Rises::best() const {
    const auto first = std::ranges::max_element(support);
    const auto end = std::find_if(first, support.end(), [&](double one) { return one < *first - 1e-6; });
    return first - support.begin() + (end - first) / 2;
}

Rises rises_of(const Pose& pose, std::span<const Point3> points, const Lattice& lattice, Interval range, double step,
               double blur) {
    const double steps = std::ceil((range.high - range.low) / step) + 1;
    Rises rises{range.low, step, std::vector<double>(static_cast<std::size_t>(steps) + 1)};
    for (const Point3 raw : points) {
        const Point3 point = pose(raw);
        const auto index = [&](double z) {
            return static_cast<std::size_t>(std::clamp(std::ceil((z - point.z - range.low) / step), 0., steps));
        };
        for (const std::uint32_t near : lattice.columns_near(in_plan(point))) {
            const Column& column = lattice.columns[near];
            const Point2 local = column.frame.local(in_plan(point));
            if (!lattice.is_at_slat(local, 2 * blur)) continue;
            for (const Cell& cell : lattice.cells_of(column)) {
                const std::size_t from = index(cell.heights.low);
                const std::size_t to = index(cell.heights.high);
                if (!cell.designed || from == to) continue;
                // Points within the outline are mostly of undersides, which would pull the cloud up by its noise.
                const double gap = lattice.touch(local, cell.type).gap;
                const double weight = closeness(gap, blur) * (step < blur && gap < -0.1 * blur ? 0.1 : 1);
                rises.support[from] += weight;
                rises.support[to] -= weight;
            }
        }
    }
    rises.support.pop_back();
    std::partial_sum(rises.support.begin(), rises.support.end(), rises.support.begin());
    return rises;
}

Registration polished(const Cloud& cloud, const Axes& axes, Pose pose, const Lattice& lattice) {
    // Chance rather than a stride picks them, since a scanner's points come in a rhythm.
    std::vector<Point3> points;
    Random random(2);
    const std::size_t stride = cloud.points.size() / 500'000;
    for (std::size_t i = 0; i < cloud.points.size(); i += 1 + random.below(2 * stride + 1))
        points.push_back(axes(point_of(cloud.points[i])));
    points = at_slats(pose, points, lattice);
    random.shuffle(points);
    const auto some = std::span(points).first(std::min<std::size_t>(points.size(), 20'000));

    const auto level = [&](std::span<const Point3> by, double reach, double step, double blur) {
        const Rises rises = rises_of(pose, by, lattice, {-reach, reach}, step, blur);
        pose.shift.z += rises.rise(rises.best());
        pose.pivot.z += rises.rise(rises.best());
    };
    const double rough = rough_blur(lattice);
    level(some, 0.45 * lattice.grid.slat_height, 0.01, rough);
    for (const double share : {1., 1., 1., 0.7, 0.7, 0.5})
        pose = stepped(pose, some, lattice, true, share * rough, true);
    const double blur = std::max(2 * noise_of(pose, some, lattice), 0.004);
    for (int round = 0; round < 4; ++round) pose = stepped(pose, some, lattice, true, blur, true);
    level(points, 0.15, 0.001, blur);
    return {axes, pose, noise_of(pose, some, lattice)};
}

}  // namespace slatwright::scanning
