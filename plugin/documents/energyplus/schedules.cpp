#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "plugin/documents/energyplus/idf.hpp"
#include "plugin/documents/report/sun_columns.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace energyplus {
namespace {

/// EnergyPlus compares names in capitals, and knows only those of ASCII.
std::string in_capitals(std::string name) {
    for (char& letter : name) {
        if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    }
    return name;
}

/// Numbers each name that an earlier surface has, passing over those that any surface has.
void make_unique(std::vector<Surface>& surfaces) {
    std::set<std::string> taken;
    std::vector<Surface*> repeats;
    for (Surface& surface : surfaces) {
        if (!taken.insert(in_capitals(surface.name)).second) repeats.push_back(&surface);
    }
    for (Surface* surface : repeats) {
        const std::string stem = surface->name;
        for (int number = 2; !taken.insert(in_capitals(surface->name)).second; ++number) {
            surface->name = fmt::format("{} {}", stem, number);
        }
    }
}

constexpr std::string_view schedules_preface = R"(! Sunlit schedules for {project}, by Slatwright {version}.
! Append this file or {slats} to your model, never both.
!
! A schedule shades direct sun only, and with it the bright sky next to the sun. The rest of
! the sky and the ground shine as if there were no slats. Design days ignore the schedules.
!
! What you must do:
! 1. Keep {shares} beside the model, or write its full path below.
! 2. Delete your model's ShadowCalculation, if it has one. EnergyPlus stops at two.
! 3. Name your surfaces as below, or change the names here. EnergyPlus stops at a name that
!    it does not find: delete that line. For a facade of several walls, copy its line for
!    each, under a new name.
! 4. GIVE EVERY OTHER WALL, WINDOW AND ROOF IN THE SUN A SCHEDULE TOO. Without one, nothing
!    shades it, and it gets negative sun from behind, with no warning. Run your model for a
!    year without this file, with Output External Shading Calculation Results set to Yes in
!    ShadowCalculation. Then add a pair of lines like those below for each such surface,
!    with its column of eplusshading.csv. Only a flat roof in the open needs none.
! 5. Use the site and north of the study, and a Timestep of {steps}.

! The schedules are read once in each period, so the period must be one day.
ShadowCalculation, Scheduled, Periodic, 1;

ScheduleTypeLimits, Slatwright share, 0, 1, Continuous;

! Name, limits, file, column, rows to skip, hours, separator, interpolate, minutes a row,
! adjust for daylight saving. The file keeps standard time all year.
)";

}  // namespace

std::string field(std::string_view text) {
    std::string result(text);
    std::ranges::replace_if(
        result, [](unsigned char sign) { return sign < ' ' || sign == ',' || sign == ';' || sign == '!'; }, '_');
    result.erase(result.find_last_not_of(' ') + 1);
    result.erase(0, result.find_first_not_of(' '));
    return result;
}

std::vector<Surface> surfaces_of(const Screen& screen) {
    std::vector<Surface> surfaces;
    for (const std::string& title : sun_columns::surface_names(screen)) surfaces.push_back({title, field(title), true});
    std::size_t wall = 0;
    for (const Facade& facade : screen.facades) {
        surfaces[wall].is_window = false;
        wall += 1 + facade.windows.size();
    }
    make_unique(surfaces);
    return surfaces;
}

void write_schedules(std::ostream& out, const Screen& screen, int steps_an_hour, std::size_t days) {
    out << fmt::format(schedules_preface, fmt::arg("project", field(screen.identity.name)),
                       fmt::arg("version", version()), fmt::arg("slats", slats_file), fmt::arg("shares", shares_file),
                       fmt::arg("steps", steps_an_hour));
    const std::vector<Surface> surfaces = surfaces_of(screen);
    const auto column_of = [](std::size_t surface) { return surface + 2; };
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        out << fmt::format(
            "Schedule:File, Slatwright column {0}, Slatwright share, {1}, {0}, 1, {2}, Comma, No, {3}, No;\n",
            column_of(i), shares_file, 24 * days, 60 / steps_an_hour);
    }
    for (const bool windows : {true, false}) {
        out << fmt::format("\n! The {}: name, your model's surface, schedule.\n", windows ? "windows" : "facades");
        for (std::size_t i = 0; i < surfaces.size(); ++i) {
            if (surfaces[i].is_window != windows) continue;
            out << fmt::format(
                "SurfaceProperty:LocalEnvironment, Slatwright surface {0}, {1}, Slatwright column {0};\n", column_of(i),
                surfaces[i].name);
        }
    }
}

}  // namespace energyplus

void write_energyplus_header(std::ostream& out, const Screen& screen) {
    out << "Surface Name";
    for (energyplus::Surface& surface : energyplus::surfaces_of(screen)) {
        std::ranges::replace(surface.name, '"', '_');
        out << ',' << csv_field(energyplus::in_capitals(surface.name));
    }
    out << '\n';
}

void write_energyplus_days(std::ostream& out, const std::vector<Date>& days, const SunlitTable& table) {
    constexpr std::size_t minutes_a_day = std::size_t{24} * 60;
    const std::size_t steps = table.suns().size() / days.size();
    fmt::memory_buffer line;
    for (std::size_t sun = 0; sun < table.suns().size(); ++sun) {
        const Date date = days[sun / steps];
        const std::size_t end = (sun % steps + 1) * minutes_a_day / steps;
        fmt::format_to(std::back_inserter(line), "{:02}/{:02} {:02}:{:02}", date.month, date.day, end / 60, end % 60);
        sun_columns::end_with_shares(out, line, table, sun);
    }
}

}  // namespace slatwright
