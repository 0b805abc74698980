#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

Outcome install(const Arguments& arguments, const Progress& /*progress*/) {
    const auto mod_folders = arguments.has("--mod-dir")
                                 ? std::vector<std::filesystem::path>{arguments.text("--mod-dir")}
                                 : freecad_mod_folders();
    Outcome outcome;
    std::vector<std::string> folders;
    for (const auto& mod_folder : mod_folders) {
        folders.push_back(install_freecad(mod_folder).string());
        outcome.summary += fmt::format("Installed the workbench in {}\n", folders.back());
    }
    outcome.summary += "Start FreeCAD again and choose Slatwright from its list of workbenches.\n";
    outcome.json = nlohmann::json{{"folders", folders}}.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    return outcome;
}

}  // namespace

Command install_freecad_command() {
    return {.name = "install-freecad",
            .help = "Put the workbench into FreeCAD, or upgrade it",
            .options = {{.names = "--mod-dir", .value = "DIR", .help = "FreeCAD's Mod folder; default: this user's"}},
            .run = install};
}

}  // namespace slatwright::cli
