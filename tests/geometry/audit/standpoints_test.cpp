#include <regex>

#include "catch.hpp"
#include "geometry/plans.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

/// An audit that saw every slat but those for which `is_unseen` holds.
Audit audit_without(const Screen& design, const auto& is_unseen) {
    std::vector<Sighting> sightings = sightings_of(sequence_of(design));
    for (Sighting& one : sightings) {
        if (is_unseen(one)) one.symbol = unknown_slat;
    }
    return audit_survey(sightings, {design}, {});
}

/// 20 m along +X, facing -Y.
Screen street_wall(int rows) { return lay_out(plan_of({wall("A1", {{{0, 0}}, {{20, 0}}}, rows)})); }

Audit photographed_from(const Screen& design, const std::vector<Point3>& cameras) {
    Audit audit = audit_without(design, [](const Sighting& one) { return one.column >= 12 && one.column <= 16; });
    for (const Point3 camera : cameras) audit.photographs.push_back({.facade = "A1", .camera = camera});
    return audit;
}

/// Degrees right of square on, before `street_wall`.
double side_of(const Standpoint& one) { return degrees(std::atan2(one.position.x - one.target.x, -one.position.y)); }

TEST_CASE("The next photograph is taken from the other side") {
    const Screen design = street_wall(8);
    const auto side_after = [&](const std::vector<Point3>& cameras) {
        const auto found = standpoints_for(photographed_from(design, cameras), design);
        REQUIRE(found.size() == 1);
        CHECK(found[0].slats == 40);
        return side_of(found[0]);
    };
    CHECK(side_after({{14, -20, 1.6}}) == Approx(-30).margin(5));
    CHECK(side_after({{2, -20, 1.6}}) == Approx(30).margin(5));
    CHECK(side_after({{-3, -20, 1.6}, {20, -20, 1.6}}) == Approx(0).margin(5));
}

TEST_CASE("A taller facade is photographed from farther back") {
    for (const int rows : {4, 12, 30}) {
        const Screen design = street_wall(rows);
        const Standpoint one = standpoints_for(photographed_from(design, {{9, -20, 1.6}}), design).at(0);
        CHECK(one.position.z == Approx(1.6));
        const double range = length(in_plan(one.position) - in_plan(one.target));
        CHECK(degrees(std::atan2(1.7 * rows - 1.6, range)) == Approx(35).margin(4));
    }
}

TEST_CASE("Pacing out the advice leads to the coordinates, on walls that face any way") {
    Random random(7);
    const std::regex words(R"((\d+) m before facade W at column (\d+)(, go (\d+) m to the (left|right))?)");
    for (int trial = 0; trial < 20; ++trial) {
        const Point2 start{static_cast<double>(random.below(500)), -static_cast<double>(random.below(500))};
        const Point2 along = direction(static_cast<double>(random.below(360)));
        const Screen design = lay_out(plan_of({wall("W", {{start}, {start + 50 * along}}, 6)}));
        Audit audit = audit_without(design, [&](const Sighting&) { return random.below(10) == 0; });
        audit.is_scan = trial % 2 == 0;
        std::size_t slats = 0;
        for (const Standpoint& one : standpoints_for(audit, design)) {
            std::smatch said;
            REQUIRE(std::regex_search(one.advice, said, words));
            const double aside = said[3].matched ? std::stod(said[4]) * (said[5] == "left" ? -1 : 1) : 0;
            const Point2 paced = start + ((std::stod(said[2]) - 0.5) * 0.625 + aside) * along +
                                 std::stod(said[1]) * Point2{along.y, -along.x};
            CHECK(length(paced - in_plan(one.position)) < 1e-6);
            slats += one.slats;
        }
        CHECK(slats == audit.unseen.size());
    }
}

TEST_CASE("Nobody is sent into a neighbour or behind it") {
    Screen design = street_wall(12);
    const Audit audit = photographed_from(design, {{9, -20, 1.6}});
    design.site.neighbours = {{"Across the street", corners({{-100, -15}, {100, -9}}), 0, 20}};
    const Standpoint cramped = standpoints_for(audit, design).at(0);
    CHECK(cramped.position.y > -8.01);
    CHECK_THAT(cramped.advice, Mentions("no room"));

    design.site.neighbours[0].footprint = corners({{-100, -100}, {100, -1}});
    CHECK(standpoints_for(audit, design).empty());
}

TEST_CASE("A tower that was scanned from one side gets a station before each other side") {
    const Path square{{{0, 0}}, {{10, 0}}, {{10, 10}}, {{0, 10}}, {{0, 0}}};
    std::vector<Facade> facades;
    for (const Path& side : sides_of(square)) facades.push_back(wall("T" + std::to_string(facades.size()), side, 5));
    const Screen design = lay_out(plan_of(facades));
    Audit audit = audit_without(design, [](const Sighting& one) { return one.facade > 0 && one.row + one.facade > 3; });
    audit.is_scan = true;
    audit.standpoints = standpoints_for(audit, design);
    REQUIRE(audit.standpoints.size() == 3);
    CHECK(audit.standpoints[0].position.x < -5);
    CHECK(audit.standpoints[1].position.y > 15);
    CHECK(audit.standpoints[2].position.x > 15);

    audit.offsets = {{"T0.01.01"}, {"T1.01.01"}};
    audit.photographs = {{.facade = "T0"}, {.facade = "T1"}};
    const Audit part = limited_to(audit, {false, true, false, false});
    REQUIRE(part.standpoints.size() + part.offsets.size() + part.photographs.size() == 3);
    CHECK(part.standpoints.at(0).slats == part.unseen.size());
    CHECK(part.offsets.at(0).tag == "T1.01.01");
    CHECK(part.photographs.at(0).facade == "T1");
}

}  // namespace
}  // namespace slatwright
