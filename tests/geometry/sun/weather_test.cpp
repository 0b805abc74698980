#include "slatwright/sun.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "catch.hpp"
#include "screens.hpp"

using namespace slatwright;

namespace {

constexpr Location aachen{50.8, 6.02};
constexpr int header_lines = 8;

std::string header(const std::string& periods) {
    return "LOCATION,Aachen,NW,DEU,TMYx,105010,50.80,6.02,1.0,232.0\nDESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\n"
           "GROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVINGS,,0,0,0\nCOMMENTS 1,\"Made up, with commas\"\nCOMMENTS 2,\n"
           "DATA PERIODS,1," +
           periods + "\n";
}

std::string row(Date date, int hour, const std::string& radiation, int minute = 60) {
    return fmt::format(
        "{},{},{},{},{},?9?9,7.8,6.0,88,97157,0,0,312,{},0,0,0,0,220,7.0,8,8,777.7,900,9,999999999,17,"
        "0.0850,0,88,0.200,0.0,0.0\n",
        date.year, date.month, date.day, hour, minute, radiation);
}

/// The only sunshine of a day is in its hour 13.
std::string day(Date date, const std::string& noon = "1020.5,800,100") {
    std::string rows;
    for (int hour = 1; hour <= 24; ++hour) rows += row(date, hour, hour == 13 ? noon : "0,-0.00,0");
    return rows;
}

std::string two_days() { return header("1,Data,Sunday, 6/ 1, 6/ 2") + day({1974, 6, 1}) + day({1974, 6, 2}); }

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

Weather parse(const std::string& text) { return parse_epw(text, "site/a.epw"); }

std::string caveats(const std::string& text, const Site& site = {}) {
    return fmt::to_string(fmt::join(sunshine_at(site, parse(text)).caveats, " "));
}

}  // namespace

TEST_CASE("the sun stands where NREL's example for its solar position algorithm has it") {
    const SkyDirection sun = sun_position({39.742476, -105.1786}, {2003, 10, 17}, 12 + 30.5 / 60 + 7);
    CHECK(sun.azimuth == Approx(194.34024).margin(0.0005));
    CHECK(sun.altitude == Approx(39.87205).margin(0.0005));
    CHECK(refracted({0, 0}).altitude == Approx(29.0 / 60).margin(0.01));
    CHECK(refracted({0, -5}).altitude == -5);
}

TEST_CASE("at the poles the sun circles at the height of its declination") {
    for (int hour = -24; hour <= 48; hour += 7) {
        CHECK(sun_position({90, 0}, {2025, 6, 21}, hour).altitude == Approx(23.43).margin(0.02));
        CHECK(sun_position({-90, 0}, {2025, 6, 21}, hour).altitude == Approx(-23.43).margin(0.02));
    }
}

TEST_CASE("azimuth is clockwise from true north, which is clockwise from +Y") {
    CHECK(towards({90, 0}, 0).x == 1);
    CHECK(towards({0, 0}, 90).x == 1);
    CHECK(towards({90, 60}, 90).y == Approx(-0.5));
    CHECK(time_zone_of({.location = Location{40, -105.2}}) == -7);
    CHECK(time_zone_of({.location = Location{28, 77}, .time_zone = 5.5}) == 5.5);
}

TEST_CASE("an EPW file gives the same hours however it was saved") {
    const std::string plain = two_days();
    const std::string european = replaced(replaced(plain, ",", ";"), ".", ",");
    const std::vector<std::string> forms{plain,
                                         european,
                                         replaced(european, "1020,5", "1.020,5"),
                                         replaced(plain, "1020.5", "\"1,020.5\""),
                                         replaced(plain, ",", ";"),
                                         replaced(plain, ",", "\t"),
                                         replaced(plain, ",", " , "),
                                         replaced(plain, "\n", ",,,,\n"),
                                         replaced(plain, "\n", "\n\n"),
                                         plain + ",,,\n\x1a",
                                         plain.substr(0, plain.size() - 1),
                                         "sep=,\nWeather for Aachen\n" + plain,
                                         replaced(plain, ",60,", ",0,"),
                                         replaced(plain, "Aachen", "\"Aachen, Orsbach\""),
                                         replaced(plain, "Aachen", "Aachen, Orsbach"),
                                         replaced(plain, "232.0", "232.0,extra,7"),
                                         replaced(plain, " 6/ 2", "02-Jun"),
                                         replaced(plain, " 6/ 2", "6/3"),
                                         replaced(plain, "1974,6,", "1974.0,6.0,"),
                                         replaced(plain, "COMMENTS 2,\n", ""),
                                         "\"" + replaced(replaced(plain, "\"", "\"\""), "\n", "\"\n\"") + "\""};
    const std::string text = GENERATE_COPY(from_range(forms));
    CAPTURE(text.substr(0, 400));
    const Weather weather = parse(text);
    CHECK(weather.location.latitude == aachen.latitude);
    CHECK(weather.location.longitude == aachen.longitude);
    CHECK(weather.time_zone == 1);
    REQUIRE(weather.hours.size() == 48);
    const WeatherHour& noon = weather.hours[36];
    CHECK(noon.date == Date{1974, 6, 2});
    CHECK(noon.hour == 12);
    CHECK(noon.global_horizontal == 1020.5);
    CHECK(noon.direct_normal == 800);
    CHECK(noon.diffuse_horizontal == 100);
    CHECK_FALSE(std::signbit(weather.hours[0].direct_normal));
}

TEST_CASE("hour n covers n-1 to n of the file's own time zone") {
    const auto noon_sun = [](const std::string& text) { return sunshine_at({}, parse(text)).suns[12].azimuth; };
    CHECK(noon_sun(two_days()) == sun_position(aachen, {1974, 6, 1}, 11.5).azimuth);
    CHECK(noon_sun(replaced(two_days(), ",1.0,", ",0,")) == sun_position(aachen, {1974, 6, 1}, 12.5).azimuth);
}

TEST_CASE("direct light in the last minutes before sunset is kept") {
    // On 17 May the sun sets at Aachen at about 20:18.
    std::string text = header("1,Data,Sunday,5/17,5/17");
    for (int hour = 1; hour <= 24; ++hour) text += row({2025, 5, 17}, hour, hour == 21 ? "3,100,2" : "0,0,0");
    const Sunshine sunshine = sunshine_at({}, parse(text));
    CHECK_THAT(caveats(text), !Mentions("below the horizon"));
    REQUIRE(sunshine.low_suns.contains(20));
    const SkyDirection sun = sunshine.low_suns.at(20);
    CHECK(sun.azimuth == Approx(sun_as_seen(aachen, 1, {2025, 5, 17}, 20 + 9.0 / 60).azimuth).margin(0.5));

    Screen plan;
    add_wall(plan, line({0, 5}, {0, 0}), 1);
    const SunYear year = study_sun(bare(plan), sunshine);
    const Exposure west = year.study.facades[0].exposures.shaded;
    CHECK(west.year().direct == Approx(0.1 * std::cos(radians(sun.azimuth - 270))).epsilon(0.001));
    CHECK(west.sun_hours == Approx(year.hourly.sum(0)));
    CHECK(year.hourly.share(20, 0) == 0);
}

TEST_CASE("missing values are counted and never summed") {
    const std::string code = GENERATE("9999", "9999.0", "99999", "-999", "", "NaN");
    const std::string text =
        header("1,Data,Sunday,6/1,6/2") + day({1974, 6, 1}) + day({1974, 6, 2}, "500," + code + ",100");
    const WeatherSummary summary = sunshine_at({}, parse(text)).summary;
    CHECK(summary.missing_hours == 1);
    CHECK(summary.direct_normal_kwh_m2 == Approx(0.8));
    CHECK(summary.diffuse_horizontal_kwh_m2 == Approx(0.2));
    CHECK_THAT(caveats(text), Mentions("missing radiation values in 1 hour."));
}

TEST_CASE("a whole year may be a leap year, mix years, and start on any day") {
    const bool leap = GENERATE(false, true);
    std::vector<Date> days = days_of_year(leap);
    std::rotate(days.begin(), days.begin() + GENERATE(0, 181), days.end());
    std::string text = header("1,Data,Sunday,1/1,12/31");
    for (const Date date : days) text += day({1931 + 2 * date.month, date.month, date.day});
    const Sunshine sunshine = sunshine_at({}, parse(text));
    CHECK(sunshine.summary.hours == (leap ? 8784 : 8760));
    CHECK(sunshine.summary.whole_year);
    CHECK(sunshine.caveats.empty());
}

TEST_CASE("readings within an hour are averaged") {
    std::string text = header("2,Data,Sunday,6/1,6/1");
    for (int hour = 1; hour <= 24; ++hour) {
        text += row({2020, 6, 1}, hour, "100,0,100", 30) + row({2020, 6, 1}, hour, "300,0,300");
    }
    const Weather weather = parse(text);
    REQUIRE(weather.hours.size() == 24);
    CHECK(weather.hours.front().global_horizontal == 200);
    CHECK(weather.hours.back().diffuse_horizontal == 200);
}

TEST_CASE("a part of a year, a far station and sun at night are called so") {
    CHECK_THAT(caveats(two_days()),
               Mentions("a.epw (Aachen, DEU) covers only part of a year: 48 hours from 1 June to 2 June"));
    CHECK_THAT(caveats(two_days(), {.location = Location{50.94, 6.96}}), !Mentions("km away"));
    CHECK_THAT(caveats(two_days(), {.location = Location{52.52, 13.4}}), Mentions("543 km away"));
    const Site denver{.location = Location{39.74, -105}};
    CHECK_THAT(caveats(two_days(), denver), Mentions("read as UTC-6"));
    CHECK(sunshine_at(denver, parse(two_days())).suns[12].altitude > 65);
    CHECK_THAT(caveats(replaced(two_days(), ",1.0,", ",-11,")), Mentions("below the horizon"));
}

TEST_CASE("a damaged file is refused with its line") {
    const std::string text = two_days();
    const std::size_t last_row = text.rfind("1974,");
    CHECK_THROWS_WITH(parse(""), Mentions("site/a.epw:1: this is not an EPW"));
    CHECK_THROWS_WITH(parse(header("1")), Mentions("a.epw:8: no hour"));
    CHECK_THROWS_WITH(parse(text.substr(0, last_row)), Mentions("a.epw:55: the file ends with hour 23 of 2 June"));
    CHECK_THROWS_WITH(parse(text.substr(0, last_row + 30)), Mentions("a.epw:56: this row stops"));
    CHECK_THROWS_WITH(parse(text.substr(0, last_row + 70)), Mentions("a.epw:56: this row stops"));
    CHECK_THROWS_WITH(parse(replaced(text, " 6/ 2", "12/31")), Mentions("a.epw:56: the file ends on 2 June"));
    CHECK_THROWS_WITH(parse(text + day({1975, 6, 1})),
                      Mentions("a.epw:57: hour 1 of 1 June was already given in line 9"));
    CHECK_THROWS_WITH(parse(text + day({1974, 6, 9}) + day({1974, 6, 5})),
                      Mentions("a.epw:81: hour 1 of 5 June comes after"));
    CHECK_THROWS_WITH(parse(text + day({1974, 6, 31})), Mentions("a.epw:57: there is no 31 June"));
    CHECK_THROWS_WITH(parse(replaced(text, "6,1,1,60", "6,1,0,60")), Mentions("a.epw:9: the hour is \"0\""));
    CHECK_THROWS_WITH(parse(replaced(text, ",800,", ",sunny,")), Mentions("a.epw:21: the direct normal radiation"));
    CHECK_THROWS_WITH(parse(replaced(text, "50.80", "508.0")), Mentions("a.epw:1: LOCATION gives latitude \"508.0\""));
    const std::string dark = replaced(header("1") + day({1974, 6, 1}, ",,"), "0,-0.00,0", "9999,9999,9999");
    CHECK_THROWS_WITH(parse(dark), Mentions(fmt::format("a.epw:{}: every radiation value", header_lines + 24)));
}

TEST_CASE("a mangled file is refused or gives sound hours") {
    const std::string whole = header("1,Data,Sunday,6/1,6/1") + day({1974, 6, 1});
    const std::vector<std::string> bits{
        ",", ";", "\"", "\n", "-", "1e999", "9", "/", ".", "\xff", std::string(1, '\0')};
    std::mt19937 random(1);
    int refused = 0;
    for (int round = 0; round < 2000; ++round) {
        std::string text = whole;
        const std::size_t reach = round % 2 == 0 ? 400 : text.size();
        text.replace(random() % reach, random() % 4, bits[random() % bits.size()]);
        if (round % 10 == 0) text.resize(random() % text.size());
        try {
            const WeatherSummary summary = sunshine_at({}, parse(text)).summary;
            REQUIRE(summary.global_horizontal_kwh_m2 >= 0);
            REQUIRE(summary.global_horizontal_kwh_m2 <= 2.5 * summary.hours);
        } catch (const InputError&) {
            ++refused;
        }
    }
    CHECK(refused > 200);
}
