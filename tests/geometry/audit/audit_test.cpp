#include <map>

#include "catch.hpp"
#include "geometry/plans.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

using Faults = std::map<std::string, std::string_view>;

double between(Random& random, double low, double high) {
    return low + (high - low) * static_cast<double>(random.below(100'001)) / 1e5;
}

/// A square tower, which looks the same from four sides but for its slats' types; or an arc beside a wall with a door.
Screen random_screen(Random& random, bool tower) {
    const Path square{{{0, 0}}, {{7.5, 0}}, {{7.5, 7.5}}, {{0, 7.5}}, {{0, 0}}};
    std::vector<Facade> facades;
    for (const Path& side :
         tower ? sides_of(square) : std::vector<Path>{{{{0, 0}, 0.4}, {{12, 0}}}, {{{20, 0}}, {{26, 8}}}}) {
        facades.push_back(wall("F" + std::to_string(facades.size() + 1), side, 4));
    }
    if (!tower) facades.back().openings = {{{2.5, 0}, {5, 3.4}}};
    Screen screen = lay_out(plan_of(facades));
    for (Slat& slat : screen.slats) slat.type = random.below(3);
    return screen;
}

void add_prism(Model& model, const Polygon& outline, double z, double height) {
    Mesh mesh;
    const auto count = static_cast<std::uint32_t>(outline.size());
    for (const double level : {z, z + height}) {
        for (const Point2 corner : outline) mesh.vertices.push_back({corner.x, corner.y, level});
    }
    for (std::uint32_t i = 0; i < count; ++i) {
        const std::uint32_t next = (i + 1) % count;
        mesh.triangles.insert(mesh.triangles.end(), {{i, next, count + next}, {i, count + next, count + i}});
        if (i < 2) continue;
        mesh.triangles.insert(mesh.triangles.end(), {{0, i, i - 1}, {count, count + i - 1, count + i}});
    }
    model.elements.push_back({.mesh = model.meshes.size()});
    model.meshes.push_back(std::move(mesh));
}

Model model_of(const Screen& screen, double turn = 0, Point3 shift = {}) {
    Model model;
    for (const Slat& slat : screen.slats) {
        add_prism(model, placed(footprint_of(screen, slat), turn, in_plan(shift)), slat.position.z + shift.z, 1.7);
    }
    return model;
}

Faults faults_in(const Audit& audit) {
    Faults faults;
    for (const Finding& finding : audit.findings) CHECK(faults.emplace(finding.tag, name_of(finding.kind)).second);
    return faults;
}

/// Spoils about one slat in ten, and leaves the others up to 3 mm out.
Faults spoil(Screen& screen, Random& random) {
    Faults faults;
    std::vector<Slat> built;
    for (Slat slat : screen.slats) {
        const std::uint64_t lot = random.below(50);
        const Point2 away =
            between(random, lot == 0 ? 0.02 : 0, lot == 0 ? 0.2 : 0.003) * direction(between(random, 0, 360));
        slat.position = {slat.position.x + away.x, slat.position.y + away.y, slat.position.z};
        if (lot == 1) slat.rotation += between(random, 3, 15);
        if (lot == 2) slat.type = (slat.type + 1 + random.below(2)) % 3;
        if (lot == 3) built.push_back(slat);
        if (lot != 4) built.push_back(slat);
        if (lot < 5) faults[slat.tag] = std::array{"misplaced", "misplaced", "wrong_type", "extra", "missing"}[lot];
    }
    random.shuffle(built);
    screen.slats = built;
    return faults;
}

}  // namespace

TEST_CASE("an audit finds exactly the planted faults, wherever the model lies") {
    const std::uint64_t seed = GENERATE(range(0, 40));
    CAPTURE(seed);
    Random random(seed);
    const Screen design = random_screen(random, seed % 2 == 0);
    Screen built = design;
    const Faults planted = spoil(built, random);
    const bool moved = seed % 8 > 1;
    const double turn = moved ? between(random, -179, 179) : 0;
    const Point3 shift =
        moved ? Point3{between(random, 0, 3e7), between(random, 0, 6e6), between(random, 0, 900)} : Point3{};

    const Audit audit = audit_model(model_of(built, turn, shift), {design}, {}, "model");
    CHECK(faults_in(audit) == planted);
    CHECK(audit.model_faults.empty());
    CHECK(audit.alignment.moved == moved);
    CHECK(audit.alignment.turn == Approx(turn).margin(0.02));
    CHECK(audit.alignment.shift.y - shift.y == Approx(0).margin(0.005));
}

TEST_CASE("a shift by one whole cell or row is one shift") {
    Random random(1);
    const Screen design = random_screen(random, true);
    const Point3 shift = GENERATE(Point3{0.625, 0, 0}, Point3{0, 0, 1.7}, Point3{0.03, 0, 0});
    const Audit audit = audit_model(model_of(design, 0, shift), {design}, {}, "model");
    CHECK(audit.findings.empty());
    CHECK(audit.alignment.shift.x == Approx(shift.x).margin(1e-6));
    CHECK(audit.alignment.shift.z == Approx(shift.z).margin(1e-6));
}

TEST_CASE("a facade that is left out, or hung too high, does not drag the others along") {
    Random random(2);
    const Screen design = random_screen(random, true);
    Screen built = design;
    built.slats.resize(3 * 48);
    for (std::size_t i = 0; i < 48; ++i) built.slats[i].position.z += 0.05;
    const Audit audit = audit_model(model_of(built), {design}, {}, "model");
    REQUIRE(audit.findings.size() == 2 * 48);
    CHECK(audit.findings.front().found.ends_with(", 50 mm too high"));
    CHECK(audit.findings.back().kind == Fault::missing);
    CHECK(audit.coverage.facades[3].coverage == 0);
    CHECK_FALSE(audit.alignment.moved);
}

TEST_CASE("a wrong unit, a wrong up axis and a mirror image are each reported once") {
    Random random(3);
    const Screen design = random_screen(random, true);
    const auto [transform, words] = GENERATE(table<Transform, std::string>({
        {{{{{1000, 0, 0, 0}, {0, 1000, 0, 0}, {0, 0, 1000, 0}}}}, "1000 times too large"},
        {{{{{1, 0, 0, 0}, {0, 0, 1, 0}, {0, -1, 0, 0}}}}, "Y axis points up"},
        {{{{{-1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}}}, "mirror image"},
    }));
    Model model = model_of(design);
    for (Element& element : model.elements) element.placement = transform;
    const Audit audit = audit_model(model, {design}, {}, "model");
    CHECK(audit.findings.empty());
    REQUIRE(audit.model_faults.size() == 1);
    CHECK_THAT(audit.model_faults[0], Mentions(words));
    CHECK_FALSE(passed(audit));
}

TEST_CASE("coverage is that of the slats as they are, not of their types") {
    const Screen design = place(lay_out(plan_of({wall("F", {{{0, 0}}, {{5, 0}}}, 1)})), {{"F", {"lrlrlrlm"}}});
    Screen built = design;
    built.types[2].profile = blade(0.5, 0.05);
    const Audit audit = audit_model(model_of(built), {design}, {}, "model");
    CHECK(faults_in(audit) == Faults{{"F.01.08", "wrong_type"}});
    CHECK_THAT(audit.findings.at(0).found, Mentions("500 x 50 mm"));
    CHECK(audit.coverage.coverage == Approx((7 * 0.18 + 0.5) / 5));
    CHECK_FALSE(audit.coverage.passed);
}

TEST_CASE("without a design, the grid and the coverage come out as they were laid out") {
    const std::uint64_t seed = GENERATE(range(0, 12));
    CAPTURE(seed);
    Random random(seed);
    const Screen design = random_screen(random, seed % 2 == 0);
    const Audit audit = measure_model(model_of(design, between(random, 0, 360), {4e5, 5e6, 30}), {}, "model");
    REQUIRE(audit.screen.facades.size() == design.facades.size());
    for (const Facade& facade : audit.screen.facades) {
        CHECK(facade.rows == 4);
        CHECK(facade.grid.slat_height == Approx(1.7));
    }
    CHECK(audit.screen.types.size() == 3);
    CHECK(audit.coverage.slats == design.slats.size());
    // With no wall to unroll, an arc is measured along its slats, which stand on a longer one.
    CHECK(audit.coverage.coverage == Approx(measure_coverage(design).coverage).epsilon(seed % 2 == 0 ? 1e-5 : 0.04));
}

}  // namespace slatwright
