#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/layout/screen.hpp"
#include "slatwright/sun/position.hpp"

namespace slatwright {

/// The share of a surface's area that the sun reaches, 0 to 1.
struct Sunlit {
    double without_slats = 0;  ///< Past the buildings and neighbours.
    double shaded = 0;         ///< Past the slats as well.
};

struct RowSunlit {
    int row = 0;  ///< From 1 at the bottom.
    Sunlit sunlit;
};

struct WindowSunlit {
    std::string name;
    Sunlit sunlit;
};

struct FacadeSunlit {
    std::string name;
    Sunlit sunlit;                ///< Of the wall behind its cells, filled or empty.
    std::vector<RowSunlit> rows;  ///< From the top.
    std::vector<WindowSunlit> windows;
};

/// The exact shadows of one sun direction. A sun on the horizon still shines; one below it, at the zenith or in the
/// plane of a wall lights none of that wall.
[[nodiscard]] std::vector<FacadeSunlit> sunlit_at(const Screen& screen, SkyDirection sun);

/// Sunlit shares behind the screen, to four decimals, for many suns. Its surfaces are the first facade, that facade's
/// windows, the second facade, and so on.
class SunlitTable {
public:
    SunlitTable() = default;
    SunlitTable(const Screen& screen, std::vector<SkyDirection> suns);

    [[nodiscard]] const std::vector<SkyDirection>& suns() const { return suns_; }
    [[nodiscard]] std::size_t surfaces() const { return first_surfaces_.back(); }
    /// The surface that is the wall of `facade`. Its windows follow.
    [[nodiscard]] std::size_t surface_of(std::size_t facade) const { return first_surfaces_[facade]; }

    [[nodiscard]] double share(std::size_t sun, std::size_t surface) const;
    /// The sum of a surface's shares: its sun hours, where there is a sun for each hour.
    [[nodiscard]] double sum(std::size_t surface) const;

    /// For a sun that is up. Threads may set different entries at once.
    void set(std::size_t sun, std::size_t surface, double share);

private:
    std::vector<SkyDirection> suns_;
    std::vector<std::size_t> first_surfaces_{0};
    std::vector<std::size_t> lines_;  ///< Where each sun's shares start. Suns that have set share a line of zeros.
    std::vector<std::uint16_t> shares_;
};

/// Uses all cores, with the same result for any number of them.
[[nodiscard]] SunlitTable sunlit_table(const Screen& screen, std::vector<SkyDirection> suns,
                                       const Progress& progress = no_progress);

}  // namespace slatwright
