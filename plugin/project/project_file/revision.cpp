#include <fmt/core.h>

#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"

namespace slatwright::project_file {
namespace {

/// "C" after "B", "10" after "9", and else the name with a count.
std::string name_after(const std::string& name) {
    if (name.size() == 1 && name >= "A" && name < "Z") return {static_cast<char>(name[0] + 1)};
    const std::size_t first = name.find_last_not_of("0123456789") + 1;
    const std::size_t digits = name.size() - first;
    if (digits == 0 || digits > 9) return name + "1";
    return fmt::format("{}{:0{}}", name.substr(0, first), std::stoi(name.substr(first)) + 1, digits);
}

Predecessor read_predecessor(const Value& value, const std::filesystem::path& folder, Warnings& warnings) {
    const std::filesystem::path path = read_file_name(value, folder);
    for (const char* name : {"key.json", "sequence.txt"}) {
        std::error_code unknown;
        if (!std::filesystem::is_regular_file(path / name, unknown))
            value.refuse(fmt::format("but there is no {}. Name the folder of the build that was issued.",
                                     (path / name).string()));
    }
    Predecessor issued{path, read_key_file(path / "key.json", warnings).key, read_build(path, warnings)};
    if (issued.screen.slats.empty()) value.refuse("but its key.json has no layout. Use the one that the build wrote.");
    return issued;
}

}  // namespace

void read_revision(const Value& top, const std::filesystem::path& folder, Project& project) {
    const auto table = top.find("revision");
    if (!table) return;
    const Value of = table->need("of", "\"issued\"");
    if (project.issued)
        of.refuse("but message.sequence fixes the slats already. Give the message's text or file in its place.");
    project.predecessor = read_predecessor(of, folder, project.warnings);
    const Screen& issued = project.predecessor->screen;
    Screen& plan = project.plan;
    if (const double pitch = issued.facades.front().grid.pitch;
        micrometres(pitch) != micrometres(plan.facades.front().grid.pitch)) {
        of.refuse(
            fmt::format("whose pitch is {:g} m, so with {:g} m no slat could keep its place. Restore grid.pitch, or "
                        "remove [revision].",
                        pitch, plan.facades.front().grid.pitch));
    }
    if (!top.find("id") && !top.find("name")) plan.identity.id = issued.identity.id;
    if (plan.identity.id != issued.identity.id) {
        of.refuse(fmt::format(
            "whose id is \"{0}\", so every GUID would change. Write id = \"{0}\" at the top of the project.",
            issued.identity.id));
    }
    plan.revisions = issued.revisions;
    const auto drawings = top.find("drawings");
    if (!drawings || !drawings->find("revision"))
        plan.identity.revision = name_after(plan.revisions.empty() ? "A" : plan.revisions.back().name);
    const auto note = table->find("note");
    plan.revisions.push_back({plan.identity.revision, plan.identity.date, note ? read_name(*note) : ""});
}

}  // namespace slatwright::project_file
