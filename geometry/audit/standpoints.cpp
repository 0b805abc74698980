#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "geometry/audit/obstacles.hpp"
#include "geometry/layout/cells.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

using layout::wall_at_column;

constexpr std::size_t most_standpoints = 5;
constexpr double eye_height = 1.6;

/// How much a camera or a scanner takes in from one place.
struct Instrument {
    int columns = 0;            ///< Of one patch.
    double steepest = 0;        ///< Degrees above the level, to a patch's top.
    double widest = 0;          ///< Degrees to either side.
    std::vector<double> sides;  ///< Degrees right of square on, the best first.
};

/// Square on, a left blade and a right one look alike, so a camera starts from the side.
Instrument instrument_of(const Audit& audit) {
    if (audit.is_scan) return {40, 45, 45, {0, -20, 20, -40, 40}};
    return {50, 35, 28, {-30, 30, -15, 15, 0}};
}

/// Unseen slats of one facade that one picture or station can take.
struct UnseenPatch {
    std::size_t facade = 0;
    int left = 0;  ///< Columns and rows, inclusive.
    int right = 0;
    int bottom = 0;
    int top = 0;
    std::size_t slats = 0;

    void add(const UnseenPatch& other) {
        right = other.right;
        bottom = std::min(bottom, other.bottom);
        top = std::max(top, other.top);
        slats += other.slats;
    }
};

/// One for each column that has any, from the left.
std::map<std::pair<std::size_t, int>, UnseenPatch> unseen_columns(const Audit& audit, const Screen& design) {
    const std::set<std::string_view> unseen(audit.unseen.begin(), audit.unseen.end());
    std::map<std::pair<std::size_t, int>, UnseenPatch> columns;
    for (const Slat& slat : design.slats) {
        if (!unseen.contains(slat.tag)) continue;
        const UnseenPatch one{slat.facade, slat.column, slat.column, slat.row, slat.row, 1};
        if (const auto [place, is_new] = columns.try_emplace({slat.facade, slat.column}, one); !is_new)
            place->second.add(one);
    }
    return columns;
}

/// A patch ends where it grows too wide, or where the wall has turned away. The largest comes first.
std::vector<UnseenPatch> unseen_patches(const Audit& audit, const Screen& design, const Instrument& instrument) {
    constexpr double most_turn = 45;
    const auto reaches = [&](const UnseenPatch& patch, const UnseenPatch& next) {
        if (patch.facade != next.facade) return false;
        const Facade& facade = design.facades[patch.facade];
        // Of equal width, so that a facade a little too wide does not end in a sliver.
        const int parts = (facade.columns + instrument.columns - 1) / instrument.columns;
        return (next.right - patch.left) * parts < facade.columns &&
               dot(wall_at_column(facade, patch.left).tangent, wall_at_column(facade, next.right).tangent) >
                   direction(most_turn).x;
    };
    std::vector<UnseenPatch> patches;
    for (const auto& [place, column] : unseen_columns(audit, design)) {
        if (!patches.empty() && reaches(patches.back(), column)) {
            patches.back().add(column);
        } else {
            patches.push_back(column);
        }
    }
    std::ranges::stable_sort(patches, std::greater{}, &UnseenPatch::slats);
    return patches;
}

/// Finds the place for one patch.
class Scout {
public:
    Scout(const UnseenPatch& patch, const Audit& audit, const Screen& design, const Instrument& instrument)
        : patch_(patch),
          audit_(audit),
          instrument_(instrument),
          facade_(design.facades[patch.facade]),
          column_((patch.left + patch.right) / 2),
          wall_(wall_at_column(facade_, column_)),
          ground_(ground_of(design, facade_)),
          heights_{facade_.base + top_of_row(facade_, patch.bottom - 1), facade_.base + top_of_row(facade_, patch.top)},
          target_(shapes::at_height(wall_.point + std::max(facade_.grid.offset, 0.05) * wall_.outward(),
                                    (heights_.low + heights_.high) / 2)) {}

    /// None where no place on the ground has a view of the patch.
    [[nodiscard]] std::optional<Standpoint> best(const auditing::Obstacles& obstacles) const {
        constexpr double elbow_room = 1;
        std::optional<Standpoint> found;
        double merit = 0;
        // Farther back is for a wall above a lower roof, and nearer for a street or a court.
        for (const double stretch : {1., 1.4, 2., 0.8, 0.6, 0.45, 0.3, 0.2, 0.1}) {
            for (const double side : instrument_.sides) {
                const double worth = (stretch > 1 ? 1 / std::sqrt(stretch) : stretch) * novelty_of(side);
                const Point2 way = stretch * range() * direction(side);
                const Paces paces{std::max(2., std::ceil(way.x)), std::round(way.y)};
                const Point3 eye = shapes::at_height(
                    wall_.point + paces.out * wall_.outward() + paces.right * wall_.tangent, ground_ + eye_height);
                if (worth <= merit || !obstacles.has_room_at(in_plan(eye), ground_, elbow_room) ||
                    obstacles.free_share(target_, eye) < 1)
                    continue;
                merit = worth;
                found = {facade_.name, eye, target_, patch_.slats, advice(paces, stretch < 0.8)};
            }
        }
        return found;
    }

private:
    /// Whole metres from the wall at the patch's middle column.
    struct Paces {
        double out = 0;
        double right = 0;
    };

    /// Metres from the wall at which the whole patch is in view.
    [[nodiscard]] double range() const {
        constexpr double nearest = 6;
        const double half_width = (patch_.right - patch_.left + 1) * facade_.grid.pitch / 2;
        return facade_.grid.offset +
               std::max({nearest, half_width / std::tan(radians(instrument_.widest)),
                         (heights_.high - ground_ - eye_height) / std::tan(radians(instrument_.steepest))});
    }

    /// Grows with the angle to the nearest earlier camera. It grows on beyond 30 degrees, but slowly, so that the
    /// other side wins if there is room.
    [[nodiscard]] double novelty_of(double side) const {
        double apart = 90;
        for (const MarkedPhotograph& photograph : audit_.photographs) {
            if (photograph.facade != facade_.name) continue;
            const Point2 way = in_plan(photograph.camera) - wall_.point;
            apart = std::min(apart, std::abs(side - angle_of({dot(way, wall_.outward()), dot(way, wall_.tangent)})));
        }
        return std::clamp(apart / 25, 0.2, 1.) + apart / 1000;
    }

    [[nodiscard]] std::string advice(Paces paces, bool is_cramped) const {
        const auto run = [](std::string_view noun, int first, int last) {
            return first == last ? fmt::format("{} {:02}", noun, first)
                                 : fmt::format("{}s {:02} to {:02}", noun, first, last);
        };
        const std::string aside = fmt::format(", go {:g} m to the {} as you face it", std::abs(paces.right),
                                              paces.right < 0 ? "left" : "right");
        return fmt::format("{} {:g} m before facade {} at column {:02}{}, and {} {}, {}, for {}.{}",
                           paces.right == 0 ? "Stand" : "Start", paces.out, facade_.name,
                           facade_.column_number(column_), paces.right == 0 ? "" : aside,
                           audit_.is_scan ? "scan" : "photograph",
                           run("row", facade_.row_number(patch_.bottom), facade_.row_number(patch_.top)),
                           run("column", facade_.column_number(patch_.left), facade_.column_number(patch_.right)),
                           counted(patch_.slats, "unseen slat"),
                           is_cramped ? " There is no room to go farther back, so it may take several tries." : "");
    }

    const UnseenPatch& patch_;
    const Audit& audit_;
    const Instrument& instrument_;
    const Facade& facade_;
    int column_;
    Station wall_;
    double ground_;
    Interval heights_;
    Point3 target_;
};

}  // namespace

std::vector<Standpoint> standpoints_for(const Audit& audit, const Screen& design) {
    const Instrument instrument = instrument_of(audit);
    const auditing::Obstacles obstacles(design);
    std::vector<Standpoint> standpoints;
    for (const UnseenPatch& patch : unseen_patches(audit, design, instrument)) {
        if (standpoints.size() == most_standpoints) break;
        if (auto found = Scout(patch, audit, design, instrument).best(obstacles))
            standpoints.push_back(std::move(*found));
    }
    return standpoints;
}

}  // namespace slatwright
