#include "geometry/capture/scan/seating.hpp"

#include <numeric>

#include "core/base/machine.hpp"

namespace slatwright::scanning {
namespace {

/// For a pose without lean or stretch.
Pose inverse_of(const Pose& pose) { return pose_between({in_plan(pose.shift), pose.turn}, {}, -pose.shift.z); }

/// The designed cell that a slat's middle is in.
const Cell* seat_of(Point3 middle, const Lattice& lattice) {
    for (const std::uint32_t index : lattice.columns_near(in_plan(middle))) {
        const Column& column = lattice.columns[index];
        if (length(in_plan(middle) - column.frame.origin) > std::min(slat_reach, column.spacing / 3)) continue;
        if (const Cell* cell = lattice.cell_at(column, middle.z); cell != nullptr && cell->designed) return cell;
    }
    return nullptr;
}

class Seating {
public:
    Seating(const Pose& found, const Glance& glance, const Lattice& lattice)
        : found_(found),
          lattice_(lattice),
          row_(lattice.grid.cell_height()),
          rows_(static_cast<int>(std::ceil((lattice.heights.high - lattice.heights.low) / row_))) {
        const Pose back = inverse_of(found);
        for (const SeenSlat& slat : glance.slats) slats_.push_back({back(slat.middle), slat.type, slat.column});
        const Frame& frame = lattice.columns[slats_[slats_.size() / 2].column].frame;
        anchor_ = {in_plan(back(at_height(frame.origin, 0))), turned(frame.tangent, back.turn)};
    }

    /// Adds the slats that the found pose leaves outside, as seen from the pose that puts most points on any slats.
    void look_outside(const Tiles& tiles) {
        const Lattice blank = lattice_.with_types({});
        std::vector<Point3> points = tiles.sample(30'000, [](Point2) { return true; });
        Random(4).shuffle(points);
        const auto few = std::span(points).first(
            std::min({points.size(), std::size_t{4000}, 200 + 2'000'000 / blank.columns.size()}));
        std::vector<std::pair<double, Pose>> poses(blank.columns.size());
        machine::share_out(poses.size(), [&](std::size_t i) {
            const Pose pose = pose_at(blank.columns[i], 0);
            poses[i] = {support_of(pose, few, blank, false), pose};
        });
        const auto support = &std::pair<double, Pose>::first;
        std::ranges::stable_sort(poses, std::greater{}, support);
        poses.resize(std::min<std::size_t>(poses.size(), 6));
        poses.emplace(poses.begin(), 0, found_);
        for (auto& [most, pose] : poses) {
            const Rises rises = rises_of(pose, points, blank, {-rows_ * row_, rows_ * row_}, row_, rough_blur(blank));
            most = rises.support[rises.best()];
            pose.shift.z += rises.rise(rises.best());
        }
        const Pose fullest = std::ranges::max(poses, {}, support).second;
        const Pose back = inverse_of(fullest);
        std::vector<SeenSlat> outside;
        for (const SeenSlat& slat : glance_at(fullest, tiles, blank).slats) {
            const Point3 middle = back(slat.middle);
            if (!is_known(middle)) outside.push_back({middle, slat.type});
        }
        slats_.insert(slats_.end(), outside.begin(), outside.end());
        Random(6).shuffle(slats_);
    }

    [[nodiscard]] std::optional<Pose> best(const Pose& unmoved) const {
        // One slat too many is an extra slat, unless it is a whole column.
        const std::size_t slack = rows_ > 1 ? 1 : 0;
        std::vector<Seats> all{seats_of(found_, slats_.size())};
        std::size_t fewest = all.front().outside;
        for (const Column& column : lattice_.columns) {
            for (int up = -rows_; up <= rows_; ++up) {
                const Seats seats = seats_of(pose_at(column, up), fewest + slack);
                if (seats.outside > fewest + slack || is_found(seats.pose)) continue;
                fewest = std::min(fewest, seats.outside);
                all.push_back(seats);
            }
        }
        // A height from another datum is not the project's.
        const bool is_level = std::abs(std::remainder(unmoved.shift.z - found_.shift.z, row_)) < 0.1;
        if (is_level && seats_of(unmoved, fewest + slack).outside <= fewest + slack)
            return is_found(unmoved) ? std::nullopt : std::optional(unmoved);
        std::erase_if(all, [&](const Seats& one) { return one.outside > fewest + slack; });
        const Pose pose = std::ranges::max(all, {}, [&](const Seats& one) {
                              const bool is_telling = is_beyond_chance(one.agreeing, slats_.size(), lattice_);
                              return std::pair(is_telling ? one.agreeing : 0, -distance_of(one.pose));
                          }).pose;
        return is_found(pose) ? std::nullopt : std::optional(pose);
    }

private:
    struct Seats {
        Pose pose;
        std::size_t outside = 0;
        std::size_t agreeing = 0;
    };

    [[nodiscard]] Pose pose_at(const Column& column, int up) const {
        return pose_between(anchor_, column.frame, found_.shift.z + up * row_);
    }

    /// The found pose has a cell for it, or has seen it in an empty one.
    [[nodiscard]] bool is_known(Point3 middle) const {
        const auto is_same = [&](const SeenSlat& slat) {
            return length(in_plan(slat.middle - middle)) < slat_reach && std::abs(slat.middle.z - middle.z) < row_ / 2;
        };
        return seat_of(found_(middle), lattice_) != nullptr || std::ranges::any_of(slats_, is_same);
    }

    /// Gives up with more than `most` outside.
    [[nodiscard]] Seats seats_of(const Pose& pose, std::size_t most) const {
        Seats seats{pose};
        for (const SeenSlat& slat : slats_) {
            const Cell* cell = seat_of(pose(slat.middle), lattice_);
            if (cell == nullptr && ++seats.outside > most) break;
            seats.agreeing += cell != nullptr && cell->type == slat.type ? 1 : 0;
        }
        return seats;
    }

    [[nodiscard]] double distance_of(const Pose& pose) const {
        const Point3 place = at_height(anchor_.origin, 0);
        const Point3 step = pose(place) - found_(place);
        return std::sqrt(dot(step, step)) + 10 * length(pose.turn - found_.turn);
    }

    [[nodiscard]] bool is_found(const Pose& pose) const { return distance_of(pose) < 0.6 * lattice_.grid.pitch; }

    Pose found_;
    const Lattice& lattice_;
    double row_;
    int rows_;
    std::vector<SeenSlat> slats_;  ///< In the cloud.
    Frame anchor_;                 ///< Of a column in the cloud.
};

}  // namespace

bool is_beyond_chance(std::size_t agreeing, std::size_t typed, const Lattice& lattice) {
    const double share = std::min(static_cast<double>(agreeing) / static_cast<double>(typed), 1 - 1e-9);
    if (2 * typed >= lattice.slats && share > 0.9) return true;
    const double chance = std::inner_product(lattice.shares.begin(), lattice.shares.end(), lattice.shares.begin(), 0.);
    if (share < chance + 0.4 * (1 - chance)) return false;
    const double surprise = share * std::log(share / chance) + (1 - share) * std::log((1 - share) / (1 - chance));
    return static_cast<double>(typed) * surprise > std::log(static_cast<double>(lattice.slats)) + 9;
}

std::optional<Pose> reseated(const Pose& found, const Glance& glance, const Pose& unmoved, const Tiles& tiles,
                             const Lattice& lattice) {
    if (glance.slats.empty()) return std::nullopt;
    Seating seating(found, glance, lattice);
    seating.look_outside(tiles);
    return seating.best(unmoved);
}

}  // namespace slatwright::scanning
