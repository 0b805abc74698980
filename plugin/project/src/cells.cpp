#include "cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "slatwright/core/wording.hpp"
#include "slatwright/coverage/clashes.hpp"
#include "slatwright/layout/lay_out.hpp"

namespace slatwright {
namespace {

std::string way_out_of(ClashCause cause, const Screen& screen) {
    const Grid& grid = screen.facades.front().grid;
    double depth = 0;
    for (const SlatType& type : screen.types) depth = std::max(depth, bounds(turned_profile(type)).high.y);
    switch (cause) {
        case ClashCause::offset:
            return fmt::format("Raise grid.offset from {:g} m to at least {:g} m, which is how far they reach.",
                               grid.offset, std::ceil(1000 * depth) / 1000);
        case ClashCause::pitch:
            return fmt::format("Widen grid.pitch ({:g} m), or make the slats narrower.", grid.pitch);
        case ClashCause::inside:
            return "They stand inside it. A path runs left to right as seen from outside: reverse it if it faces the "
                   "wrong way. A building with a courtyard needs [[facade]] paths in place of a footprint. Or set "
                   "grid.empty_on_clash = \"all\" to leave these cells empty.";
        case ClashCause::nearness:
            break;
    }
    return fmt::format(
        "Change grid.offset ({:g} m) or grid.pitch ({:g} m), move the walls apart, or set grid.empty_on_clash = "
        "\"all\" to leave these cells empty.",
        grid.offset, grid.pitch);
}

[[noreturn]] void refuse_clashes(const Project& project, const Screen& screen, const std::vector<Clash>& clashes) {
    std::vector<std::string> some;
    for (const Clash& clash : clashes) {
        if (some.size() < 5) some.push_back(fmt::format("{} hits {}", screen.slats[clash.slat].tag, clash.with));
    }
    throw InputError(fmt::format(
        "{}: slats would clash in {}: {}{}. {}", project.place, counted(clashes.size(), "cell"), fmt::join(some, "; "),
        clashes.size() > some.size() ? "; and more" : "", way_out_of(clashes.front().cause, screen)));
}

}  // namespace

std::vector<std::string> empty_clashing_cells(const Project& project, Screen& screen) {
    const std::vector<Clash> clashes = find_clashes(screen);
    std::vector<Clash> refused = clashes;
    std::erase_if(refused, [&](const Clash& clash) {
        return project.empty_on_clash == EmptyOnClash::all ||
               (project.empty_on_clash == EmptyOnClash::inner_corners && clash.at_inner_corner);
    });
    if (!refused.empty()) refuse_clashes(project, screen, refused);
    std::vector<std::string> tags;
    tags.reserve(clashes.size());
    for (const Clash& clash : clashes) tags.push_back(std::exchange(screen.slats[clash.slat].tag, {}));
    std::erase_if(screen.slats, [](const Slat& slat) { return slat.tag.empty(); });
    index_slats(screen);
    return tags;
}

void drop_bare_facades(const Project& project, Screen& screen, Warnings& warnings) {
    if (screen.slats.empty()) {
        throw InputError(project.place +
                         ": no cell is left for a slat. Check the openings, the outlines and grid.offset.");
    }
    std::vector<Facade> kept;
    for (Facade& facade : screen.facades) {
        if (facade.slat_count == 0) {
            warnings.push_back(fmt::format("Facade {} ({:g} x {:g} m) has no room for a slat and is left out.",
                                           facade.name, length(facade.path), facade.height));
            continue;
        }
        for (Slat& slat : std::span(screen.slats).subspan(facade.first_slat, facade.slat_count))
            slat.facade = kept.size();
        kept.push_back(std::move(facade));
    }
    screen.facades = std::move(kept);
}

void warn_of_tight_curves(const Screen& screen, Warnings& warnings) {
    constexpr double negligible = 0.05;
    for (const Facade& facade : screen.facades) {
        double curvature = 0;
        for (std::size_t i = 0; i + 1 < facade.path.size(); ++i) {
            const Path segment{facade.path[i], facade.path[i + 1]};
            curvature = std::max(curvature, -4 * std::atan(segment[0].bulge) / length(segment));
        }
        const double closeness = 1 - facade.grid.offset * curvature;
        if (closeness > 1 - negligible || closeness <= 0) continue;
        warnings.push_back(fmt::format(
            "Facade {} is concave, with a radius of {:.1f} m, so its slats stand {:.0f} mm apart there, not {:g}. "
            "Coverage is measured on the unrolled wall: from the arc's centre, its limit of {:g} % looks like "
            "{:.1f} %. To allow for that, lower its max_coverage.",
            facade.name, 1 / curvature, 1000 * facade.grid.pitch * closeness, 1000 * facade.grid.pitch,
            100 * facade.max_coverage, 100 * facade.max_coverage / closeness));
    }
}

}  // namespace slatwright
