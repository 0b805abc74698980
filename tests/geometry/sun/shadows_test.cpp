#include <algorithm>
#include <cmath>

#include "catch.hpp"
#include "screens.hpp"
#include "slatwright/sun.hpp"

using namespace slatwright;

namespace {

constexpr double pitch = 0.625;
constexpr std::uint8_t left = 0;
constexpr std::uint8_t right = 1;
constexpr std::uint8_t middle = 2;

/// A long, tall wall that faces south. Its window, one cell wide and high, is far from every end.
Screen endless(const Grid& grid = {}) {
    Screen plan;
    Facade& facade = add_wall(plan, line({0, 0}, {200 * pitch, 0}), 60, grid);
    facade.windows = {{"W", {{62.6, 30}, {62.6 + pitch, 30 + grid.cell_height()}}}};
    return plan;
}

double window_share(const Screen& screen, SkyDirection sun) {
    return sunlit_at(screen, sun)[0].windows[0].sunlit.shaded;
}

/// Under an even sky, with slats that reflect nothing.
Screen black_and_even(Screen screen) {
    screen.site.sky = SkyModel::isotropic;
    for (SlatType& type : screen.types) type.reflectance = 0;
    return screen;
}

/// The same sunshine for one hour, with the sun put where it is wanted.
Sunshine one_hour(SkyDirection sun, double global, double direct, double diffuse) {
    return {.hours = {{{2025, 3, 1}, 11, global, direct, diffuse}}, .suns = {sun}};
}

/// Whether a ray from `point` meets the prism: it follows the ray's chords through the plan.
bool hits(Point3 point, Point3 ray, const Polygon& plan, double bottom, double top) {
    std::vector<double> steps;
    for (std::size_t i = 0; i < plan.size(); ++i) {
        const Point2 a = plan[i] - in_plan(point);
        const Point2 b = plan[(i + 1) % plan.size()] - in_plan(point);
        if ((cross(in_plan(ray), a) > 0) == (cross(in_plan(ray), b) > 0)) continue;
        steps.push_back(cross(a, b) / cross(in_plan(ray), b - a));
    }
    std::ranges::sort(steps);
    for (std::size_t i = 0; i < steps.size(); i += 2) {
        if (steps[i + 1] <= 0) continue;
        if (point.z + std::max(steps[i], 0.0) * ray.z < top && point.z + steps[i + 1] * ray.z > bottom) return true;
    }
    return false;
}

/// The sunlit share of an area of the first facade, by rays, where only slats and neighbours are in the way.
double traced(const Screen& screen, const Box& area, SkyDirection sun) {
    constexpr int rays = 1597;
    const Point3 ray = towards(sun, screen.site.north);
    const Facade& facade = screen.facades[0];
    std::vector<Neighbour> prisms = screen.site.neighbours;
    for (const Slat& slat : screen.slats) {
        prisms.push_back({"", footprint_of(screen, slat), slat.position.z, facade.grid.slat_height});
    }
    int lit = 0;
    for (int i = 0; i < rays; ++i) {
        const Station at = station_at(facade.path, area.low.x + (area.high.x - area.low.x) * (i + 0.5) / rays);
        const double z = facade.base + area.low.y + (area.high.y - area.low.y) * (i * 987 % rays + 0.5) / rays;
        const auto blocks = [&](const Neighbour& prism) {
            return hits({at.point.x, at.point.y, z}, ray, prism.footprint, prism.base, prism.base + prism.height);
        };
        if (dot(at.outward(), in_plan(ray)) > 0 && std::ranges::none_of(prisms, blocks)) ++lit;
    }
    return static_cast<double>(lit) / rays;
}

}  // namespace

TEST_CASE("an endless uniform screen passes what its blades' projected width leaves") {
    for (const auto& [type, angle] : {std::pair{left, 60.2214}, {right, -60.2214}, {middle, 0.0}}) {
        const Screen screen = uniform(endless(), type);
        for (const double aside : {-85.0, -60.0, -29.7786, -5.0, 0.0, 20.0, 45.0, 70.0, 88.0}) {
            // The sun stands `aside` degrees to the west of south, which is to the left as seen from outside.
            const double skew = radians(angle + aside);
            const double width = 0.31 * std::abs(std::cos(skew)) + 0.03 * std::abs(std::sin(skew));
            const double expected = std::max(0.0, 1 - width / (pitch * std::cos(radians(aside))));
            for (const double altitude : {0.0, 25.0, 70.0}) {
                CAPTURE(angle, aside, altitude);
                CHECK(window_share(screen, {180 + aside, altitude}) == Approx(expected).margin(1e-5));
            }
        }
    }
}

TEST_CASE("a gap between rows closes as the sun climbs past the blade's thickness") {
    const Screen screen = uniform(endless({.row_gap = 0.1}), middle);
    for (const double altitude : {0.0, 30.0, 60.0, 73.0, 80.0}) {
        const double shadow = std::min(1.8, 1.7 + 0.03 * std::tan(radians(altitude)));
        CHECK(window_share(screen, {180, altitude}) == Approx(1 - 0.31 * shadow / (pitch * 1.8)).margin(1e-9));
    }
}

TEST_CASE("the sun passes over the top row, and each row has its own share") {
    Screen plan;
    add_wall(plan, line({0, 0}, {10, 0}), 3);
    const FacadeSunlit facade = sunlit_at(uniform(plan, middle), {180, 80})[0];
    const double drop = 0.385 * std::tan(radians(80));
    REQUIRE(facade.rows.size() == 3);
    CHECK(facade.rows[0].row == 3);
    CHECK(facade.rows[0].sunlit.shaded == Approx(1));
    CHECK(facade.rows[1].sunlit.shaded == Approx(1 - 0.496 * (3.4 - drop) / 1.7));
    CHECK(facade.rows[2].sunlit.shaded == Approx(1 - 0.496));
    CHECK(facade.sunlit.shaded == Approx(1 - 0.496 * (5.1 - drop) / 5.1));
    CHECK(facade.sunlit.without_slats == Approx(1));
}

TEST_CASE("no sun reaches a wall from behind, along it, from the zenith or from below the horizon") {
    const Screen screen = mixed(endless());
    for (const SkyDirection sun : {SkyDirection{0, 30}, {90, 30}, {270, 30}, {89, 5}, {180, 90}, {180, -0.01}}) {
        const Sunlit sunlit = sunlit_at(screen, sun)[0].sunlit;
        CHECK(sunlit.shaded == 0);
        CHECK(sunlit.without_slats == 0);
    }
    // Just short of these, the light slips in between the slats and the wall.
    CHECK(sunlit_at(screen, {180, 89.99})[0].sunlit.shaded == Approx(1));
    CHECK(sunlit_at(screen, {90.01, 1})[0].sunlit.shaded == Approx(1));
}

TEST_CASE("true north turns the sun, and map coordinates change nothing") {
    Screen plan;
    add_wall(plan, line({0, 0}, {10, 0}), 4);
    const double expected = sunlit_at(mixed(plan), {215, 35})[0].sunlit.shaded;
    plan.site.north = -142;
    CHECK(sunlit_at(mixed(plan), {215 + 142, 35})[0].sunlit.shaded == Approx(expected));
    const Point2 far{294'000, 5'629'000};
    plan.facades[0].path = line(far, far + 10 * direction(30));
    CHECK(sunlit_at(mixed(plan), {215 + 142 - 30, 35})[0].sunlit.shaded == Approx(expected).margin(1e-6));
}

TEST_CASE("neighbours shade from the front only, also from above") {
    Screen plan;
    add_wall(plan, line({0, 0}, {10, 0}), 4);
    const auto share = [&](const Box& footprint, double base, double height, SkyDirection sun) {
        plan.site.neighbours = {{"N", corners(footprint), base, height}};
        return sunlit_at(mixed(plan), sun)[0].sunlit.without_slats;
    };
    CHECK(share({{-50, -20}, {50, -6}}, 0, 9, {180, 45}) == Approx(1 - 3 / 6.8));
    CHECK(share({{2, -20}, {6, -6}}, 0, 9, {180, 45}) == Approx(1 - 0.4 * 3 / 6.8));
    CHECK(share({{-50, 0}, {50, 20}}, 0, 90, {180, 45}) == Approx(1));
    // A canopy that runs into the wall.
    CHECK(share({{-50, -2}, {50, 5}}, 6, 0.2, {180, 45}) == Approx(1 - 2.2 / 6.8));
}

TEST_CASE("a wall shades itself round an inner corner and in a curve") {
    Screen plan;
    add_wall(plan, {{{0, 0}}, {{10, 0}}, {{10, -5}}}, 4);
    // From the south-east, the wing faces away, and its shadow runs 5 m along the wall and sinks as it goes.
    const double sunk = 5 * std::sqrt(2.0) * std::tan(radians(30));
    CHECK(sunlit_at(bare(plan), {135, 30})[0].sunlit.shaded == Approx((68 - 5 * (6.8 - sunk / 2)) / (15 * 6.8)));

    // Half a circle of 40 m. Low sun at an angle to its axis lights all but that angle of it, or twice that inside.
    const double radius = 40 / std::numbers::pi;
    for (const double bulge : {1.0, -1.0}) {
        plan.facades[0].path = {{{-radius, 0}, bulge}, {{radius, 0}}};
        const double dark = bulge > 0 ? 30 : 60;
        CHECK(sunlit_at(bare(plan), {210, 0})[0].sunlit.shaded == Approx(1 - dark / 180).margin(0.003));
    }
}

TEST_CASE("a gable is lit and casts its shadow within its outline") {
    Screen plan;
    const Polygon gable{{0, 0}, {10, 0}, {10, 3.4}, {5, 6.8}, {0, 3.4}};
    add_wall(plan, line({0, 0}, {10, 0}), 4).outline = gable;
    add_wall(plan, line({10, -4}, {0, -4}), 4).outline = gable;
    plan.facades[1].building = 1;
    plan.buildings.push_back({"House", {{{0, -4}}, {{0, -9}}, {{10, -9}}, {{10, -4}}, {{0, -4}}}, 0, 6.8});
    // The house's gable, sunk by 1 m, leaves a strip of 1 m under the wall's own.
    const Screen screen = bare(plan);
    CHECK(sunlit_at(screen, {180, degrees(std::atan(0.25))})[0].sunlit.shaded == Approx(10.0 / 51));
    const FacadeSun wall = study_sun(screen, one_hour({180, 30}, 0, 1000, 0)).study.facades[0];
    CHECK(wall.area == Approx(51));
    CHECK(std::isnan(wall.cells_kwh_m2[3 * 16]));
    CHECK(wall.cells_kwh_m2[3 * 16 + 8] == Approx(std::cos(radians(30))));
}

TEST_CASE("concave profiles, gaps, empty cells and a curve agree with rays") {
    Screen plan;
    plan.types = paper_slat_types();
    plan.types[0].profile = {{-.15, -.1}, {.15, -.1},  {.15, .1}, {.1, .1},
                             {.1, -.06},  {-.1, -.06}, {-.1, .1}, {-.15, .1}};
    plan.types[1].profile = {{-.2, -.1}, {0, .05}, {.2, -.1}, {0, .12}};
    Facade& facade = add_wall(plan, {{{0, 0}, 0.25}, {{3.2, 0}}}, 3, {.slat_height = 0.5, .row_gap = 0.2});
    facade.base = 2;
    facade.openings = {{{1.2, 0.8}, {1.5, 1.2}}};
    facade.windows = {{"W", {{0.5, 0.3}, {2.1, 1.6}}}};
    plan.site.neighbours = {{"Post", corners({{2, -3}, {2.4, -2}}), 0, 4}};
    const Screen screen = mixed(plan);
    const Box cells{cell_of(screen.facades[0], 1, 1).low, cell_of(screen.facades[0], 3, 5).high};
    for (const SkyDirection sun : {SkyDirection{180, 0}, {165, 28}, {130, 50}, {200, 68}, {250, 12}, {95, 20}}) {
        CAPTURE(sun.azimuth, sun.altitude);
        const FacadeSunlit exact = sunlit_at(screen, sun)[0];
        CHECK(exact.sunlit.shaded == Approx(traced(screen, cells, sun)).margin(0.01));
        CHECK(exact.windows[0].sunlit.shaded == Approx(traced(screen, facade.windows[0].area, sun)).margin(0.01));
    }
}

TEST_CASE("a free wall gets the sun by its cosine, and half of the sky and of the ground") {
    Screen plan;
    add_wall(plan, line({0, 0}, 10 * direction(17)), 2);
    const FacadeSun wall = study_sun(black_and_even(bare(plan)), one_hour({180, 40}, 700, 800, 200)).study.facades[0];
    const Irradiation march = wall.exposures.shaded.months[2];
    CHECK(march.direct == Approx(0.8 * std::cos(radians(40)) * std::cos(radians(17))));
    CHECK(march.diffuse == Approx(0.1).epsilon(1e-4));
    CHECK(march.reflected == Approx(0.07).epsilon(1e-4));
    CHECK(wall.exposures.unshaded.year().total() == Approx(march.total()));
    CHECK(wall.exposures.shaded.sun_hours == Approx(1));
    CHECK(wall.shaded_w_m2[2][11] == Approx(1000 * march.total()));
    CHECK(wall.shaded_w_m2[2][12] == 0);
}

TEST_CASE("sky light behind endless thin blades follows the crossed-strings rule") {
    for (const double angle : {0.0, 45.0, 90.0}) {
        Screen plan = endless();
        plan.facades[0].path = line({0, 0}, {120 * pitch, 0});
        plan.facades[0].rows = 1;
        plan.facades[0].height = plan.facades[0].grid.slat_height = 2000;
        plan.facades[0].windows[0].area = {{37.1, 1000}, {37.1 + pitch, 1001}};
        plan.types = {{.profile = blade(0.4, 1e-6), .angle = angle}};
        const Point2 span = 0.4 * direction(angle);
        const Point2 step{pitch, 0};
        const double passed = (length(step + span) + length(step - span) - 2 * 0.4) / (2 * pitch);
        const auto study = study_sun(black_and_even(uniform(plan, 0)), one_hour({0, 10}, 1000, 0, 1000)).study;
        const Irradiation light = study.facades[0].windows[0].exposures.shaded.year();
        CHECK(light.diffuse == Approx(0.5 * passed).epsilon(0.002));
        CHECK(light.reflected == Approx(0.1 * passed).epsilon(0.002));
    }
}

TEST_CASE("a long neighbour hides the sky below its roof line") {
    Screen plan;
    add_wall(plan, line({0, 0}, {pitch, 0}), 1).windows = {{"W", {{0, 0.99}, {pitch, 1.01}}}};
    plan.site.neighbours = {{"N", corners({{-1e4, -20}, {1e4, -10}}), 0, 11}};
    const Exposures window =
        study_sun(black_and_even(bare(plan)), one_hour({0, 10}, 0, 0, 1000)).study.facades[0].windows[0].exposures;
    CHECK(window.without_slats.year().diffuse == Approx((1 - std::sin(radians(45))) / 2).epsilon(0.01));
    CHECK(window.unshaded.year().diffuse == Approx(0.5).epsilon(1e-4));
}

TEST_CASE("a neighbour hides the horizon's band and the halo of a sun behind it, but only its share of the even sky") {
    Screen plan;
    add_wall(plan, line({0, 0}, {pitch, 0}), 1).windows = {{"W", {{0, 0.99}, {pitch, 1.01}}}};
    plan.site.neighbours = {{"N", corners({{-1e4, -20}, {1e4, -10}}), 0, 11}};
    const auto window = [&](SkyDirection sun) {
        return study_sun(bare(plan), one_hour(sun, 0, 800, 100)).study.facades[0].windows[0].exposures;
    };
    // pvlib's Perez model has these parts on a free south wall for this hour, in Wh/m2.
    constexpr double even = 27.26;
    constexpr double halo = 78.78;
    constexpr double band = 23.97;
    const Exposures hidden = window({180, 30});
    CHECK(1000 * hidden.unshaded.year().diffuse == Approx(even + halo + band).epsilon(0.002));
    CHECK(1000 * hidden.without_slats.year().diffuse == Approx(even * (1 - std::sin(radians(45)))).epsilon(0.02));
    plan.site.neighbours[0].height = 4;
    const double left = 1 - std::sin(std::atan(0.3));
    CHECK(1000 * window({180, 30}).without_slats.year().diffuse == Approx(even * left + halo).epsilon(0.02));
}

TEST_CASE("narrow bright fins in an even glow send half of what they scatter on to the wall") {
    Screen plan = endless();
    plan.site.sky = SkyModel::isotropic;
    plan.site.albedo = 1;
    plan.types = {{.profile = blade(0.01, 1e-6), .angle = 90, .reflectance = 0.8}};
    const auto study = study_sun(uniform(plan, 0), one_hour({0, 10}, 1000, 0, 1000)).study;
    const Irradiation light = study.facades[0].exposures.shaded.year();
    const double caught = 1 - (light.total() - light.from_slats);
    CHECK(caught == Approx(0.01 / pitch).epsilon(0.1));
    CHECK(light.from_slats == Approx(0.8 * caught / 2).epsilon(0.08));
}

TEST_CASE("the view out and the transmittance follow the blades' projected width, whatever stands opposite") {
    Screen plan = endless();
    plan.facades[0].rows = 20;
    plan.facades[0].windows[0].area = {{62.6, 5.1}, {62.6 + pitch, 6.8}};
    plan.site.north = 20;
    plan.site.neighbours = {{"N", corners({{-100, -20}, {200, -10}}), 0, 50}};
    const Screen screen = black_and_even(uniform(plan, left));
    const ByDirection shares = study_sun(screen, one_hour({0, 10}, 0, 0, 0)).study.facades[0].windows[0].by_direction;
    // To the right of one who looks south is the west.
    const auto open = [&](double westwards) {
        const double skew = radians(screen.types[left].angle + westwards);
        const double width = 0.31 * std::abs(std::cos(skew)) + 0.03 * std::abs(std::sin(skew));
        return std::max(0.0, 1 - width / (pitch * std::cos(radians(westwards))));
    };
    for (std::size_t view = 0; view < ByDirection::views; ++view)
        CHECK(shares.open[view] == Approx(open(ByDirection::view_angle(view))).margin(1e-5));
    for (std::size_t azimuth = 0; azimuth < ByDirection::azimuths; ++azimuth) {
        const double westwards = 10.0 * static_cast<double>(azimuth) - 160;
        CAPTURE(westwards);
        if (std::abs(westwards) >= 90) {
            CHECK(std::isnan(shares.transmittance[3][azimuth]));
        } else {
            CHECK(shares.transmittance[3][azimuth] == Approx(open(westwards)).margin(1e-5));
        }
    }
    CHECK(shares.sunlit[3][16] == 0);
    CHECK(shares.sunlit[8][16] == Approx(open(0)));
}

TEST_CASE("cells, rows, windows and the hourly table tell of the same light") {
    Screen plan;
    Facade& facade = add_wall(plan, line({0, 0}, {70 * pitch + 0.2, 0}), 18, {.row_gap = 0.1});
    facade.windows = {{"Cell", {{0.1 + 64 * pitch, 16 * 1.8}, {0.1 + 65 * pitch, 17 * 1.8}}},
                      {"Row", {{0.1, 15 * 1.8}, {0.1 + 70 * pitch, 16 * 1.8}}}};
    plan.site.neighbours = {{"N", {{20, -9}, {30, -15}, {35, -8}}, 0, 36}};
    for (SlatType& type : plan.types) type.reflectance = 0;
    const Screen screen = mixed(plan);
    const SkyDirection sun{238, 33};
    const SunYear year = study_sun(screen, one_hour(sun, 500, 600, 150));
    const FacadeSun& wall = year.study.facades[0];

    CHECK(wall.cells_kwh_m2[16 * 70 + 64] == Approx(wall.windows[0].exposures.shaded.year().total()));
    CHECK(wall.rows[2].exposures.shaded.year().total() == Approx(wall.windows[1].exposures.shaded.year().total()));
    double mean = 0;
    for (const double cell : wall.cells_kwh_m2) mean += cell / (70 * 18);
    CHECK(mean == Approx(wall.exposures.shaded.year().total()));

    const double share = sunlit_at(screen, sun)[0].sunlit.shaded;
    CHECK(wall.exposures.shaded.sun_hours == Approx(share));
    CHECK(year.hourly.share(0, 0) == Approx(share).margin(5e-5));
    const SunlitTable table = sunlit_table(screen, {{0, -5}, sun});
    for (std::size_t surface = 0; surface < 3; ++surface) {
        CHECK(table.share(0, surface) == 0);
        CHECK(table.share(1, surface) == year.hourly.share(0, surface));
    }
}
