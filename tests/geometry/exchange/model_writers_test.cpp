#include "slatwright/models.hpp"

#include <future>
#include <locale>
#include <sstream>

#include "catch.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

using namespace slatwright;

namespace {

/// One facade of `rows` rows of 16 slats, left and right in turn; the middle type is not used.
Screen wall(int rows) {
    Screen plan{.identity = {.name = "Wall", .id = "wall"}, .types = paper_slat_types()};
    plan.buildings.push_back({.name = "B", .levels = {{"Ground", 0}}});
    plan.facades.push_back({.name = "F", .path = {{{1000.5, 0}}, {{1010.5, 0}}}, .height = 1.7 * rows, .rows = rows});
    Screen screen = lay_out(plan);
    for (Slat& slat : screen.slats) slat.type = slat.column % 2;
    return screen;
}

enum class Kind { step, ifc, glb };

std::string written(Kind kind, const Screen& screen, const ModelOptions& options = {}) {
    std::ostringstream out;
    if (kind == Kind::step) write_step(out, screen, options);
    if (kind == Kind::ifc) write_ifc(out, screen, measure_coverage(screen), options);
    if (kind == Kind::glb) write_glb(out, screen, options);
    return out.str();
}

struct GermanNumbers : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
};

}  // namespace

TEST_CASE("A model holds only the types that have slats, and context only on request") {
    const auto kind = GENERATE(Kind::step, Kind::ifc, Kind::glb);
    const auto plain = written(kind, wall(1));
    CHECK_THAT(plain, Mentions("left") && Mentions("right") && Mentions("F.01.16"));
    CHECK_THAT(plain, !Mentions("middle") && !Mentions("Wall F"));
    CHECK_THAT(written(kind, wall(1), {.context = true}), Mentions("Wall F"));
}

TEST_CASE("A decimal comma and a thousands separator in the locale change no byte of a model") {
    const auto kind = GENERATE(Kind::step, Kind::ifc, Kind::glb);
    const Screen screen = wall(10);
    const auto expected = written(kind, screen);
    const auto before = std::locale::global(std::locale(std::locale::classic(), new GermanNumbers));
    const auto german = written(kind, screen);
    std::locale::global(before);
    CHECK((german == expected));
}

TEST_CASE("Models written side by side are those written one after another") {
    const Screen screen = wall(3);
    std::vector<std::pair<Kind, std::future<std::string>>> jobs;
    for (const auto kind : {Kind::step, Kind::glb, Kind::ifc, Kind::step, Kind::glb, Kind::step}) {
        jobs.emplace_back(kind, std::async(std::launch::async, [&, kind] { return written(kind, screen); }));
    }
    for (auto& [kind, job] : jobs) CHECK((job.get() == written(kind, screen)));
}

TEST_CASE("A slat adds a fixed number of bytes to a model, and no geometry") {
    const auto [kind, bytes] =
        GENERATE(table<Kind, std::size_t>({{Kind::step, 600}, {Kind::ifc, 800}, {Kind::glb, 100}}));
    CHECK(written(kind, wall(60)).size() - written(kind, wall(10)).size() < 50 * 16 * bytes);
}

TEST_CASE("A profile that gives no valid solid is refused by name") {
    Screen screen = wall(1);
    screen.types[1].profile =
        GENERATE(Polygon{{0, 0}, {0.2, 0.1}, {0.2, 0}, {0, 0.2}}, Polygon{{0, 0}, {0, 0}, {0, 0}});
    CHECK_THROWS_AS(written(Kind::step, screen), InputError);
    CHECK_THROWS_WITH(written(Kind::glb, screen), Mentions("\"right\""));
}

TEST_CASE("Control characters and bytes that are not UTF-8 cannot break a line of STEP or IFC") {
    Screen screen = wall(1);
    screen.identity.name = "a\nb\xFF";
    CHECK_THAT(written(GENERATE(Kind::step, Kind::ifc), screen), Mentions(R"('a\X2\000A\X0\b\X2\FFFD\X0\')"));
}
