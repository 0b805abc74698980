#include "plugin/jobs/import_account.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugin/jobs/imported_project.hpp"

namespace slatwright::jobs {
namespace {

/// m2 of wall that nobody should lose without a word.
constexpr double large_wall = 10;

double screened_area(const Facade& facade) {
    return static_cast<double>(facade.slat_count) * facade.grid.pitch * facade.grid.cell_height();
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
void warn_if_mostly_bare(const Facade& facade, Warnings& warnings) {
    const double wall = signed_area(wall_of(facade));
    if (wall < 2 * large_wall || screened_area(facade) > 0.4 * wall) return;
    Facade plain = facade;
    const double around_openings = screened_area(lay_out({.facades = {plain}}).facades.front());
    plain.openings.clear();
    const double in_outline = screened_area(lay_out({.facades = {plain}}).facades.front());
    const auto cause = std::max(
        {std::pair{wall - in_outline, "whole cells fit little of its outline"},
         std::pair{in_outline - around_openings, "doors, loggias or things that stand before it take the rest"},
         std::pair{around_openings - screened_area(facade), "the other slats would hit a wall or a slat"}});
    warnings.push_back(fmt::format("Facade {} has slats on {:.0f} of its {:.0f} m2: {}.", facade.name,
                                   screened_area(facade), wall, cause.second));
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
        imported.screened_wall += screened_area(facade);
        warn_if_mostly_bare(facade, imported.warnings);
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
    const std::string wall =
        fmt::format("Slats of {:g} m screen {:.0f} % of the {} m2 of outer wall",
                    imported.design.screen.facades.front().grid.slat_height,
                    100 * imported.screened_wall / imported.outer_wall, grouped_whole(imported.outer_wall));
    if (imported.outer_windows == 0) return wall + ", which has no windows.";
    return fmt::format("{}, and {} of its {} ({} %).", wall, imported.screened_windows,
                       counted(imported.outer_windows, "window"),
                       100 * imported.screened_windows / imported.outer_windows);
}

}  // namespace slatwright::jobs
