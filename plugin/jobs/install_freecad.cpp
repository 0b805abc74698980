#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <system_error>

#include "plugin/system/manifest.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

using namespace os;

namespace fs = std::filesystem;

std::optional<fs::path> folder_from(const char* variable) {
    const char* value = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    if (value == nullptr || *value == '\0') return std::nullopt;
    return value;
}

/// What `FreeCAD.getUserAppDataDir()` gives up to release 1.0.
fs::path user_data_folder() {
    for (const char* variable : {"FREECAD_USER_DATA", "FREECAD_USER_HOME"}) {
        std::error_code ignored;
        if (const auto folder = folder_from(variable); folder && fs::is_directory(*folder, ignored)) return *folder;
    }
    if (const auto data = folder_from("XDG_DATA_HOME")) return *data / "FreeCAD";
    if (const auto home = folder_from("HOME")) return *home / ".local/share/FreeCAD";
    throw InputError("HOME is not set, so FreeCAD's Mod folder cannot be found. Name it with --mod-dir.");
}

/// "v1-1"
bool names_a_release(const std::string& name) {
    return name.starts_with('v') && std::ranges::count(name, '-') == 1 &&
           name.find_first_not_of("0123456789-", 1) == std::string::npos;
}

/// Returns the files' names.
std::set<std::string> stage_workbench(OutputFolder& folder) {
    const auto source = data_folder() / "freecad";
    std::set<std::string> names;
    try {
        for (const auto& entry : fs::recursive_directory_iterator(source)) {
            if (!entry.is_regular_file() || entry.path().extension() == ".pyc") continue;
            const std::string name = entry.path().lexically_relative(source).generic_string();
            fs::copy_file(entry.path(), folder.stage(name));
            names.insert(name);
        }
    } catch (const fs::filesystem_error& error) {
        throw SystemError(
            fmt::format("The workbench could not be copied from {}: {}.", source.string(), error.code().message()));
    }
    return names;
}

}  // namespace

std::vector<fs::path> freecad_mod_folders() {
    const auto data = user_data_folder();
    std::vector folders{data / "Mod"};
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(data, absent)) {
        if (entry.is_directory() && names_a_release(entry.path().filename().string())) {
            folders.push_back(entry.path() / "Mod");
        }
    }
    std::ranges::sort(folders);
    return folders;
}

fs::path install_freecad(const fs::path& mod_folder) {
    if (mod_folder.empty()) throw InputError("--mod-dir is empty. Name FreeCAD's Mod folder, or leave the option out.");
    auto target = fs::absolute(mod_folder / "Slatwright").lexically_normal();
    if (std::error_code absent; fs::is_symlink(target, absent)) {
        throw InputError(fmt::format(
            "{} is a link, and installing would overwrite what it points to. Remove the link first.", target.string()));
    }
    OutputFolder folder(target);
    std::istringstream names(fmt::format("{}", fmt::join(stage_workbench(folder), "\n")));
    folder.write("program.txt", program_path().string() + '\n');
    Warnings removed;  // That an earlier release's files go is what an upgrade means.
    folder.commit(fingerprint(names), removed);
    return target;
}

}  // namespace slatwright
