/// The sun's position, weather, shadows and irradiation.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {

struct HostShape;

/// Degrees.
struct SkyDirection {
    double azimuth = 0;   ///< Clockwise from true north, from 0 up to 360.
    double altitude = 0;  ///< Above the horizon, -90 to 90.
};

[[nodiscard]] constexpr bool is_up(SkyDirection sun) { return sun.altitude >= 0; }

/// A day of the Gregorian calendar.
struct Date {
    int year = 2025;
    int month = 1;  ///< 1 to 12.
    int day = 1;    ///< From 1.
    bool operator==(const Date&) const = default;
};

/// Where the middle of the sun stands, without refraction, `utc_hours` after `date` began at Greenwich. The hours
/// may be negative or above 24. Good for the years 1900 to 2100.
[[nodiscard]] SkyDirection sun_position(Location location, Date date, double utc_hours);

/// `sun` as it is seen through air at 1013.25 hPa and 12 C. A sun that has set is left where it is.
[[nodiscard]] SkyDirection refracted(SkyDirection sun);

/// The unit vector towards `sun` in a project whose true north is `north` degrees clockwise from +Y.
[[nodiscard]] Point3 towards(SkyDirection sun, double north);

/// Hours ahead of UTC: the site's own time zone, or else the whole hour nearest to its longitude, or else 0.
[[nodiscard]] double time_zone_of(const Site& site);

/// kWh/m2.
struct Irradiation {
    double direct = 0;
    double diffuse = 0;     ///< From the sky, its bright part round the sun included.
    double reflected = 0;   ///< From the ground, the slats and their supports.
    double from_slats = 0;  ///< The part of `reflected` that comes from slats and supports.
    [[nodiscard]] constexpr double total() const { return direct + diffuse + reflected; }
};

constexpr Irradiation operator+(const Irradiation& a, const Irradiation& b) {
    return {a.direct + b.direct, a.diffuse + b.diffuse, a.reflected + b.reflected, a.from_slats + b.from_slats};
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

/// The share of a window's or a wall's irradiation that is left by its shading. NaN where there is none to begin with.
struct ShadingFactor {
    double total = 0;       ///< With what the slats reflect.
    double direct = 0;      ///< Of the sun's beam, by the shadows alone.
    double diffuse = 0;     ///< Of the light of sky and ground, by the shadows alone.
    double from_slats = 0;  ///< The part of `total` that the slats reflect.
};

/// Some months of a year, which may run on from December to January.
struct Period {
    std::string_view name;
    std::size_t first = 0;  ///< 0 is January.
    std::size_t months = 1;
};

/// The year and its two seasons, then the months.
inline constexpr std::array<Period, 15> periods{{{"year", 0, 12},
                                                 {"apr_sep", 3, 6},
                                                 {"oct_mar", 9, 6},
                                                 {"jan", 0},
                                                 {"feb", 1},
                                                 {"mar", 2},
                                                 {"apr", 3},
                                                 {"may", 4},
                                                 {"jun", 5},
                                                 {"jul", 6},
                                                 {"aug", 7},
                                                 {"sep", 8},
                                                 {"oct", 9},
                                                 {"nov", 10},
                                                 {"dec", 11}}};

[[nodiscard]] Irradiation sum_over(const Exposure& exposure, const Period& period);

/// `shaded` over `bare`. This is no figure of any standard.
[[nodiscard]] ShadingFactor shading_factor(const Exposure& shaded, const Exposure& bare, const Period& period);

/// How a window or a wall is shaded from each direction, as shares of its area from 0 to 1.
struct ByDirection {
    static constexpr std::size_t azimuths = 36;  ///< From 0, true north, clockwise.
    static constexpr std::size_t altitudes = 9;  ///< From 0.
    static constexpr int sun_step = 10;          ///< Degrees between both.
    static constexpr std::size_t views = 33;     ///< From -80 degrees on the left to 80 on the right.
    static constexpr int view_step = 5;

    /// By altitude and azimuth; NaN where that sun is behind the wall.
    using Table = std::array<std::array<float, azimuths>, altitudes>;
    Table transmittance{};  ///< What the sun's beam reaches past the facade's own slats and supports.
    Table sunlit{};         ///< Past all else as well.
    /// What those slats and supports leave open to a level view from inside.
    std::array<float, views> open{};

    /// Degrees to the right of straight out.
    [[nodiscard]] static constexpr int view_angle(std::size_t view) {
        return view_step * (static_cast<int>(view) - static_cast<int>(views / 2));
    }
};

struct WindowSun {
    std::string name;
    Box area;  ///< In facade coordinates.
    Exposures exposures;
    ByDirection by_direction;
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
    ByDirection by_direction;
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
    std::string sky_model;  ///< "perez" or "isotropic"
    WeatherSummary weather;
    Warnings caveats;                ///< Whole sentences that a reader of the figures must know.
    std::vector<FacadeSun> facades;  ///< As in the screen.
    std::vector<std::pair<std::string, double>> reflectances;  ///< Of each slat type by name.
    std::optional<double> support_reflectance;
    bool has_host = false;  ///< An imported building casts its shadows.
};

/// A year of readings for every minute stays below this.
inline constexpr std::size_t max_weather_bytes = std::size_t{128} << 20;

/// One hour's sunshine in Wh/m2. A missing value is 0.
struct WeatherHour {
    Date date;
    int hour = 0;  ///< When it begins, 0 to 23, in local standard time.
    double global_horizontal = 0;
    double direct_normal = 0;
    double diffuse_horizontal = 0;
    bool missing = false;  ///< One of the three is.
};

/// At most a year of hours, each once, in the order of time.
struct Weather {
    std::string source;
    bool clear_sky = false;
    Location location;
    double time_zone = 0;  ///< Hours ahead of UTC.
    std::vector<WeatherHour> hours;
};

/// Reads an EnergyPlus weather file from UTF-8 text, also after a spreadsheet has saved it. Several readings an hour
/// are averaged. `place` names it in messages. Throws InputError with the line of what is wrong.
[[nodiscard]] Weather parse_epw(std::string_view text, std::string_view place);

/// A cloudless common year after Ineichen and Perez (2002), with a Linke turbidity of 3. `elevation` is in metres
/// above the sea.
[[nodiscard]] Weather clear_sky(Location location, double time_zone, double elevation);

/// Weather as it falls on a site.
struct Sunshine {
    Location location;
    double time_zone = 0;  ///< Of the hours' clock.
    std::vector<WeatherHour> hours;
    std::vector<SkyDirection> suns;  ///< As seen in the middle of each hour.
    /// By hour, where one has direct light although its sun rises after the middle or sets before it: the sun in the
    /// middle of the time that it is up.
    std::map<std::size_t, SkyDirection> low_suns;
    WeatherSummary summary;
    Warnings caveats;
};

/// A site without a location takes the weather's.
[[nodiscard]] Sunshine sunshine_at(const Site& site, Weather weather);

[[nodiscard]] constexpr bool is_leap_day(Date date) { return date.month == 2 && date.day == 29; }

/// The days of a common or a leap year.
[[nodiscard]] std::vector<Date> days_of_year(bool leap);

/// The sun as it is seen `hours` after `date` began by the clock of `time_zone`.
[[nodiscard]] SkyDirection sun_as_seen(Location location, double time_zone, Date date, double hours);

/// "1 January"
[[nodiscard]] std::string day_and_month(Date date);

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
/// plane of a wall lights none of that wall. Here and below, `host` is the real building, if it is known.
[[nodiscard]] std::vector<FacadeSunlit> sunlit_at(const Screen& screen, SkyDirection sun,
                                                  const HostShape* host = nullptr);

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
                                       const Progress& progress = no_progress, const HostShape* host = nullptr);

struct SunYear {
    SunStudy study;
    SunlitTable hourly;  ///< A sun for each hour of the weather.
};

/// Direct, diffuse and reflected irradiation on every facade, row, cell and window. Uses all cores, with the
/// same result for any number of them.
[[nodiscard]] SunYear study_sun(const Screen& screen, const Sunshine& sunshine, const Progress& progress = no_progress,
                                const HostShape* host = nullptr);

}  // namespace slatwright
