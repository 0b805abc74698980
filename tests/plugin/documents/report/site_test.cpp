#include <fstream>
#include <sstream>

#include "catch.hpp"
#include "geometry/plans.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

/// Two walls round a corner. The first has 5 rows of 16 slats, whose types go by turns.
Screen corner() {
    Screen screen = lay_out(plan_of({wall("F1", {{{0, 0}}, {{10, 0}}}, 5), wall("F2", {{{11, 1}}, {{11, 21}}}, 5)}));
    screen.identity.name = "Corner";
    for (Facade& facade : screen.facades) facade.max_coverage = 0.4;
    for (Slat& slat : screen.slats) slat.type = (slat.row + slat.column) % 3;
    return screen;
}

/// F2 was not seen, nor were the lowest two rows of F1's first four columns. F1.04.10 may be of another type.
Audit partly_seen(const Screen& design, bool has_fault) {
    std::vector<Sighting> sightings = sightings_of(sequence_of(design));
    for (Sighting& one : sightings) {
        if (one.facade == 1 || (one.row <= 2 && one.column <= 4)) one.symbol = unknown_slat;
        if (has_fault && one.facade == 0 && one.row == 4 && one.column == 10) one.symbol = 'l';
    }
    return audit_survey(sightings, {design}, {});
}

/// It finds each slat 1 mm farther right than the one before it.
Audit scanned(const Screen& design) {
    Audit audit = partly_seen(design, false);
    audit.is_scan = true;
    for (const Slat& slat : slats_of(design, design.facades[0])) {
        if (slat.row > 2 || slat.column > 4) audit.offsets.push_back({slat.tag, 0.001 * slat.column, 0, -0.5, 120});
    }
    audit.standpoints = standpoints_for(audit, design);
    return audit;
}

/// Square on, at 64 pixels a metre, with the wall's lower left corner at (80, 572).
Audit photographed(const Screen& design, const std::string& jpeg) {
    Audit audit = limited_to(partly_seen(design, true), {true, false});
    MarkedPhotograph photograph{"<b>wall</b>.jpg", "F1", 800, 600, jpeg, {8, -14, 1.6}};
    for (const Slat& slat : audit.screen.slats) {
        const Point2 foot{80 + 64 * slat.position.x, 572 - 64 * slat.position.z};
        photograph.marks.push_back(
            {slat.tag, foot, foot - Point2{0, 64 * 1.7}, audit.sequence[0].rows[5 - slat.row][slat.column - 1]});
    }
    audit.photographs = {photograph};
    audit.standpoints = standpoints_for(audit, design);
    return audit;
}

TEST_CASE("The terminal counts unseen slats without listing them, and does not pass them") {
    const std::string text = audit_summary(scanned(corner()));
    CHECK_THAT(text, Mentions("That is only 72 of 240 slats."));
    CHECK_THAT(text, Mentions("No slat at all was seen on 1 facade (F2)."));
    CHECK_THAT(text, Mentions("1. Stand 11 m before facade F2 at column 16, and scan rows 01 to 05"));
    CHECK_THAT(text, Mentions("by 16.0 mm"));
    CHECK_THAT(text, !Mentions("every limit is kept") && !Mentions("F2.01.01"));
}

TEST_CASE("The JSON has a photograph's marks but not its bytes") {
    const std::string json = audit_json(photographed(corner(), "these bytes"));
    CHECK_THAT(json, Mentions("\"marks\"") && Mentions("\"advice\"") && !Mentions("these bytes"));
}

/// For test_site.py, which lays wall.jpg into the working folder.
TEST_CASE("Pages", "[.]") {
    std::ostringstream jpeg;
    REQUIRE(jpeg << std::ifstream("wall.jpg", std::ios::binary).rdbuf());
    const Screen design = corner();
    for (const auto& [name, audit] :
         {std::pair{std::string("scan"), scanned(design)}, {"photograph", photographed(design, jpeg.str())}}) {
        std::ofstream page(name + ".html");
        write_html_report(page, {.screen = audit.screen, .coverage = audit.coverage, .audit = &audit});
        std::ofstream(name + ".json") << audit_json(audit);
    }
}

}  // namespace
}  // namespace slatwright
