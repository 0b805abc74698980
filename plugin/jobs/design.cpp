#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "geometry/coverage/hidden.hpp"
#include "geometry/layout/anchors.hpp"
#include "geometry/supports/rails.hpp"
#include "geometry/supports/wind.hpp"
#include "plugin/project/project_file/guides.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/screen.hpp"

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

void append(Warnings& to, const Warnings& more) { to.insert(to.end(), more.begin(), more.end()); }

void check_issued_cells(const Issued& issued, const Sequence& sequence, const Screen& screen, Warnings& warnings) {
    const Sequence blank = blank_of(screen);
    std::vector<std::string> unused;
    for (std::size_t index = 0; index < blank.size(); ++index) {
        const Facade& facade = screen.facades[index];
        for (int line = 0; line < facade.rows; ++line) {
            for (int column = 0; column < facade.columns; ++column) {
                const char symbol = sequence[index].rows[line][column];
                const bool is_open = blank[index].rows[line][column] != empty_cell;
                if (symbol != unknown_slat && is_open == (symbol != empty_cell)) continue;
                const std::string tag = tag_of(facade, facade.rows - line, column + 1);
                if (symbol == unknown_slat) {
                    throw InputError(
                        fmt::format("{}: slat {} is \"?\". Give its type; to check a survey, use `slatwright audit`.",
                                    issued.place, tag));
                }
                if (!is_open) {
                    throw InputError(
                        fmt::format("{}: there is a slat at {}, but the project leaves that cell empty. Restore "
                                    "the facade that the slats were ordered for, or type \".\" there.",
                                    issued.place, tag));
                }
                unused.push_back(tag);
            }
        }
    }
    if (unused.empty()) return;
    warnings.push_back(fmt::format("{} has no slat for {} of the project, from {} on. They stay empty.", issued.place,
                                   counted(unused.size(), "cell"), unused.front()));
}

Encoding reissue(const Issued& issued, const Screen& screen) {
    Encoding encoding{in_shape_of(blank_of(screen), issued.sequence, issued.place)};
    check_issued_cells(issued, encoding.sequence, screen, encoding.warnings);
    encoding.key = issued.key.value_or(Key{.symbols = symbols_of(screen.types), .limits = limits_of(screen)});
    if (!issued.key) {
        encoding.warnings.push_back(fmt::format(
            "{} comes without its key, so the new key.json reads no text. If these slats carry one, name the key of "
            "their build in [message]: key = \"key.json\".",
            issued.place));
    }
    return encoding;
}

/// 1 over the radius of a segment, positive where it is concave.
double concavity_of(const Path& path, std::size_t index) {
    const Path segment{path[index], path[index + 1]};
    return -4 * std::atan(segment[0].bulge) / length(segment);
}

/// Beyond the centre of a concave arc, a row would run from right to left.
void refuse_reversed_rows(const Project& project, const Screen& screen) {
    for (const Facade& facade : screen.facades) {
        const std::vector<Station> stations = column_stations(facade);
        for (const Slat& slat : slats_of(screen, facade)) {
            const double concavity = concavity_of(facade.path, stations[slat.column - 1].segment);
            if (facade.grid.offset * concavity < 1) continue;
            throw InputError(fmt::format(
                "{}: facade {} is concave with a radius of {:.3g} m at slat {}, and grid.offset is {:g} m. Its slats "
                "would stand beyond the arc's centre, in reverse order. Lower the offset, or widen the arc.",
                project.place, facade.name, 1 / concavity, slat.tag, facade.grid.offset));
        }
    }
}

/// Returns their tags. Throws InputError for a clash that the project does not allow to be emptied.
std::vector<std::string> empty_clashing_cells(const Project& project, Screen& screen) {
    const std::vector<Clash> clashes = find_clashes(screen);
    std::vector<Clash> refused = clashes;
    std::erase_if(refused, [&](const Clash& clash) {
        return project.empty_on_clash == EmptyOnClash::all ||
               (project.empty_on_clash == EmptyOnClash::inner_corners && clash.at_inner_corner);
    });
    if (!refused.empty()) {
        refuse_reversed_rows(project, screen);
        refuse_clashes(project, screen, refused);
    }
    std::vector<std::string> tags;
    tags.reserve(clashes.size());
    for (const Clash& clash : clashes) {
        Slat& slat = screen.slats[clash.slat];
        screen.facades[slat.facade].cut_cells.erase({slat.row, slat.column});
        tags.push_back(std::exchange(slat.tag, {}));
    }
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

/// Coverage is that of the unrolled wall. Before a concave wall, the slats stand closer together than their cells.
void warn_of_tight_curves(const Screen& screen, Warnings& warnings) {
    constexpr double negligible = 0.05;
    for (const Facade& facade : screen.facades) {
        double curvature = 0;
        for (std::size_t i = 0; i + 1 < facade.path.size(); ++i) {
            curvature = std::max(curvature, concavity_of(facade.path, i));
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

/// Names the project in a refusal.
template <class Work>
auto in_project(const Project& project, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", project.place, error.what()));
    }
}

/// Where slats differ in length or have supports, each zone has a limit of its own that the narrowest may break.
void refuse_tight_zones(const Project& project, const Screen& screen, const Limits& limits) {
    if (limits.slats.empty()) return;
    const SlatType& narrowest = covering::narrowest_of(screen.types);
    const auto is_kept = [&](const Zone& zone) {
        std::int64_t weight = 0;
        for (const std::uint32_t slat : zone.slats) weight += limits.slats[slat].weight;
        return weight * micrometres(width(narrowest)) <= zone.max_width;
    };
    const std::vector<Zone> zones = zones_of(blank_of(screen), limits);
    const auto broken = std::ranges::find_if_not(zones, is_kept);
    if (broken == zones.end()) return;
    Screen thinnest = screen;
    for (Slat& slat : thinnest.slats) slat.type = static_cast<std::uint8_t>(&narrowest - screen.types.data());
    const ZoneCoverage zone = measure_coverage(thinnest).zones.at(broken - zones.begin());
    throw InputError(
        fmt::format("{}: the limit of {} is {:g} %, but even with nothing but the narrowest slat ({}) it is {:.4g} % "
                    "covered{}. Raise the limit above that, widen the pitch{} or add a narrower slat.",
                    project.place, zone.name, 100 * zone.limit, narrowest.name, 100 * zone.coverage,
                    screen.supports ? ", supports included" : "",
                    screen.facades.front().grid.short_slats ? ", raise grid.short_slats" : ""));
}

Limits all_limits(const Project& project, const Screen& screen) {
    Limits limits = limits_of(screen);
    refuse_tight_zones(project, screen, limits);
    limits.windows = in_project(project, [&] { return window_limits_of(screen); });
    return limits;
}

/// A facade with a picture is measured like any other, but draws no warning for showing it.
Pattern pattern_of(Sequence sequence, const std::vector<SlatSymbol>& symbols, const std::vector<Guide>& guides) {
    Pattern pattern = measure_pattern(sequence, symbols);
    for (const Guide& guide : guides) {
        if (!guide.darkness.empty()) sequence[guide.facade].rows.clear();
    }
    if (!guides.empty()) pattern.warnings = measure_pattern(sequence, symbols).warnings;
    return pattern;
}

Screen anchored_plan(const Project& project) {
    Screen plan = project.plan;
    if (project.predecessor) layout::anchor(plan, project.predecessor->screen);
    if (project.issued && project.issued->revised_layout) {
        layout::anchor(plan, *project.issued->revised_layout);
        plan.revisions = project.issued->revised_layout->revisions;
    }
    return plan;
}

/// A new sequence, or for a revision one that keeps what it can.
Encoding written(const Project& project, const Screen& screen, const CodeOptions& code, const Progress& progress) {
    auto symbols = symbols_of(screen.types);
    Sequence cells = blank_of(screen);
    if (!project.predecessor)
        return encode(project.message, cells, symbols, all_limits(project, screen), code, progress);
    const Screen& issued = project.predecessor->screen;
    const std::string alphabet = alphabet_of(screen.types);
    // In the issued order, so that moving a [[slat]] table changes no code.
    const std::vector<SlatSymbol>& before = project.predecessor->key.symbols;
    std::ranges::stable_sort(
        symbols, {}, [&](const SlatSymbol& one) { return std::ranges::find(before, one.symbol, &SlatSymbol::symbol); });
    Earlier earlier{project.predecessor->key, sequence_of(issued)};
    for (const std::optional<std::size_t> place : layout::places_in(screen, issued)) {
        const char symbol = issued.types[issued.slats[earlier.places.size()].type].symbol;
        earlier.places.push_back(place ? static_cast<std::uint32_t>(*place) : gone);
        if (!place || alphabet.find(symbol) == std::string::npos) continue;
        const Slat& slat = screen.slats[*place];
        cells[slat.facade].rows[screen.facades[slat.facade].rows - slat.row][slat.column - 1] = symbol;
    }
    return revise(earlier, project.message, cells, symbols, all_limits(project, screen), code, progress);
}

void note_changes(const Screen& issued, Screen& screen, Warnings& warnings) {
    if (screen.revisions.empty()) screen.revisions.push_back({screen.identity.revision, screen.identity.date});
    layout::mark_changes(screen, issued, screen.revisions.back());
    for (const Facade& facade : issued.facades) {
        if (std::ranges::count(screen.facades, facade.name, &Facade::name) > 0) continue;
        warnings.push_back(fmt::format(
            "The issued facade {} is not in this project, so its {} are removed. Facades are paired by name.",
            facade.name, counted(facade.slat_count, "slat")));
    }
}

}  // namespace

Design design(const Project& project, const Progress& progress) {
    progress("Laying out", 0);
    Design result{.screen = lay_out(anchored_plan(project)), .warnings = project.warnings};
    Screen& screen = result.screen;
    result.emptied = empty_clashing_cells(project, screen);
    drop_bare_facades(project, screen, result.warnings);
    refuse_reversed_rows(project, screen);
    warn_of_tight_curves(screen, result.warnings);
    screen = with_supports(std::move(screen));

    const auto symbols = symbols_of(screen.types);
    CodeOptions code = project.code;
    if (!project.guides.empty()) code.guides = project_file::guides_on(screen, project, result.warnings);
    const auto [sequence, key, warnings] =
        project.issued ? reissue(*project.issued, screen) : written(project, screen, code, progress);
    progress("Measuring", 0);
    screen = place(std::move(screen), sequence);
    if (project.issued) supports::hang_rails(screen);  // It may leave more cells empty.
    append(result.warnings, supports::warn_of_supports(screen));
    if (project.predecessor) note_changes(project.predecessor->screen, screen, result.warnings);
    result.key = key;
    result.reading = decode(sequence, key);
    result.coverage = measure_coverage(screen);
    result.pattern = pattern_of(sequence, symbols, code.guides);
    append(result.warnings, warnings);
    append(result.warnings, result.pattern.warnings);
    if (!result.reading.intact)
        result.warnings.emplace_back("The slats do not spell the key's text: its checksum fails.");
    if (screen.wind) {
        result.stands_wind = in_project(project, [&] { return supports::check_wind(screen).passed; });
    } else {
        append(result.warnings, supports::warn_of_slender_slats(screen));
    }
    return result;
}

}  // namespace slatwright
