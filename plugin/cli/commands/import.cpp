#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "plugin/cli/command.hpp"
#include "plugin/jobs/import_account.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

std::string summary_of(const Import& imported) {
    const auto& screen = imported.design.screen;
    std::string text =
        fmt::format("Wrote {}: {} slats, with the ground at z = {:g}.\n\n", imported.project_file.string(),
                    grouped(std::ssize(screen.slats)), rounded(imported.ground, 1000));
    text += "facade   length   height     base  openings  windows   slats\n";
    for (const auto& facade : screen.facades) {
        text +=
            fmt::format("{:<6} {:8.2f} {:8.2f} {:8.2f} {:9} {:8} {:7}\n", facade.name, length(facade.path),
                        facade.height, facade.base, facade.openings.size(), facade.windows.size(), facade.slat_count);
    }
    text +=
        fmt::format("\n{}\nLook at {}: bare walls are marked.\n", jobs::shares_of(imported), imported.picture.string());
    if (!imported.skipped.empty())
        text +=
            "\nSkipped (the end of the project file has the whole list):\n" + format_skipped(imported.skipped, "  ");
    return text;
}

std::string json_of(const Import& imported) {
    using Json = nlohmann::ordered_json;
    const auto& screen = imported.design.screen;
    const auto share_json = [](auto part, auto whole) {
        const double share = whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : 1;
        return Json{{"outer", whole}, {"with_slats", part}, {"share", rounded(share)}};
    };
    Json json{{"project", imported.project_file.string()},
              {"slats", screen.slats.size()},
              {"ground", imported.ground},
              {"north", screen.site.north},
              {"slat_height", screen.facades.front().grid.slat_height},
              {"picture", imported.picture.string()},
              {"host", imported.host.string()},
              {"wall", share_json(imported.screened_wall, imported.outer_wall)},
              {"windows", share_json(imported.screened_windows, imported.outer_windows)},
              {"facades", Json::array()},
              {"skipped", Json::array()}};
    for (const auto& facade : screen.facades) {
        json["facades"].push_back({{"name", facade.name},
                                   {"length", length(facade.path)},
                                   {"height", facade.height},
                                   {"base", facade.base},
                                   {"openings", facade.openings.size()},
                                   {"windows", facade.windows.size()},
                                   {"slats", facade.slat_count}});
    }
    for (const auto& [reason, items] : imported.skipped)
        json["skipped"].push_back({{"reason", reason}, {"items", items}});
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Outcome run_import(const Arguments& arguments, const Progress& progress) {
    ImportOptions options{.envelope = {.ground = arguments.number("--ground")}, .overwrite = arguments.has("--force")};
    options.layers = arguments.each("--layer");
    options.height = arguments.number("--height");
    auto& grid = options.envelope.grid;
    grid.pitch = arguments.number("--pitch").value_or(grid.pitch);
    options.envelope.fit_rows = caseless(arguments.text("--slat-height")) == "fit";
    if (!options.envelope.fit_rows) grid.slat_height = arguments.number("--slat-height").value_or(grid.slat_height);
    grid.offset = arguments.number("--offset").value_or(grid.offset);
    const auto imported =
        import_model(arguments.text("MODEL"), arguments.text("--output", "project.toml"), options, progress);
    return {summary_of(imported), json_of(imported), imported.warnings};
}

}  // namespace

Command import_command() {
    return {"import",
            "Write a project with the facades of an IFC, STEP or OBJ building, or of a DXF plan",
            {{"MODEL", "", "An .ifc, .ifczip, .step or .obj model, or a .dxf plan", true},
             {"-o,--output", "PROJECT", "The project file to write (default: project.toml)"},
             {"--force", "", "Overwrite the project file if it exists"},
             {"--ground", "Z", "The ground's height in metres, if the model's storeys or terrain mislead"},
             {.names = "--layer",
              .value = "NAME",
              .help = "Of a plan: a layer with footprints (default: all that are shown)",
              .repeats = true},
             {"--height", "METRES", "Of a plan's buildings"},
             {"--pitch", "METRES", "Width of a cell (default: 0.625)"},
             {"--slat-height", "METRES", "Length of a slat, or fit for rows that fill the walls (default: 1.7)"},
             {"--offset", "METRES", "From the wall to a slat's axis (default: 0.4)"}},
            run_import};
}

}  // namespace slatwright::cli
