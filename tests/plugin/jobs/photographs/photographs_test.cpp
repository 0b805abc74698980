#include <fstream>
#include <sstream>

#include "catch.hpp"
#include "plugin/project/photograph_file/photograph_file.hpp"
#include "slatwright/jobs.hpp"

using namespace slatwright;
using photograph_file::parse_photograph;

namespace {

/// Pillow wrote these, with 24 by 18 pixels.
photograph_file::Photograph seed(const std::string& name) {
    std::ostringstream bytes;
    bytes << std::ifstream("tests/fuzz/seeds/photograph/" + name, std::ios::binary).rdbuf();
    return parse_photograph(bytes.str(), name);
}

}  // namespace

TEST_CASE("the focal length comes from its equivalent, or from the sensor's size") {
    const double pixels_a_millimetre = std::hypot(24, 18) / std::hypot(36, 24);
    CHECK(seed("sideways.jpg").focal.value_or(0) == Approx(26 * pixels_a_millimetre).epsilon(0.001));
    CHECK(seed("palette.png").focal.value_or(0) == Approx(52 * pixels_a_millimetre).epsilon(0.001));
    CHECK(seed("progressive.jpg").focal.value_or(0) == Approx(18));  // 18 mm at 10 pixels a centimetre.
    CHECK_FALSE(seed("cmyk.jpg").focal);
    CHECK(seed("sideways.jpg").size == Point2{18, 24});
}

// The simulator painted kiosk.jpg, and saved it on its side with a place on the globe.
TEST_CASE("the audit keeps the picture upright and without its EXIF, with its marks and its camera") {
    const std::filesystem::path folder = "tests/plugin/jobs/photographs";
    const AuditOptions options{.project = folder / "kiosk.toml", .photographs = {{"91,55,398,30,435,336,47,312"}}};
    const Audit audit = audit_file(folder / "kiosk.jpg", options).audit;
    REQUIRE(audit.photographs.size() == 1);
    const MarkedPhotograph& photograph = audit.photographs[0];
    CHECK(parse_photograph(photograph.jpeg, "report").size == Point2{480, 360});
    CHECK(photograph.width == 480);
    CHECK(photograph.jpeg.find("Exif") == std::string::npos);
    CHECK(length(in_plan(photograph.camera) - Point2{107.98, 206.40}) < 0.8);  // A tenth of its distance.
    CHECK(photograph.camera.z == Approx(1.6).margin(0.5));

    REQUIRE(photograph.marks.size() == 56);
    CHECK(photograph.marks.front().tag == "A1.04.01");
    CHECK(photograph.marks.front().symbol == audit.sequence[0].rows[0][0]);
    CHECK(length(photograph.marks.front().head - Point2{93.1, 57.7}) < 3);
    CHECK(length(photograph.marks.back().foot - Point2{431.8, 335.4}) < 3);
}
