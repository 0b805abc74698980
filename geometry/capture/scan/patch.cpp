#include "geometry/capture/scan/patch.hpp"

#include <numeric>

namespace slatwright::scanning {
namespace {

/// A point in a frame whose x axis is bent as the line of a column's neighbours is.
Point2 unrolled(Point2 local, const Column& model) {
    const double bend = model.curvature;
    if (std::abs(bend) < 1e-6) return local;
    const Point2 arm{1 - bend * local.y, bend * local.x};
    return {std::atan2(arm.y, arm.x) / bend, (1 - length(arm)) / bend};
}

/// The way back, with the direction that the bent axis has there.
Frame rolled(const Frame& frame, Point2 place, const Column& model) {
    const double bend = model.curvature;
    if (std::abs(bend) < 1e-6) return {frame.global(place), frame.tangent};
    const Point2 way = direction(degrees(bend * place.x));
    const double radius = 1 / bend - place.y;
    return {frame.global({radius * way.y, 1 / bend - radius * way.x}), turned(frame.tangent, way)};
}

/// For each of the commonest curvatures, the column in the middle of its longest run.
std::vector<std::size_t> models_of(const Lattice& lattice) {
    struct Kind {
        std::size_t columns = 0;
        std::size_t longest = 0;
        std::size_t model = 0;
    };
    const auto kind_of = [&](const Column& column) { return std::lround(column.curvature * lattice.grid.pitch * 200); };
    std::map<long, Kind> kinds;
    std::size_t run = 0;
    for (std::size_t i = 0; i < lattice.columns.size(); ++i) {
        const Column& column = lattice.columns[i];
        run = column.number > 1 && kind_of(column) == kind_of(lattice.columns[i - 1]) ? run + 1 : 1;
        Kind& kind = kinds[kind_of(column)];
        kind = run > kind.longest ? Kind{kind.columns + 1, run, i - run / 2}
                                  : Kind{kind.columns + 1, kind.longest, kind.model};
    }
    std::vector<Kind> ranked;
    for (const auto& [name, kind] : kinds) {
        if (kind.longest >= 5 || name == 0 || kinds.size() < 4) ranked.push_back(kind);
    }
    if (ranked.empty()) ranked.push_back(kinds.begin()->second);
    std::ranges::stable_sort(ranked, std::greater{}, &Kind::columns);
    std::vector<std::size_t> models;
    for (std::size_t i = 0; i < ranked.size() && i < 8; ++i) models.push_back(ranked[i].model);
    return models;
}

/// Lays the columns of a patch on one another, and seeks the outlines of all types in the sum.
class Folder {
public:
    Folder(const Lattice& lattice, std::size_t model)
        : model_(model),
          column_(lattice.columns[model]),
          pixel_(column_.spacing / phases),
          slat_depth_(static_cast<int>(std::ceil(std::max(-lattice.box.low.y, lattice.box.high.y) / pixel_)) + 2),
          depths_(2 * (slat_depth_ + static_cast<int>((lattice.grid.offset + 1.5 * lattice.grid.pitch) / pixel_))) {
        for (int y = -slat_depth_; y <= slat_depth_; ++y) {
            for (int x = -phases / 2; x < phases / 2; ++x) {
                double weight = 0;
                for (std::size_t type = 0; type < lattice.outlines.size(); ++type) {
                    const Touch touch = lattice.outlines[type].touch({x * pixel_, y * pixel_});
                    weight +=
                        std::sqrt(lattice.shares[type]) * closeness(touch.gap, 0.7 * pixel_) * (0.2 + touch.exposure);
                }
                if (weight > 0.03) stencil_.push_back({y * 2 * phases + x + phases / 2, static_cast<float>(weight)});
            }
        }
    }

    /// The best axis at each depth, for tangents within `turns` degrees of the frame's.
    [[nodiscard]] std::vector<Patch> by_depth(const std::vector<Point3>& plan, const Frame& start, int turns) const {
        std::vector<Patch> best(depths_);
        for (int turn = -turns; turn <= turns; ++turn) {
            const Frame frame{start.origin, turned(start.tangent, direction(turn))};
            const std::vector<float> image = folded(plan, frame);
            for (int y = slat_depth_; y < depths_ - slat_depth_; ++y) {
                std::array<float, phases> sums{};
                for (const auto& [step, weight] : stencil_) {
                    const float* row = &image[y * 2 * phases + step];
                    for (int x = 0; x < phases; ++x) sums[x] += weight * row[x];
                }
                const auto* const peak = std::ranges::max_element(sums);
                if (*peak <= best[y].resemblance) continue;
                const Point2 place{static_cast<double>(peak - sums.data()) - phases / 2., y - depths_ / 2.};
                best[y] = {rolled(frame, pixel_ * place, column_), model_, *peak};
            }
        }
        return best;
    }

    /// By so many of those depths two peaks are different things.
    [[nodiscard]] int slat_depth() const { return slat_depth_; }

private:
    static constexpr int phases = 32;

    /// Each row holds its period twice. The root and the mean keep a dense wall from outweighing the slats.
    [[nodiscard]] std::vector<float> folded(const std::vector<Point3>& plan, const Frame& frame) const {
        std::vector<float> image(static_cast<std::size_t>(depths_) * 2 * phases);
        for (const Point3 point : plan) {
            const Point2 at = (1 / pixel_) * unrolled(frame.local(in_plan(point)), column_);
            const auto y = static_cast<int>(std::floor(at.y + 0.5)) + depths_ / 2;
            const auto x = static_cast<int>(std::floor(at.x + 0.5)) & (phases - 1);
            if (y >= 0 && y < depths_) image[y * 2 * phases + x] += static_cast<float>(point.z);
        }
        for (auto row = image.begin(); row != image.end(); row += 2 * phases) {
            std::transform(row, row + phases, row, [](float count) { return std::sqrt(count); });
            const float mean = std::accumulate(row, row + phases, 0.F) / phases;
            for (int x = 0; x < phases; ++x) row[x + phases] = row[x] -= mean;
        }
        return image;
    }

    std::size_t model_;
    const Column& column_;
    double pixel_;
    int slat_depth_;
    int depths_;
    std::vector<std::pair<int, float>> stencil_;  ///< Steps in the image, and their weights.
};

/// The mean place of the points in each pixel, with their number as z.
std::vector<Point3> in_pixels(const std::vector<Point3>& points, double pixel) {
    std::map<std::int64_t, Point3> sums;
    for (const Point3 point : points) {
        Point3& sum = sums[square_of(in_plan(point), pixel)];
        sum = sum + at_height(in_plan(point), 1);
    }
    std::vector<Point3> pixels;
    pixels.reserve(sums.size());
    for (const auto& [square, sum] : sums) pixels.push_back(at_height((1 / sum.z) * in_plan(sum), sum.z));
    return pixels;
}

/// For the columns of a patch and each type: how much better than other types it fits, summed from the bottom up.
class TypeScores {
public:
    static constexpr int aside = 6;
    static constexpr int bands = 72;

    TypeScores(const Patch& patch, const Tiles& tiles, const Lattice& lattice)
        : band(std::clamp(lattice.grid.slat_height / 8, 0.04, 0.4)),
          types_(static_cast<int>(lattice.outlines.size())),
          sums_(static_cast<std::size_t>(2 * aside + 1) * types_ * (bands + 1)) {
        const Column& model = lattice.columns[patch.model];
        const double blur = std::clamp(lattice.grid.pitch / 32, 0.006, 0.025);
        std::vector<std::pair<int, Point3>> near;
        for (const Point3 point : tiles.around(patch.frame.origin, (aside + 0.5) * model.spacing, 60'000)) {
            const Point2 at = unrolled(patch.frame.local(in_plan(point)), model);
            const auto column = static_cast<int>(std::lround(at.x / model.spacing));
            const Point2 local{at.x - column * model.spacing, at.y};
            if (std::abs(column) <= aside && lattice.is_at_slat(local, 2 * blur))
                near.emplace_back(column, at_height(local, point.z));
        }
        bottom = fullest_stretch(near);
        std::vector<double> counts(static_cast<std::size_t>(2 * aside + 1) * bands, 1);
        const auto level_of = [&](Point3 point) { return static_cast<int>((point.z - bottom) / band); };
        std::erase_if(near, [&](const auto& one) { return one.second.z < bottom || level_of(one.second) >= bands; });
        for (const auto& [column, point] : near) ++counts[(column + aside) * bands + level_of(point)];
        for (const auto& [column, point] : near) {
            std::array<double, size_limits::slat_types> fits{};
            for (int type = 0; type < types_; ++type)
                fits[type] = closeness(lattice.outlines[type].touch(in_plan(point)).gap, blur);
            const double mean = std::inner_product(lattice.shares.begin(), lattice.shares.end(), fits.begin(), 0.);
            const int level = level_of(point);
            for (int type = 0; type < types_; ++type)
                sums_[start(column, type) + level + 1] +=
                    (fits[type] - mean) / counts[(column + aside) * bands + level];
        }
        for (auto row = sums_.begin(); row != sums_.end(); row += bands + 1)
            std::partial_sum(row, row + bands + 1, row);
    }

    /// Adds a slat's part to `scores[i]`, which are for the patch's bottom at `lowest` + i bands.
    void add(int column, const Cell& cell, double lowest, std::vector<float>& scores) const {
        const float* sums = &sums_[start(column, cell.type)];
        const auto foot = static_cast<int>(std::lround((cell.heights.low - lowest) / band));
        const auto head = static_cast<int>(std::lround((cell.heights.high - lowest) / band));
        for (int i = std::max(foot - bands, 0); i < head; ++i)
            scores[i] += sums[std::min(head - i, bands)] - sums[std::max(foot - i, 0)];
    }

    double band;
    double bottom = 0;

private:
    [[nodiscard]] int start(int column, int type) const { return ((column + aside) * types_ + type) * (bands + 1); }

    [[nodiscard]] double fullest_stretch(std::vector<std::pair<int, Point3>>& points) const {
        std::ranges::stable_sort(points, {}, [](const auto& one) { return one.second.z; });
        std::pair<std::size_t, double> best;
        for (std::size_t low = 0, high = 0; high < points.size(); ++high) {
            while (points[high].second.z - points[low].second.z >= bands * band) ++low;
            if (high - low > best.first) best = {high - low, points[low].second.z};
        }
        return best.second;
    }

    int types_;
    std::vector<float> sums_;
};

}  // namespace

std::vector<Patch> patches_at(const Seed& seed, const Tiles& tiles, const Lattice& lattice) {
    const double pitch = lattice.grid.pitch;
    const auto plan = in_pixels(tiles.around(seed.place, 4.5 * pitch, 40'000), pitch / 40);
    std::vector<Patch> patches;
    for (const std::size_t model : models_of(lattice)) {
        const Folder folder(lattice, model);
        for (const double flip : {0, 180}) {
            std::vector<Patch> depths = folder.by_depth(plan, {seed.place, direction(seed.heading + flip)}, 8);
            for (int peak = 0; peak < 2; ++peak) {
                const auto best = std::ranges::max_element(depths, {}, &Patch::resemblance);
                if (best->resemblance <= 0) break;
                // Once more from there, since a curve fits only about its own line.
                const std::vector<Patch> again = folder.by_depth(plan, best->frame, 2);
                const auto middle = again.begin() + std::ssize(again) / 2;
                patches.push_back(*std::ranges::max_element(middle - 3, middle + 4, {}, &Patch::resemblance));
                const std::ptrdiff_t apart = folder.slat_depth() / 2;
                std::fill(best - apart, best + apart + 1, Patch{});
            }
        }
    }
    std::ranges::stable_sort(patches, std::greater{}, &Patch::resemblance);
    patches.resize(std::min<std::size_t>(patches.size(), 6));
    return patches;
}

Match match_of(const Patch& patch, const Tiles& tiles, const Lattice& lattice) {
    const TypeScores types(patch, tiles, lattice);
    const double lowest = lattice.heights.low - TypeScores::bands * types.band;
    std::vector<float> scores(static_cast<std::size_t>((lattice.heights.high - lowest) / types.band) + 2);
    const auto own = static_cast<std::ptrdiff_t>(0.9 * lattice.grid.slat_height / types.band);
    Match match;
    for (const Column& column : lattice.columns) {
        if (column.cell_count == 0) continue;
        std::ranges::fill(scores, 0);
        for (int right = -TypeScores::aside; right <= TypeScores::aside; ++right) {
            const Cell* first = lattice.beside(lattice.cells[column.first_cell], right);
            if (first == nullptr) continue;
            for (const Cell& cell : lattice.cells_of(lattice.columns[first->column])) {
                if (cell.designed) types.add(right, cell, lowest, scores);
            }
        }
        const std::ptrdiff_t peak = std::ranges::max_element(scores) - scores.begin();
        match.rival = std::max(match.rival, std::min<double>(match.score, scores[peak]));
        if (scores[peak] <= match.score) continue;
        match.score = scores[peak];
        match.pose =
            pose_between(patch.frame, column.frame, lowest + static_cast<double>(peak) * types.band - types.bottom);
        for (std::ptrdiff_t i = 0; i < std::ssize(scores); ++i) {
            if (std::abs(i - peak) > own) match.rival = std::max<double>(match.rival, scores[i]);
        }
    }
    return match;
}

}  // namespace slatwright::scanning
