#include "plugin/jobs/import_account.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/coverage/hidden.hpp"
#include "plugin/jobs/imported_project.hpp"

namespace slatwright::jobs {
namespace {

/// m2 of wall that nobody should lose without a word.
constexpr double large_wall = 10;

using covering::screened_area;

double area_laid_out(const Facade& facade) {
    const Screen screen = lay_out({.facades = {facade}});
    return screened_area(screen, screen.facades.front());
}

/// Says so if whole rows leave much of the longest facade with a level top bare.
void warn_of_bare_top(const Screen& screen, Warnings& warnings) {
    const Facade& facade = *std::ranges::max_element(
        screen.facades, {}, [](const Facade& one) { return one.outline.empty() ? length(one.path) : 0; });
    const double bare = facade.height - facade.rows * facade.grid.cell_height();
    if (!facade.outline.empty() || bare < facade.grid.cell_height() / 2) return;
    warnings.push_back(fmt::format(
        "Rows of {:g} m leave the top {:.2f} m of facade {} bare. With slat_height = {:g}, {} rows would fill it; "
        "--slat-height fit chooses for all walls.",
        facade.grid.slat_height, bare, facade.name, std::floor(100 * facade.height / (facade.rows + 1) + 1e-6) / 100,
        facade.rows + 1));
}

/// The cause is whichever step of the layout loses most.
void warn_if_mostly_bare(const Facade& facade, double screened, Warnings& warnings) {
    const double wall = signed_area(wall_of(facade));
    if (wall < 2 * large_wall || screened > 0.4 * wall) return;
    Facade plain = facade;
    const double around_openings = area_laid_out(plain);
    plain.openings.clear();
    const double in_outline = area_laid_out(plain);
    const auto cause = std::max(
        {std::pair{wall - in_outline, "whole cells fit little of its outline"},
         std::pair{in_outline - around_openings, "doors, loggias or things that stand before it take the rest"},
         std::pair{around_openings - screened, "the other slats would hit a wall or a slat"}});
    warnings.push_back(
        fmt::format("Facade {} has slats on {:.0f} of its {:.0f} m2: {}.", facade.name, screened, wall, cause.second));
}

}  // namespace

void account_for_walls(Import& imported, const Envelope& envelope, bool rows_were_fitted) {
    const Design& design = imported.design;
    imported.outer_wall = envelope.outer_area;
    for (const Facade& facade : envelope.facades) imported.outer_windows += facade.windows.size();
    std::vector<std::string> in_no_facade;
    for (const BareWall& wall : envelope.bare_walls) {
        imported.outer_windows += wall.windows;
        if (wall.windows > 0) in_no_facade.push_back(on_one_line(wall.place));
        if (wall.area < large_wall) continue;
        imported.warnings.push_back(fmt::format("A wall of {:.0f} m2, {}, stays bare. It is among the {}.", wall.area,
                                                on_one_line(wall.place), wall.reason));
    }
    if (!in_no_facade.empty()) {
        imported.warnings.push_back(fmt::format(
            "The open air reaches {} in walls that stay bare, such as those under a deep roof. The first is {}.",
            counted(in_no_facade.size(), "window"), in_no_facade.front()));
    }
    for (const Facade& facade : design.screen.facades) {
        const double screened = screened_area(design.screen, facade);
        imported.screened_wall += screened;
        warn_if_mostly_bare(facade, screened, imported.warnings);
    }
    for (const FacadeCoverage& facade : design.coverage.facades) {
        imported.screened_windows +=
            std::ranges::count_if(facade.windows, [](const WindowCoverage& window) { return window.coverage > 0; });
    }
    if (!rows_were_fitted) warn_of_bare_top(design.screen, imported.warnings);
    if (10 * imported.screened_windows < 9 * imported.outer_windows) {
        imported.warnings.push_back(
            fmt::format("{} of the {} get no slats. See {}{}.", imported.outer_windows - imported.screened_windows,
                        counted(imported.outer_windows, "outer window"), imported.picture.string(),
                        rows_were_fitted ? "" : ", and try --slat-height fit"));
    }
}

std::string shares_of(const Import& imported) {
    const Facade& first = imported.design.screen.facades.front();
    const std::string wall = fmt::format(
        "{} screen {:.0f} % of the {} m2 of outer wall",
        first.row_tops.empty() ? fmt::format("Slats of {:g} m", first.grid.slat_height) : "Storey-high slats",
        100 * imported.screened_wall / imported.outer_wall, grouped_whole(imported.outer_wall));
    if (imported.outer_windows == 0) return wall + ", which has no windows.";
    return fmt::format("{}, and {} of its {} ({} %).", wall, imported.screened_windows,
                       counted(imported.outer_windows, "window"),
                       100 * imported.screened_windows / imported.outer_windows);
}

}  // namespace slatwright::jobs
