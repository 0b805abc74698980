#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace slatwright::photo {

/// sRGB pixels, row by row from the top. Positions count from the top left corner of the first pixel.
struct Raster {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb;

    [[nodiscard]] std::size_t index(int x, int y) const { return 3 * (static_cast<std::size_t>(y) * width + x); }
};

/// With `scale` times as many pixels each way, each the mean of what it covers. Never larger.
[[nodiscard]] Raster reduced(const Raster& raster, double scale);

}  // namespace slatwright::photo
