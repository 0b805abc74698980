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

fs::path within(const char* variable, const char* folder) {
    if (const auto start = folder_from(variable)) return *start / folder;
    throw InputError(
        fmt::format("{} is not set, so FreeCAD's Mod folder cannot be found. Name it with --mod-dir.", variable));
}

/// What `FreeCAD.getUserAppDataDir()` gives up to release 1.0. Later ones use it too until they have their own within.
fs::path user_data_folder() {
    for (const char* variable : {"FREECAD_USER_DATA", "FREECAD_USER_HOME"}) {
        std::error_code ignored;
        if (const auto folder = folder_from(variable); folder && fs::is_directory(*folder, ignored)) return *folder;
    }
    // The same WebAssembly runs on every system, so its host names the system, in Node's words.
    const auto platform = folder_from("SLATWRIGHT_PLATFORM");
    if (platform == "win32") return within("APPDATA", "FreeCAD");
    if (platform == "darwin") return within("HOME", "Library/Application Support/FreeCAD");
    if (const auto data = folder_from("XDG_DATA_HOME")) return *data / "FreeCAD";
    return within("HOME", ".local/share/FreeCAD");
}

/// "v1-1"
bool names_a_release(const std::string& name) {
    return name.starts_with('v') && std::ranges::count(name, '-') == 1 &&
           name.find_first_not_of("0123456789-", 1) == std::string::npos;
}

/// Adds the files' names to `names`.
void stage_copy(const fs::path& source, OutputFolder& folder, std::set<std::string>& names) {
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
}

/// With the Python package, which FreeCAD's own Python does not have. Returns the files' names.
std::set<std::string> stage_workbench(OutputFolder& folder) {
    std::set<std::string> names;
    for (const char* part : {"freecad", "python"}) stage_copy(data_folder() / part, folder, names);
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
    const bool has_drive = mod_folder.begin()->string().ends_with(':');  // Absolute on Windows, though not to us.
    auto target = ((has_drive ? mod_folder : fs::absolute(mod_folder)) / "Slatwright").lexically_normal();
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
