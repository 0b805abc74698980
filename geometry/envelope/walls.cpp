#include "geometry/envelope/walls.hpp"

#include <algorithm>
#include <set>

#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

struct Member {
    const OuterFace* face = nullptr;
    Box box;  ///< Unrolled.
    double depth = 0;
};

/// A cosine. A wall may be three degrees out of line. A narrow face that is out by half a degree begins a bend.
double parallel_for(const OuterFace& face) { return width(face.box) > 1 ? 0.9986 : 0.99996; }

std::vector<Member> faces_along(const Course& course, const OuterFace& seed,
                                const std::vector<const OuterFace*>& faces) {
    std::vector<Member> members;
    for (const auto* face : faces) {
        const auto middle = course.locate(face->at(width(face->box) / 2));
        const auto is_near = [&](Point2 end) { return std::abs(course.locate(end).depth) <= relief + 0.001; };
        const bool belongs =
            dot(middle.tangent, face->tangent) > (course.is_straight() ? parallel_for(*face) : smooth) &&
            is_near(face->left) && is_near(face->right()) &&
            (course.is_straight() || (middle.along > 0 && middle.along < course.length()));
        if (!belongs && face != &seed) continue;
        const double half = width(face->box) / 2;
        members.push_back(
            {face, {{middle.along - half, face->box.low.y}, {middle.along + half, face->box.high.y}}, middle.depth});
    }
    return members;
}

/// Those of `members` that can be reached from `seed` over narrow gaps.
std::vector<Member> touching(std::vector<Member> members, const OuterFace& seed) {
    std::iter_swap(members.begin(), std::ranges::find(members, &seed, &Member::face));
    auto reached = members.begin() + 1;
    for (auto member = members.begin(); member != reached; ++member) {
        reached = std::partition(reached, members.end(),
                                 [&](const Member& other) { return near(member->box, other.box, widest_gap); });
    }
    members.erase(reached, members.end());
    return members;
}

/// Slats keep their distance from the foremost faces, unless those are only a plinth, a sill or a frame.
double main_depth(std::vector<Member> members) {
    double total = 0;
    for (const auto& member : members) total += member.face->area;
    std::ranges::stable_sort(members, std::greater{}, &Member::depth);
    double before = 0;
    for (const auto& member : members) {
        before += member.face->area;
        if (before >= 0.2 * total) return member.depth;
    }
    return 0;
}

Wall wall_from(const Course& course, const std::vector<Member>& members) {
    const double depth = main_depth(members);
    Wall wall{course.is_straight() ? Course({{course.at(0, depth)}, {course.at(1, depth)}}) : course};
    for (const auto& member : members) {
        const auto& face = *member.face;
        const auto unrolled = wall.course.unrolled(face.region, face.left, face.tangent);
        wall.surface.insert(wall.surface.end(), unrolled.begin(), unrolled.end());
        for (const auto& [part, run] : face.parts) wall.parts[part] += run;
    }
    wall.surface = bridged(united(wall.surface), 0.02);
    return wall;
}

}  // namespace

std::vector<Wall> walls_of(const std::vector<OuterFace>& faces) {
    std::vector<const OuterFace*> left;
    left.reserve(faces.size());
    for (const auto& face : faces) left.push_back(&face);
    std::vector<Wall> walls;
    while (!left.empty()) {
        const auto& seed = *left.front();
        const auto course = course_through(seed, left);
        const auto members = touching(faces_along(course, seed, left), seed);
        walls.push_back(wall_from(course, members));
        std::set<const OuterFace*> taken;
        for (const auto& member : members) taken.insert(member.face);
        std::erase_if(left, [&](const OuterFace* face) { return taken.contains(face); });
    }
    return walls;
}

}  // namespace slatwright::envelope
