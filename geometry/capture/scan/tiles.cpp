#include "geometry/capture/scan/tiles.hpp"

#include <algorithm>
#include <bit>

#include "core/base/machine.hpp"
#include "slatwright/base.hpp"

namespace slatwright::scanning {
namespace {

constexpr double voxel_height = 0.12;

/// Ground and roofs have points at a few heights only.
bool is_upright(const std::vector<Spot>& points) {
    std::uint64_t heights = 0;
    for (const Spot spot : points)
        heights |= std::uint64_t{1} << (static_cast<std::int64_t>(std::floor(spot.z / voxel_height)) & 63);
    return points.size() >= 12 && std::popcount(heights) >= 4;
}

/// How much stands on each pixel of a tile and of the eight round it.
class PlanImage {
public:
    static constexpr int per_pitch = 16;
    static constexpr int tile = 3 * per_pitch;
    static constexpr int side = 3 * tile;

    void add(Point2 pixel) {
        const auto index = [](double value) { return std::clamp(static_cast<int>(value), 0, side - 1); };
        values_[index(pixel.y) * side + index(pixel.x)] += 1;
    }

    /// The ground has one point to a pixel, and so drops out.
    void finish() {
        for (float& value : values_) value = std::sqrt(std::max(value - 1, 0.F));
        for (int y = tile; y < 2 * tile; ++y) {
            for (int x = tile; x < 2 * tile; ++x) {
                if (values_[y * side + x] > 0) middle_.push_back(y * side + x);
            }
        }
        for (const int step : {1, side}) {
            const std::vector<float> sharp = values_;
            for (int i = step; i < side * side - step; ++i) values_[i] += (sharp[i - step] + sharp[i + step]) / 2;
        }
    }

    /// How alike the middle tile is to what lies so many pitches to either side.
    [[nodiscard]] double likeness(Point2 pitches) const {
        const auto step =
            static_cast<int>(std::lround(per_pitch * pitches.y) * side + std::lround(per_pitch * pitches.x));
        float sum = 0;
        for (const int i : middle_) sum += values_[i] * (values_[i - step] + values_[i + step]);
        return sum;
    }

    [[nodiscard]] Point2 centre() const {
        Point3 sum{0, 0, 1e-9};
        for (const int i : middle_) {
            const std::div_t pixel = std::div(i, side);
            sum = sum + values_[i] * Point3{pixel.rem + 0.5, pixel.quot + 0.5, 1};
        }
        return (1 / sum.z) * in_plan(sum);
    }

private:
    std::vector<float> values_ = std::vector<float>(std::size_t{side} * side);
    std::vector<int> middle_;
};

}  // namespace

Tiles::Tiles(const Cloud& cloud, const Axes& axes, double pitch) : pitch_(pitch) {
    // One bit for each voxel, by its hash. The few that share a bit only make the cloud a little thinner.
    std::vector<bool> taken(std::bit_ceil(std::min<std::size_t>(cloud.points.size(), 1 << 26) * 16));
    const double voxel = pitch / 24;
    const auto index = [](double value) { return static_cast<int>(std::floor(value)); };
    auto tile = tiles_.end();
    for (const Spot spot : cloud.points) {
        const Point3 point = axes(point_of(spot));
        if (!(dot(point, point) < 1e8)) continue;
        const std::uint64_t name =
            (index(point.x / voxel) * std::uint64_t{2'000'003} + index(point.y / voxel)) * 200'003 +
            index(point.z / voxel_height);
        auto bit = taken[Random(name).next() & (taken.size() - 1)];
        if (bit) continue;
        bit = true;
        const Key key{index(point.x / size()), index(point.y / size())};
        if (tile == tiles_.end() || tile->first != key) tile = tiles_.try_emplace(key).first;
        tile->second.push_back(spot_of(point));
    }
    std::erase_if(tiles_, [](const auto& one) { return !is_upright(one.second); });
    Random random(1);
    for (auto& [key, points] : tiles_) random.shuffle(points);
}

Seed Tiles::seed_in(Key key) const {
    const Point2 corner = size() * Point2{key.first - 1., key.second - 1.};
    const double pixel = pitch_ / PlanImage::per_pitch;
    PlanImage image;
    for (int i = 0; i < 9; ++i) {
        const auto tile = tiles_.find({key.first - 1 + i % 3, key.second - 1 + i / 3});
        if (tile == tiles_.end()) continue;
        for (const Spot spot : tile->second) image.add((1 / pixel) * (Point2{spot.x, spot.y} - corner));
    }
    image.finish();
    Seed seed{corner + pixel * image.centre()};
    for (int heading = 0; heading < 180; heading += 2) {
        const Point2 way = direction(heading);
        const auto peak_at = [&](double pitches) {
            return image.likeness(pitches * way) -
                   (image.likeness((pitches - 0.4) * way) + image.likeness((pitches + 0.4) * way)) / 2;
        };
        // Aslant, the wall lies one pitch from the slats too, but not two.
        const double strength = std::min(peak_at(1), 2 * peak_at(2));
        if (strength > seed.strength) seed = {seed.place, static_cast<double>(heading), strength};
    }
    return seed;
}

std::vector<Seed> Tiles::seeds(std::size_t most) const {
    std::vector<Key> keys;
    keys.reserve(tiles_.size());
    for (const auto& [key, points] : tiles_) keys.push_back(key);
    std::vector<Seed> all(keys.size());
    machine::share_out(keys.size(), [&](std::size_t i) { all[i] = seed_in(keys[i]); });
    std::ranges::stable_sort(all, std::greater{}, &Seed::strength);
    std::vector<Seed> chosen;
    // The first half lies far apart, in case the strongest are all on some other building.
    for (const double apart : {4 * size(), size()}) {
        for (const Seed& seed : all) {
            if (seed.strength <= 0 || chosen.size() >= (apart > size() ? most / 2 : most)) break;
            const auto is_close = [&](const Seed& other) { return length(other.place - seed.place) < apart; };
            if (std::ranges::none_of(chosen, is_close)) chosen.push_back(seed);
        }
    }
    return chosen;
}

std::vector<Point3> Tiles::sample(std::size_t most, const std::function<bool(Point2)>& wanted) const {
    std::vector<const std::vector<Spot>*> chosen;
    double total = 0;
    for (const auto& [key, points] : tiles_) {
        if (!wanted(size() * Point2{key.first + 0.5, key.second + 0.5})) continue;
        chosen.push_back(&points);
        total += static_cast<double>(points.size());
    }
    const double share = std::min(1., static_cast<double>(most) / std::max(total, 1.));
    std::vector<Point3> points;
    for (const auto* tile : chosen) {
        const auto count = static_cast<std::size_t>(std::ceil(share * static_cast<double>(tile->size())));
        for (std::size_t i = 0; i < count; ++i) points.push_back(point_of((*tile)[i]));
    }
    return points;
}

std::vector<Point3> Tiles::around(Point2 place, double radius, std::size_t most) const {
    auto points = sample(most, [&](Point2 middle) { return length(middle - place) < radius + 0.71 * size(); });
    std::erase_if(points, [&](Point3 point) { return length(in_plan(point) - place) > radius; });
    return points;
}

}  // namespace slatwright::scanning
