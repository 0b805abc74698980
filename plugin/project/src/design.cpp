#include "slatwright/project/design.hpp"

#include <fmt/format.h>

#include <utility>

#include "cells.hpp"
#include "slatwright/core/wording.hpp"
#include "slatwright/layout/lay_out.hpp"

namespace slatwright {
namespace {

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

}  // namespace

Design design(const Project& project, const Progress& progress) {
    progress("Laying out", 0);
    Design result{.screen = lay_out(project.plan), .warnings = project.warnings};
    Screen& screen = result.screen;
    result.emptied = empty_clashing_cells(project, screen);
    drop_bare_facades(project, screen, result.warnings);
    warn_of_tight_curves(screen, result.warnings);

    const auto symbols = symbols_of(screen.types);
    const auto [sequence, key, warnings] =
        project.issued ? reissue(*project.issued, screen)
                       : encode(project.message, blank_of(screen), symbols, limits_of(screen), project.code, progress);
    progress("Measuring", 0);
    screen = place(std::move(screen), sequence);
    result.key = key;
    result.reading = decode(sequence, key);
    result.coverage = measure_coverage(screen);
    result.pattern = measure_pattern(sequence, symbols);
    append(result.warnings, warnings);
    append(result.warnings, result.pattern.warnings);
    if (!result.reading.intact)
        result.warnings.emplace_back("The slats do not spell the key's text: its checksum fails.");
    return result;
}

}  // namespace slatwright
