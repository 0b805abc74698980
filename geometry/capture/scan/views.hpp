/// What a registered cloud shows of each cell.
#pragma once

#include "geometry/capture/scan/refinement.hpp"

namespace slatwright::scanning {

struct View {
    static constexpr std::size_t most_points = 256;
    static constexpr int strips = 16;

    /// A fair sample of the points where its slat may stand, in their order and its column's frame. z is 0 to 1 along
    /// the slat. The ends are left out, for rails and end plates are there.
    std::vector<Spot> points;
    std::vector<Spot> between;                ///< Some of those from there to the wall.
    std::uint32_t count = 0;                  ///< Of all that `points` stands for.
    std::uint32_t before = 0;                 ///< Points just before the cell.
    std::uint32_t behind = 0;                 ///< Points on whatever is behind it.
    std::array<std::uint32_t, strips> lit{};  ///< The same in upright strips, from the left.
    std::array<std::uint32_t, 3> on_wall{};   ///< Those just where the wall is designed, in thirds from the bottom.
};

/// By cell. `used` is given, for each of the cloud's parts, how many of its points are at slats.
[[nodiscard]] std::vector<View> views_of(const Cloud& cloud, const Registration& registration, const Lattice& lattice,
                                         std::vector<std::size_t>& used);

/// A body that is a slat beyond doubt, in any cell.
struct SeenSlat {
    Point3 middle;  ///< On its cell's axis.
    int type = any_type;
    std::size_t column = 0;
};

/// The types that a quick look finds with a rough pose.
struct Glance {
    std::vector<int> types;    ///< By cell; `any_type` where none stands out.
    std::size_t occupied = 0;  ///< Designed cells with enough points to tell.
    std::size_t typed = 0;
    std::size_t agreeing = 0;      ///< With the design's type.
    std::size_t commonest = 0;     ///< How many have the type that most have.
    bool has_wall_before = false;  ///< Far more than behind: the pose takes the outside for the inside.
    bool is_inside_out =
        false;  ///< The same for certain: what is before the slats is flat, and as far off as the wall.
    std::vector<SeenSlat> slats;
};

[[nodiscard]] Glance glance_at(const Pose& pose, const Tiles& tiles, const Lattice& lattice);

}  // namespace slatwright::scanning
