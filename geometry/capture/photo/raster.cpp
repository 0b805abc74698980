#include "geometry/capture/photo/raster.hpp"

#include <algorithm>
#include <cmath>

namespace slatwright::photo {
namespace {

/// Calls `add` with each old pixel that the new one at `place` covers, and with its share.
template <class Add>
void for_covered(int place, int old_count, int new_count, Add add) {
    const double size = static_cast<double>(old_count) / new_count;
    const double from = place * size;
    for (int old = static_cast<int>(from); old < from + size && old < old_count; ++old)
        add(old, static_cast<float>((std::min(old + 1., from + size) - std::max<double>(old, from)) / size));
}

}  // namespace

Raster reduced(const Raster& raster, double scale) {
    if (scale >= 1) return raster;
    const auto scaled = [&](int count) { return std::max(1, static_cast<int>(std::lround(count * scale))); };
    Raster result{scaled(raster.width), scaled(raster.height)};
    result.rgb.resize(result.index(0, result.height));
    std::vector<float> line(raster.index(0, 1));
    for (int y = 0; y < result.height; ++y) {
        std::ranges::fill(line, 0.F);
        for_covered(y, raster.height, result.height, [&](int old, float share) {
            const std::uint8_t* row = &raster.rgb[raster.index(0, old)];
            for (std::size_t i = 0; i < line.size(); ++i) line[i] += share * static_cast<float>(row[i]);
        });
        for (int x = 0; x < result.width; ++x) {
            for (std::size_t channel = 0; channel < 3; ++channel) {
                float sum = 0.5;
                for_covered(x, raster.width, result.width,
                            [&](int old, float share) { sum += share * line[raster.index(old, 0) + channel]; });
                result.rgb[result.index(x, y) + channel] = static_cast<std::uint8_t>(std::min(sum, 255.F));
            }
        }
    }
    return result;
}

}  // namespace slatwright::photo
