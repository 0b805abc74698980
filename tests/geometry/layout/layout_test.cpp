#include "catch.hpp"
#include "geometry/plans.hpp"
#include "slatwright/screen.hpp"

using namespace slatwright;

TEST_CASE("the paper's slats have its widths, and left is left") {
    const auto types = paper_slat_types();
    CHECK(width(types[0]) == 0.18);
    CHECK(width(types[1]) == 0.18);
    CHECK(width(types[2]) == 0.31);
    CHECK(signed_area(types[0].profile) * 1.7 == Approx(0.01581));
    // The facade faces -Y, so a viewer's left is -X.
    const auto outermost = [](const SlatType& type) { return std::ranges::min(turned_profile(type), {}, &Point2::y); };
    CHECK(outermost(types[0]).x < 0);
    CHECK(outermost(types[1]).x > 0);
}

TEST_CASE("cells are centred and read from the top left") {
    const Screen screen = lay_out(plan_of({wall("F", {{{0, 0}}, {{2, 0}}}, 2)}));
    REQUIRE(screen.slats.size() == 6);
    CHECK(screen.slats.front().tag == "F.02.01");
    CHECK(screen.slats.front().position.x == Approx(0.0625 + 0.3125));
    CHECK(screen.slats.front().position.y == Approx(-0.4));
    CHECK(screen.slats.front().position.z == Approx(1.7));
    CHECK(screen.slats.back().tag == "F.01.03");
    CHECK(slat_in(screen, 0, 1, 3).position.x == screen.slats.back().position.x);
}

TEST_CASE("a footprint gives the same sides whichever way it winds") {
    const Path anticlockwise{{{0, 0}}, {{4, 0}, 0.5}, {{4, 3}}, {{0, 0}}};
    for (const Path& footprint : {anticlockwise, reversed(anticlockwise)}) {
        const auto sides = sides_of(footprint);
        REQUIRE(sides.size() == 3);
        CHECK(sides[0][1].point == Point2{4, 0});
        CHECK(sides[1][0].bulge == 0.5);
        CHECK(station_at(sides[0], 1).outward() == Point2{0, -1});
    }
}

TEST_CASE("slats on an arc stand on a circle and face away from its centre") {
    const double bulge = bulge_through({-5, 0}, {3, -4}, {5, 0});
    CHECK(bulge == Approx(1));
    const Screen screen = lay_out(plan_of({wall("F", {{{-5, 0}, bulge}, {{5, 0}}}, 1)}));
    CHECK(length(screen.facades[0].path) == Approx(5 * std::numbers::pi));
    REQUIRE(screen.slats.size() == 25);
    for (const Slat& slat : screen.slats) {
        const Point2 outward = turned({0, -1}, direction(slat.rotation));
        CHECK(length(in_plan(slat.position) - 5.4 * outward) < 1e-9);
    }
    CHECK(screen.slats[1].rotation - screen.slats[0].rotation == Approx(degrees(0.625 / 5)));
}

TEST_CASE("openings and outlines empty the cells that they cut, not those that they touch") {
    Facade facade = wall("F", {{{0, 0}}, {{2.5, 0}}}, 3);
    facade.openings = {{{0.625, 0}, {1.3, 1.7}}};
    facade.outline = {{0, 0}, {2.5, 0}, {2.5, 1.7}, {1.25, 5.1}, {0, 5.1}};
    CHECK(blank_of(lay_out(plan_of({facade})))[0].rows == std::vector<std::string>{"??..", "???.", "?..?"});
}

TEST_CASE("a line that crosses, touches or retraces itself is not simple") {
    CHECK(is_simple({{0, 0}, {2, 0}, {2, 2}, {0, 0}}));
    CHECK_FALSE(is_simple({{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}}));
    CHECK_FALSE(is_simple({{0, 0}, {4, 0}, {4, 2}, {2, 0}, {0, 2}, {0, 0}}));
    CHECK_FALSE(is_simple({{0, 0}, {4, 0}, {2, 0}}));
}
