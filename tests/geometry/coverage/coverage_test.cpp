#include "slatwright/screen.hpp"

#include "catch.hpp"
#include "geometry/plans.hpp"

using namespace slatwright;

namespace {

Coverage measured(const Screen& plan, std::vector<std::string> rows) {
    return measure_coverage(place(lay_out(plan), {{"F", std::move(rows)}}));
}

Facade straight(int columns, int rows) { return wall("F", {{{0, 0}}, {{columns * 0.625, 0}}}, rows); }

}  // namespace

TEST_CASE("a row of 41 slats keeps 33 % with 8 middles, and not with 9") {
    const Screen plan = plan_of({straight(41, 1)});
    const Coverage eight = measured(plan, {std::string(8, 'm') + std::string(33, 'l')});
    CHECK(eight.coverage == Approx((8 * 0.31 + 33 * 0.18) / 25.625));
    CHECK(eight.passed);
    CHECK_FALSE(measured(plan, {std::string(9, 'm') + std::string(32, 'r')}).passed);
}

TEST_CASE("a zone exactly at its limit passes, on a slanting wall and with a row gap too") {
    Screen plan = plan_of({wall("F", {{{1e6, 5e6}}, {{1e6 + 1.5, 5e6 + 2}}}, 1)});
    plan.facades[0].grid.row_gap = 0.3;
    plan.facades[0].max_coverage = 0.3332;  // 0.98 / 2.5 * 1.7 / 2
    CHECK(measured(plan, {"lmrm"}).coverage == Approx(0.3332));
    CHECK(measured(plan, {"lmrm"}).passed);
    plan.facades[0].max_coverage = 0.333199;
    CHECK_FALSE(measured(plan, {"lmrm"}).passed);
}

TEST_CASE("overlapping projections count once, and empty cells not at all") {
    Screen plan = plan_of({straight(5, 1)});
    plan.types[2].profile = blade(0.825, 0.01);
    CHECK(measured(plan, {"lmml."}).coverage == Approx((0.18 + 1.45 + 0.18) / 2.5));
    CHECK(measured(plan, {"mmmm."}).coverage == 1);
}

TEST_CASE("a window's coverage is the share of its own area") {
    Screen plan = plan_of({straight(2, 2)});
    plan.facades[0].windows = {{"W", {{0.3125, 1.2}, {1.25, 2.7}}}};
    const double hidden = (0.09 + 0.31) * 1.0 + (0.155 + 0.18) * 0.5;
    CHECK(measured(plan, {"lm", "mr"}).facades[0].windows[0].coverage == Approx(hidden / (0.9375 * 1.5)));
}

TEST_CASE("at an inner corner the later slat gives way, in the rows that the two facades share") {
    Facade second = wall("G", {{{5, 0}}, {{5, -5}}}, 3);
    second.base = 1;
    const Screen screen = lay_out(plan_of({wall("F", {{{0, 0}}, {{5, 0}}}, 2), second}));
    const auto clashes = find_clashes(screen);
    REQUIRE(clashes.size() == 2);
    CHECK(screen.slats[clashes[0].slat].tag == "G.02.01");
    CHECK(clashes[0].with == "slat F.02.08");
    CHECK(clashes[0].at_inner_corner);
}

TEST_CASE("touching is no clash") {
    Screen plan = plan_of({straight(4, 2)});
    plan.types = {{"a", 'a', blade(0.625, 0.1)}, {"b", 'b', blade(0.1, 0.8)}};
    CHECK(find_clashes(lay_out(plan)).empty());
    plan.types[0].profile = blade(0.627, 0.1);
    CHECK(find_clashes(lay_out(plan)).size() == 4);
    plan.types[1].profile = blade(0.1, 0.802);
    CHECK(find_clashes(lay_out(plan)).size() == 8);
}
