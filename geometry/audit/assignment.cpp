#include "geometry/audit/assignment.hpp"

#include <algorithm>
#include <tuple>

#include "geometry/shapes/region.hpp"

namespace slatwright::auditing {
namespace {

/// Every cell of a screen, filled or not.
class Cells {
public:
    explicit Cells(const Screen& screen) : screen_(screen), index_(list()) {}

    [[nodiscard]] Slat nearest(Point3 middle) const {
        const auto [facade, row, column] = cells_[index_.nearest(middle)];
        return slat_in(screen_, facade, row, column);
    }

private:
    std::vector<Space> list() {
        std::vector<Space> middles;
        for (std::size_t index = 0; index < screen_.facades.size(); ++index) {
            const Facade& facade = screen_.facades[index];
            int column = 0;
            for (const Station& wall : column_stations(facade)) {
                ++column;
                for (int row = 1; row <= facade.rows; ++row) {
                    const double z = facade.base + room_of(facade, row, column).low.y + facade.grid.foot +
                                     slat_length(facade, row, column) / 2;
                    middles.push_back(around(at_height(wall.point + facade.grid.offset * wall.outward(), z)));
                    cells_.emplace_back(index, row, column);
                }
            }
        }
        return middles;
    }

    const Screen& screen_;
    std::vector<std::tuple<std::size_t, int, int>> cells_;
    SpaceIndex index_;
};

/// A prism in the design's frame, held against one cell.
struct Trial {
    Match match;
    Likeness likeness = Likeness::same;
    Point2 shift;  ///< Of its axis from the cell's: to the right, and inwards.
};

class Assignment {
public:
    Assignment(const std::vector<Prism>& prisms, const Motion& motion, const Target& target)
        : prisms_(prisms), motion_(motion), turn_(angle_of(motion.turn)), target_(target), grid_(target.grid) {}

    /// The likeliest claims win, so a slat that strays into a neighbour's cell still comes back to its own.
    std::vector<Found> run() const {
        std::vector<Claim> claims;
        for (std::size_t prism = 0; prism < prisms_.size(); ++prism) add_claims(claims, prism);
        std::ranges::stable_sort(claims, {}, &Claim::cost);
        std::vector<const Claim*> by_cell(target_.slats.size());
        std::vector<bool> placed(prisms_.size());
        for (const Claim& claim : claims) {
            if (placed[claim.prism] || by_cell[claim.cell] != nullptr) continue;
            placed[claim.prism] = true;
            by_cell[claim.cell] = &claim;
        }
        std::vector<Found> found;
        for (const Claim* claim : by_cell) {
            if (claim == nullptr) continue;
            found.push_back(found_of(prisms_[claim->prism], target_.slats[claim->cell], claim->trial));
            found.back().designed = claim->cell;
        }
        std::optional<Cells> cells;
        for (std::size_t prism = 0; prism < prisms_.size(); ++prism) {
            if (placed[prism] || !could_be_slat(prisms_[prism])) continue;
            if (!cells) cells.emplace(target_.reference.screen);
            add_extra(found, prisms_[prism], cells->nearest(motion_(prisms_[prism].middle())));
        }
        return found;
    }

private:
    struct Claim {
        double cost = 0;
        std::size_t prism = 0;
        std::size_t cell = 0;
        Trial trial;
    };

    [[nodiscard]] double length_of(const Slat& cell) const { return slat_length(target_.reference.screen, cell); }

    [[nodiscard]] bool could_be_slat(const Prism& prism) const {
        return prism.length > std::min(0.1 * grid_.slat_height, 0.5 * target_.lengths.front()) &&
               radius_of(prism.outline) < std::max(2 * target_.radius, 0.75 * grid_.pitch);
    }

    [[nodiscard]] bool is_about_as_long(const Prism& prism, const Slat& cell) const {
        return std::abs(prism.length / length_of(cell) - 1) < 0.5;
    }

    /// Mullions and posts stand at the wall or between the cells.
    [[nodiscard]] bool is_in_line(const Trial& trial) const {
        const double depth = std::min(grid_.pitch / 2, std::max(grid_.offset / 3, 0.03));
        return std::abs(trial.shift.y) < depth + target_.eccentricity && std::abs(trial.shift.x) < 0.4 * grid_.pitch;
    }

    /// A pane of glass may be nearly a slat's size, but it lies in the wall.
    [[nodiscard]] bool is_in_wall(const Trial& trial) const {
        return trial.likeness == Likeness::similar && !is_in_line(trial) && trial.shift.y > 0.75 * grid_.offset;
    }

    [[nodiscard]] Trial hold(const Prism& prism, const Slat& cell) const {
        const Shape shape(prism.outline);
        const double rotation = cell.rotation - turn_;
        const Point2 shift = in_plan(motion_(prism.foot)) - in_plan(cell.position);
        const Point2 shift_in_model = turned(shift, direction(-turn_));
        Trial trial{best_match(target_.shapes, shape, rotation, shift_in_model, cell.type)};
        if (const double error = trial.match.error; error > 4 * rounding) {
            const Match image = best_match(target_.shapes, shape.mirrored(), rotation, {}, cell.type);
            if (image.error < std::min(error / 4, target_.tolerance.profile)) {
                trial = {{image.type, 0, error}, Likeness::mirrored};
            } else if (error > std::max(0.15 * shape.radius(), target_.tolerance.profile)) {
                trial = {{trial.match.type, 0, error}, Likeness::other};
            } else if (error > target_.tolerance.profile) {
                trial.likeness = Likeness::similar;
            }
        }
        const Point2 centroid = turned(target_.shapes[trial.match.type].centroid(), direction(trial.match.turn));
        trial.shift = turned(shift, direction(-cell.rotation)) - centroid;
        // Of a shape that is no type's, only the centroid is known, and the axis may lie anywhere near it.
        const bool has_axis = trial.likeness == Likeness::same || trial.likeness == Likeness::similar;
        if (!has_axis && length(trial.shift) <= 2 * target_.eccentricity) trial.shift = {};
        return trial;
    }

    void add_claims(std::vector<Claim>& claims, std::size_t index) const {
        const Prism& prism = prisms_[index];
        if (!could_be_slat(prism)) return;
        const Point3 foot = motion_(prism.foot);
        const double height = target_.lengths.back();
        const Point3 level = at_height(in_plan(foot), foot.z + (prism.length - height) / 2);
        const Space near = around(level, depth() + target_.eccentricity, (prism.length + height) / 2);
        for (const std::size_t cell : target_.feet.overlapping(near)) {
            const Slat& slat = target_.slats[cell];
            const double overlap =
                std::min(foot.z + prism.length, slat.position.z + length_of(slat)) - std::max(foot.z, slat.position.z);
            if (overlap < 0.25 * std::min(length_of(slat), prism.length)) continue;
            const double along = dot(in_plan(foot) - in_plan(slat.position), direction(slat.rotation));
            if (std::abs(along) > 0.9 * grid_.pitch + target_.eccentricity) continue;
            const Trial trial = hold(prism, slat);
            if (may_fill_cell(prism, slat, trial)) claims.push_back({cost_of(prism, slat, trial), index, cell, trial});
        }
    }

    /// How far before or behind its cell a slat is still taken for that cell's.
    [[nodiscard]] double depth() const { return std::max(0.9 * grid_.pitch, 0.5); }

    /// The less a prism is like a slat, the nearer to the cell's axis it must stand.
    [[nodiscard]] bool may_fill_cell(const Prism& prism, const Slat& cell, const Trial& trial) const {
        if (is_in_wall(trial)) return false;
        if (trial.likeness == Likeness::other)
            return is_in_line(trial) && is_about_as_long(prism, cell) && !prism.is_piece;
        if (!is_about_as_long(prism, cell)) return is_in_line(trial);
        return std::abs(trial.shift.x) < 0.9 * grid_.pitch && std::abs(trial.shift.y) < depth();
    }

    /// In metres: how far it is from the slat's place, plus how far from its shape.
    [[nodiscard]] double cost_of(const Prism& prism, const Slat& slat, const Trial& trial) const {
        const double unknown_shape = trial.likeness == Likeness::other ? 2 * depth() : 0;
        const double other_type = trial.match.type == slat.type ? 0 : 0.1 * grid_.pitch;
        const double misfit = unknown_shape + std::abs(prism.length - length_of(slat)) + trial.match.error + other_type;
        return length(trial.shift) + std::abs(motion_(prism.foot).z - slat.position.z) + misfit;
    }

    /// Whether a prism that no cell took is a slat all the same. It stands `rise` metres above or below the nearest.
    [[nodiscard]] bool is_extra_slat(const Prism& prism, const Slat& cell, const Trial& trial, double rise) const {
        if (is_in_wall(trial) || (prism.kind != BodyKind::any && trial.likeness != Likeness::same)) return false;
        const bool in_line = is_in_line(trial) && rise < length_of(cell);
        if (trial.likeness == Likeness::other) {
            const bool spans_cell = rise + std::abs(prism.length - length_of(cell)) < 0.02 * length_of(cell);
            return in_line && spans_cell && !prism.is_piece && !is_inside_slat(prism);
        }
        if (trial.likeness == Likeness::similar && is_inside_slat(prism)) return false;
        return in_line || (is_about_as_long(prism, cell) && !prism.is_piece);
    }

    void add_extra(std::vector<Found>& found, const Prism& prism, const Slat& cell) const {
        const Trial trial = hold(prism, cell);
        const double rise = std::abs(motion_(prism.foot).z - cell.position.z);
        if (!is_extra_slat(prism, cell, trial, rise)) return;
        found.push_back(found_of(prism, cell, trial));
        found.back().on_facade = length(trial.shift) < std::max(grid_.pitch, 1.) && rise < length_of(cell) / 2;
    }

    /// Whether it is the hollow of a designed slat, or a post in that.
    [[nodiscard]] bool is_inside_slat(const Prism& prism) const {
        const Point3 foot = motion_(prism.foot);
        const Polygon outline = placed(prism.outline, turn_, in_plan(foot));
        const Space near = around(foot, target_.radius + target_.eccentricity, grid_.slat_height / 2);
        return std::ranges::any_of(target_.feet.overlapping(near), [&](std::size_t cell) {
            const Polygon slat = footprint_of(target_.reference.screen, target_.slats[cell]);
            return std::ranges::all_of(outline, [&](Point2 corner) { return contains({slat}, corner); });
        });
    }

    [[nodiscard]] Found found_of(const Prism& prism, const Slat& cell, const Trial& trial) const {
        Point3 foot = motion_(prism.foot);
        foot.z = std::clamp(cell.position.z, foot.z - prism.play, foot.z + prism.play);
        Found found{.slat = cell,
                    .likeness = trial.likeness,
                    .excess_length = prism.length - length_of(cell),
                    .lean = prism.lean,
                    .warp = prism.warp,
                    .flare = prism.flare,
                    .error = trial.match.error,
                    .prism = &prism};
        found.slat.type = static_cast<std::uint8_t>(trial.match.type);
        const Point3 axis = at_height(in_plan(cell.position) + turned(trial.shift, direction(cell.rotation)), foot.z);
        if (distance(axis, cell.position) > rounding) found.slat.position = axis;
        if (std::abs(trial.match.turn) > rounding_of_turns) found.slat.rotation += trial.match.turn;
        if (trial.match.error > rounding) found.outline = placed(prism.outline, turn_, in_plan(foot));
        return found;
    }

    const std::vector<Prism>& prisms_;
    const Motion& motion_;
    double turn_;
    const Target& target_;
    const Grid& grid_;
};

}  // namespace

std::vector<Found> assign(const std::vector<Prism>& prisms, const Motion& motion, const Target& target) {
    return Assignment(prisms, motion, target).run();
}

}  // namespace slatwright::auditing
