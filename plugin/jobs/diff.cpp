#include <fmt/core.h>

#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;

Screen build_in(const fs::path& folder, Warnings& warnings) {
    const auto refuse = [&](std::string_view fault) {
        throw InputError(fmt::format("{} {}. Give a folder that \"slatwright build\" wrote.", folder.string(), fault));
    };
    const auto missing = [](const fs::path& path) {
        std::error_code unknown;
        return fs::status(path, unknown).type() == fs::file_type::not_found;
    };
    std::error_code unknown;
    if (missing(folder)) refuse("does not exist");
    if (fs::is_regular_file(folder, unknown)) refuse("is a file");
    for (const std::string name : {"key.json", "sequence.txt"}) {
        if (missing(folder / name)) refuse("holds no " + name);
    }
    return read_build(folder, warnings);
}

}  // namespace

Revision diff(const fs::path& before, const fs::path& after, Warnings& warnings, const Progress& progress) {
    progress("Reading the builds", 0);
    const Screen old_screen = build_in(before, warnings);
    progress("Reading the builds", 0.5);
    const Screen new_screen = build_in(after, warnings);
    if (old_screen.identity.id != new_screen.identity.id) {
        warnings.push_back(
            fmt::format("The builds have different project ids, \"{}\" and \"{}\", so every GUID differs as well.",
                        old_screen.identity.id, new_screen.identity.id));
    }
    progress("Comparing", 0);
    return compare(old_screen, new_screen);
}

}  // namespace slatwright
