#pragma once

#include <array>
#include <string>
#include <vector>

#include "slatwright/core/error.hpp"
#include "slatwright/layout/site.hpp"

namespace slatwright {

/// kWh/m2.
struct Irradiation {
    double direct = 0;
    double diffuse = 0;    ///< From the sky.
    double reflected = 0;  ///< From the ground.
    [[nodiscard]] constexpr double total() const { return direct + diffuse + reflected; }
};

constexpr Irradiation operator+(const Irradiation& a, const Irradiation& b) {
    return {a.direct + b.direct, a.diffuse + b.diffuse, a.reflected + b.reflected};
}

/// What a surface receives, as a mean over its area.
struct Exposure {
    std::array<Irradiation, 12> months{};  ///< From January.
    /// Hours in which the sun stands on it, each weighted by its sunlit share, whatever the clouds do.
    double sun_hours = 0;

    [[nodiscard]] constexpr Irradiation year() const {
        Irradiation sum;
        for (const Irradiation& month : months) sum = sum + month;
        return sum;
    }
};

/// One surface in three settings. The screen's own effect is the step from `without_slats` to `shaded`.
struct Exposures {
    Exposure unshaded;       ///< Standing free, with nothing around it.
    Exposure without_slats;  ///< Among the buildings and neighbours, with no slats anywhere.
    Exposure shaded;         ///< With the screen as well.
};

struct WindowSun {
    std::string name;
    Box area;  ///< In facade coordinates.
    Exposures exposures;
};

struct RowSun {
    int row = 0;  ///< From 1 at the bottom.
    Exposures exposures;
};

/// Mean irradiance in W/m2, by month from January and by hour of local standard time; [0][0] is 0:00 to 1:00.
using MonthByHour = std::array<std::array<double, 24>, 12>;

/// The figures are for the wall behind the facade's cells, filled or empty, as far as it lies inside the outline.
struct FacadeSun {
    std::string name;
    double area = 0;  ///< Of that wall, in m2.
    Exposures exposures;
    MonthByHour without_slats_w_m2{};
    MonthByHour shaded_w_m2{};
    /// The year's total behind each cell with the screen, at `(row - 1) * columns + column - 1`. NaN where a cell has
    /// no wall behind it.
    std::vector<double> cells_kwh_m2;
    std::vector<RowSun> rows;  ///< From the top.
    std::vector<WindowSun> windows;
};

/// Where the study's sunshine comes from.
struct WeatherSummary {
    std::string source;      ///< "aachen.epw (Aachen, DEU)", or the name of the clear-sky model.
    bool clear_sky = false;  ///< No weather file: an upper bound, not a forecast.
    int hours = 0;
    bool whole_year = true;
    std::string period;     ///< "1 January to 31 December"
    int missing_hours = 0;  ///< Hours with a missing value, which add nothing to any sum.
    double global_horizontal_kwh_m2 = 0;
    double direct_normal_kwh_m2 = 0;
    double diffuse_horizontal_kwh_m2 = 0;
};

/// A year of sun on a screen.
struct SunStudy {
    Location location;
    double time_zone = 0;  ///< Hours ahead of UTC of the clock that the hours are told by.
    double albedo = 0;
    std::string sky_model;  ///< "isotropic"
    WeatherSummary weather;
    Warnings caveats;                ///< Whole sentences that a reader of the figures must know.
    std::vector<FacadeSun> facades;  ///< As in the screen.
};

}  // namespace slatwright
