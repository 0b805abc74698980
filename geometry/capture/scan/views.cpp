#include "geometry/capture/scan/views.hpp"

#include <numeric>

#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

class Gatherer {
public:
    explicit Gatherer(const Lattice& lattice)
        : views(lattice.cells.size()),
          lattice_(lattice),
          back_(std::max(lattice.box.high.y + 0.01,
                         std::min(lattice.box.high.y + slat_reach, lattice.grid.offset - 0.05))) {}

    void add(Point3 point) {
        Claim best;
        for (const std::uint32_t index : lattice_.columns_near(in_plan(point))) {
            const Column& column = lattice_.columns[index];
            const Point2 local = column.frame.local(in_plan(point));
            const bool is_abreast = std::abs(local.x) < lattice_.grid.pitch / 2;
            const bool is_near = local.y < back_ && lattice_.is_at_slat(local, slat_reach);
            const Cell* cell = is_near || is_abreast ? lattice_.cell_at(column, point.z) : nullptr;
            if (cell == nullptr) continue;
            const double length = cell->heights.high - cell->heights.low;
            const Point3 place = at_height(local, (point.z - cell->heights.low) / length);
            const bool is_at_end = std::min(place.z, 1 - place.z) < std::min(0.1 / length, 0.2);
            if (is_near) {
                if (const Claim claim{cell, place, is_at_end, remoteness(*cell, local)};
                    claim.remoteness < best.remoteness)
                    best = claim;
            } else if (!is_at_end) {
                add_beyond(views[lattice_.index_of(*cell)], place);
            }
        }
        if (best.cell == nullptr || best.is_at_end) return;
        View& view = views[lattice_.index_of(*best.cell)];
        at_slats += best.remoteness < 1 ? 1 : 0;
        if (++view.count <= View::most_points) {
            view.points.push_back(spot_of(best.place));
        } else if (const std::uint64_t slot = random_.below(view.count); slot < View::most_points) {
            view.points.erase(view.points.begin() + static_cast<std::ptrdiff_t>(slot));
            view.points.push_back(spot_of(best.place));
        }
    }

    std::vector<View> views;
    std::size_t at_slats = 0;
    /// The points before and behind the slats, by their distance in steps of 5 cm from 10 cm short of the wall's.
    std::array<std::array<std::size_t, 12>, 2> depths{};

private:
    struct Claim {
        const Cell* cell = nullptr;
        Point3 place;
        bool is_at_end = false;
        double remoteness = 1e9;
    };

    /// A point belongs to the slat that it lies on, or else to the nearest axis.
    [[nodiscard]] double remoteness(const Cell& cell, Point2 local) const {
        const double gap = cell.designed ? std::abs(lattice_.touch(local, cell.type).gap) : 1;
        return gap < 0.02 ? gap : 1 + length(local - centre_of(lattice_.box));
    }

    void add_beyond(View& view, Point3 place) {
        if (const double step = (std::abs(place.y) - lattice_.grid.offset + 0.1) / 0.05; step >= 0 && step < 12)
            ++depths[place.y > 0 ? 1 : 0][static_cast<int>(step)];
        const double front = lattice_.box.low.y;
        if (place.y < front && place.y > front - foreground) ++view.before;
        if (place.y < back_ || place.y > lattice_.grid.offset + reveal) return;
        if (place.y < lattice_.grid.offset - 0.04 && view.between.size() < View::most_points)
            view.between.push_back(spot_of(place));
        if (place.y < lattice_.grid.offset - 0.1) return;
        ++view.behind;
        ++view.lit[std::min(static_cast<int>((place.x / lattice_.grid.pitch + 0.5) * View::strips), View::strips - 1)];
        if (std::abs(place.y - lattice_.grid.offset) < 0.06) ++view.on_wall[static_cast<int>(3 * place.z)];
    }

    const Lattice& lattice_;
    double back_;  ///< The deepest that a slat is looked for.
    Random random_{3};
};

/// None if there are too few points to tell.
std::optional<int> plain_type(const View& view, const Lattice& lattice) {
    std::array<double, size_limits::slat_types> fits{};
    double count = 0;
    for (const Spot spot : view.points) {
        if (!lattice.is_at_slat({spot.x, spot.y}, 0.02)) continue;
        ++count;
        for (std::size_t type = 0; type < lattice.outlines.size(); ++type)
            fits[type] += closeness(lattice.outlines[type].touch({spot.x, spot.y}).gap, 0.7 * rough_blur(lattice));
    }
    if (count < 6) return std::nullopt;
    // The points of a small slat may all lie on a larger one.
    const double least = std::ranges::max(fits) - std::max(2., 0.1 * count);
    std::vector<int> tied;
    for (int type = 0; type < std::ssize(lattice.outlines); ++type) {
        if (fits[type] >= least) tied.push_back(type);
    }
    std::ranges::stable_sort(tied, {}, [&](int type) { return lattice.outlines[type].girth(); });
    const bool stands_out =
        tied.size() == 1 || (count >= 20 && lattice.outlines[tied[0]].is_smaller_than(lattice.outlines[tied[1]]));
    return stands_out && fits[tied[0]] > 0.45 * count ? tied[0] : any_type;
}

/// Its points are neither a wall's, which go on beside it, nor a post's, nor a rail's.
std::optional<SeenSlat> slat_in(const Cell& cell, const View& view, int type, const Lattice& lattice) {
    Polygon plan;
    std::vector<double> heights;
    for (const Spot spot : view.points) {
        if (std::abs(lattice.outlines[type].touch({spot.x, spot.y}).gap) > rough_blur(lattice)) continue;
        plan.push_back({spot.x, spot.y});
        heights.push_back(spot.z);
    }
    if (plan.size() < 6 || 4 * plan.size() < 3 * view.points.size() ||
        length(size_of(bounds(plan))) < 0.3 * length(size_of(lattice.outlines[type].box())) ||
        quantile(heights, 0.8) - quantile(heights, 0.2) < 0.2)
        return std::nullopt;
    const double z = std::lerp(cell.heights.low, cell.heights.high, median(heights));
    return SeenSlat{at_height(lattice.columns[cell.column].frame.origin, z), type, cell.column};
}

/// How many points of a row of depths lie in one plane near the wall's distance, if most do.
std::size_t flat_part(const std::array<std::size_t, 12>& depths) {
    std::size_t most = 0;
    for (std::size_t i = 0; i < 5; ++i) most = std::max(most, depths[i] + depths[i + 1]);
    return 5 * most > 3 * std::reduce(depths.begin(), depths.end()) ? most : 0;
}

}  // namespace

std::vector<View> views_of(const Cloud& cloud, const Registration& registration, const Lattice& lattice,
                           std::vector<std::size_t>& used) {
    Gatherer gatherer(lattice);
    auto spot = cloud.points.begin();
    for (const Cloud::Part& part : cloud.parts) {
        for (std::size_t i = 0; i < part.points; ++i) gatherer.add(registration(*spot++));
        used.push_back(std::exchange(gatherer.at_slats, 0));
    }
    return std::move(gatherer.views);
}

Glance glance_at(const Pose& pose, const Tiles& tiles, const Lattice& lattice) {
    Gatherer gatherer(lattice);
    const auto is_near = [&](Point2 middle) {
        const Point2 place = in_plan(pose(at_height(middle, 0)));
        return std::ranges::any_of(
            std::array<Point2, 5>{{{0, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}},
            [&](Point2 way) { return !lattice.columns_near(place + 0.35 * tiles.size() * way).empty(); });
    };
    for (const Point3 point : tiles.sample(100'000 + 120 * lattice.slats, is_near)) gatherer.add(pose(point));

    Glance glance{std::vector(lattice.cells.size(), any_type)};
    std::array<std::size_t, size_limits::slat_types> counts{};
    std::size_t before = 0;
    std::size_t behind = 0;
    for (const Cell& cell : lattice.cells) {
        const View& view = gatherer.views[lattice.index_of(cell)];
        const auto type = plain_type(view, lattice);
        glance.occupied += type && cell.designed ? 1 : 0;
        if (!type || *type == any_type) continue;
        if (const auto slat = slat_in(cell, view, *type, lattice)) glance.slats.push_back(*slat);
        if (!cell.designed) continue;
        glance.types[lattice.index_of(cell)] = *type;
        ++glance.typed;
        ++counts[*type];
        glance.agreeing += *type == cell.type ? 1 : 0;
        before += view.before;
        behind += view.behind;
    }
    glance.commonest = std::ranges::max(counts);
    glance.has_wall_before = before > 3 * behind + 3 * glance.typed;
    const auto& [in_front, at_back] = gatherer.depths;
    glance.is_inside_out = flat_part(in_front) > 3 * std::reduce(at_back.begin(), at_back.end()) + glance.typed / 2;
    return glance;
}

}  // namespace slatwright::scanning
