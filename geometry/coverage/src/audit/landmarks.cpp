#include "landmarks.hpp"

#include <algorithm>

namespace slatwright::auditing {

std::vector<const Prism*> likely_slats(const std::vector<Prism>& prisms, const Target& target) {
    std::array<std::vector<const Prism*>, 3> ranks;
    for (const Prism& prism : prisms) {
        const double share = prism.length / target.grid.slat_height;
        if (share < 0.5 || share > 1.5 || radius_of(prism.outline) > 2 * target.radius) continue;
        const Shape shape(prism.outline);
        const auto is_within = [&](double error) {
            return std::ranges::any_of(target.shapes, [&](const Shape& type) {
                std::vector<double> turns = type.turns_to(shape);
                turns.push_back(0);
                return std::ranges::any_of(turns,
                                           [&](double turn) { return type.distance_to(shape, turn, error) < error; });
            });
        };
        const bool exact = is_within(target.tolerance.profile);
        if (exact) ranks[0].push_back(&prism);
        if (exact || is_within(0.25 * shape.radius())) ranks[1].push_back(&prism);
        if (std::abs(share - 1) < 0.01 && !prism.is_piece) ranks[2].push_back(&prism);
    }
    if (2 * ranks[0].size() > ranks[1].size()) return ranks[0];
    return ranks[1].empty() ? ranks[2] : ranks[1];
}

Landmark landmark_of(const Prism& prism, const Target& target) {
    const Shape shape(prism.outline);
    std::vector<std::pair<double, Pose>> trials;
    double least = 4 * target.radius;
    for (std::size_t index = 0; index < target.shapes.size(); ++index) {
        const Shape& type = target.shapes[index];
        const std::vector<double> turns = type.turns_to(shape);
        if (turns.empty()) trials.emplace_back(type.distance_to(shape, 0, 2 * least + 1), Pose{index, {}, prism.foot});
        for (const double turn : turns) {
            const Point2 heading = direction(turn);
            const Point2 axis = in_plan(prism.foot) - turned(type.centroid(), heading);
            trials.emplace_back(type.distance_to(shape, turn, least + 2 * target.tolerance.profile),
                                Pose{index, heading, at_height(axis, prism.foot.z)});
            least = std::min(least, trials.back().first);
        }
        least = std::min(least, trials.back().first);
    }
    Landmark landmark{prism.foot, {}};
    for (const auto& [error, pose] : trials) {
        if (error <= least + target.tolerance.profile) landmark.poses.push_back(pose);
    }
    return landmark;
}

std::optional<Hit> locate(const Landmark& landmark, const Motion& motion, const Target& target) {
    const double reach = 0.3 * target.grid.pitch;
    const Space near = around(motion(landmark.foot), reach + target.eccentricity, 0.3 * target.grid.slat_height);
    std::optional<Hit> best;
    double best_rank = -1;
    for (const std::size_t index : target.feet.overlapping(near)) {
        const Slat& slat = target.slats[index];
        const Point2 heading = direction(slat.rotation);
        for (const Pose& pose : landmark.poses) {
            const double gap = length(in_plan(motion(pose.foot)) - in_plan(slat.position));
            if (gap > reach) continue;
            const bool faces = !pose.heading || dot(turned(*pose.heading, motion.turn), heading) > 0.99;
            const bool agrees = faces && (!target.reference.has_types || pose.type == slat.type);
            const double rank = (faces ? 1 : 0) + (agrees ? 1 : 0) - 0.9 * gap / reach;
            if (rank <= best_rank) continue;
            best = {{pose.foot, slat.position}, agrees};
            best_rank = rank;
        }
    }
    return best;
}

}  // namespace slatwright::auditing
