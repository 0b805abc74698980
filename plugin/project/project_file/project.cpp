#include <fmt/chrono.h>

#include <algorithm>
#include <limits>

#include "geometry/coverage/hidden.hpp"
#include "plugin/project/project_file/keys.hpp"
#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/robust_code.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"
#include "plugin/project/time_stamp.hpp"
#include "slatwright/base.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;
using namespace project_file;

std::optional<Value> setting(const Value& top, std::string_view table, std::string_view key) {
    const auto section = top.find(table);
    if (!section) return std::nullopt;
    static_cast<void>(section->keys());  // Refuses what is not a table.
    return section->find(key);
}

Identity read_identity(const Value& top) {
    Identity identity{.name = "Slat screen", .revision = "A", .time_stamp = time_stamp()};
    identity.date = fmt::format("{:%Y-%m-%d}", fmt::gmtime(static_cast<std::time_t>(identity.time_stamp)));
    if (const auto value = top.find("name")) identity.id = identity.name = read_name(*value);
    if (const auto value = top.find("id")) identity.id = read_name(*value);
    for (const auto& [key, field] : {std::pair{"date", &identity.date},
                                     {"revision", &identity.revision},
                                     {"author", &identity.author},
                                     {"client", &identity.client},
                                     {"number", &identity.number},
                                     {"status", &identity.status},
                                     {"checker", &identity.checker}}) {
        if (const auto value = setting(top, "drawings", key); value && !value->printed().empty())
            *field = read_name(*value);
    }
    return identity;
}

/// What every facade starts from.
Facade read_defaults(const Value& top) {
    Facade facade;
    if (const auto value = setting(top, "grid", "pitch")) facade.grid.pitch = read_length(*value, 0.001, 10'000);
    if (const auto value = setting(top, "grid", "slat_height"))
        facade.grid.slat_height = read_length(*value, 0.01, 100);
    if (const auto value = setting(top, "grid", "row_gap")) facade.grid.row_gap = read_length(*value, 0, 9.5);
    if (const auto value = setting(top, "grid", "offset")) facade.grid.offset = read_length(*value, 0, 10);
    if (const auto value = setting(top, "grid", "short_slats"))
        facade.grid.short_slats = read_length(*value, 0.01, 100);
    if (const auto value = setting(top, "coverage", "max")) facade.max_coverage = read_share(*value);
    facade.min_coverage = std::max(0., std::round((facade.max_coverage - 0.01) * 1e12) / 1e12);
    if (const auto value = setting(top, "coverage", "min")) {
        facade.min_coverage = read_share(*value);
        if (facade.min_coverage > facade.max_coverage) {
            value->refuse(
                fmt::format("which is above coverage.max ({}). Lower it, or leave it out.", facade.max_coverage));
        }
    }
    if (const auto value = setting(top, "coverage", "window_max_coverage"))
        facade.window_max_coverage = read_share(*value);
    return facade;
}

Zoning read_zoning(const Value& top) {
    Zoning zoning;
    if (const auto value = setting(top, "coverage", "per")) {
        zoning.per = static_cast<Per>(read_choice(*value, {"project", "facade", "row", "bay"}));
    }
    if (zoning.per == Per::bay) {
        const auto size = read_tuple(top.find("coverage")->need("bay", "[6, 2]"), 2, "[6, 2]");
        zoning.bay_columns = static_cast<int>(read_whole(size[0], 1, size_limits::slats));
        zoning.bay_rows = static_cast<int>(read_whole(size[1], 1, size_limits::slats));
    } else if (const auto bay = setting(top, "coverage", "bay")) {
        bay->refuse(fmt::format("but the limit holds per {}. Set per = \"bay\", or remove bay.", name_of(zoning.per)));
    }
    return zoning;
}

CodeOptions read_code(const Value& top, std::size_t types) {
    CodeOptions code;
    if (const auto value = setting(top, "code", "matcher")) {
        code.matcher = static_cast<Matcher>(read_choice(*value, {"ccghc", "paper", "enumerative", "robust"}));
    }
    if (const auto value = setting(top, "code", "seed"))
        code.seed = read_whole(*value, 0, std::numeric_limits<std::int64_t>::max());
    const auto length = setting(top, "code", "block_length");
    if (length && length->is_text() && lower_case(length->text()) == "auto") {
        code.block_length = std::nullopt;
    } else if (length) {
        code.block_length = static_cast<int>(read_whole(*length, 1, 1'000'000));
        const auto most = static_cast<int>(std::log2(size_limits::blocks) / std::log2(types) + 1e-9);
        if (*code.block_length > most) {
            length->refuse(
                fmt::format("but with {} slat types that is past the limit of 2^20 ({}) blocks in a code. Use at "
                            "most {}, or \"auto\".",
                            types, grouped(size_limits::blocks), most));
        }
    }
    return code;
}

void read_options(const Value& top, Project& project) {
    if (const auto value = setting(top, "grid", "empty_on_clash")) {
        project.empty_on_clash = static_cast<EmptyOnClash>(read_choice(*value, {"inner_corners", "all", "none"}));
    }
    if (const auto value = setting(top, "models", "ifc_schema")) {
        project.models.ifc_schema = static_cast<IfcSchema>(read_choice(*value, {"IFC4", "IFC2X3", "IFC4X3"}));
    }
    if (const auto value = setting(top, "models", "context")) project.models.context = value->flag();
    if (const auto value = setting(top, "drawings", "paper")) {
        project.drawings.paper = static_cast<PaperSize>(read_choice(*value, {"A0", "A1", "A2", "A3"}));
    }
}

void read_issued(const Value& top, const Value& sequence, const fs::path& folder, Project& project) {
    const fs::path path = read_existing_file(sequence, folder);
    const std::string text = read_text(path, "a sequence", size_limits::project_bytes, project.warnings);
    project.issued = {parse_sequence(text, alphabet_of(project.plan.types), path.string()), {}, path.string()};
    const auto named = setting(top, "message", "key");
    if (!named && !key_that_reads(project.issued->sequence, path.parent_path())) return;
    KeyFile file =
        read_key_file(named ? read_existing_file(*named, folder) : path.parent_path() / "key.json", project.warnings);
    project.issued->key = std::move(file.key);
    if (file.layout.revisions.empty()) return;
    if (!setting(top, "drawings", "revision")) project.plan.identity.revision = file.layout.revisions.back().name;
    project.issued->revised_layout = std::move(file.layout);
}

void read_message(const Value& top, const fs::path& folder, Project& project) {
    const auto text = setting(top, "message", "text");
    const auto file = setting(top, "message", "file");
    const auto sequence = setting(top, "message", "sequence");
    if ((text && file) || (sequence && (text || file))) {
        top.find("message")->fail("[message] takes only one of text, file and sequence. Remove the others.");
    }
    if (const auto key = setting(top, "message", "key"); key && !sequence)
        key->refuse("but a key only goes with a sequence. Remove it.");
    const auto encoding = setting(top, "message", "encoding");
    if (encoding && !file) encoding->refuse("but an encoding only goes with a file. Remove it.");
    if (encoding && !is_code_page(encoding->text()))
        encoding->refuse("which is no known code page. Write one such as \"windows-1250\" or \"iso-8859-9\".");
    if (sequence) read_issued(top, *sequence, folder, project);
    if (text) {
        project.message = {text->text(), text->place() + ": message.text"};
        if (project.message->text.size() > size_limits::message_bytes)
            text->refuse("which is past the limit of 1 MB for a message. Shorten it.");
    }
    if (file) {
        const fs::path path = read_existing_file(*file, folder);
        project.message = {read_message_file(path, encoding ? encoding->text() : "", project.warnings), path.string()};
        if (project.message->text.ends_with('\n')) project.message->text.pop_back();
    }
}

/// Refuses a limit that even the narrowest slats would break.
void check_limits_can_be_met(const Value& top, const Screen& plan) {
    const SlatType& narrowest = covering::narrowest_of(plan.types);
    const Limits limits = limits_of(plan);
    for (std::size_t index = 0; index < plan.facades.size(); ++index) {
        if (micrometres(width(narrowest)) <= total_width(limits.facades[index].max, 1)) continue;
        const Facade& facade = plan.facades[index];
        const double least = width(narrowest) / facade.grid.pitch * facade.grid.slat_height / facade.grid.cell_height();
        const std::string why = fmt::format(
            "but even a screen of nothing but the narrowest slat ({}, {:g} m every {:g} m) covers {:.4g} %. Raise the "
            "limit "
            "above that, widen the pitch or add a narrower slat.",
            narrowest.name, width(narrowest), facade.grid.pitch, least * 100);
        if (const auto max = setting(top, "coverage", "max"); max && !facade.own_limit) max->refuse(why);
        top.fail(fmt::format("the limit of facade {} is {:g} %, {}", facade.name, facade.max_coverage * 100, why));
    }
}

}  // namespace

Project parse_project(std::string_view text, const fs::path& path) {
    Project project{.place = path.string()};
    const Value top = Value::parse(text, project.place);
    if (const auto format = top.find("format"); format && read_whole(*format, 1, 1'000'000) != 1) {
        format->refuse("but this release reads format 1. Install a newer Slatwright.");
    }
    check_keys(top);

    Screen& plan = project.plan;
    plan.identity = read_identity(top);
    plan.zoning = read_zoning(top);
    plan.types = read_slat_types(top, path.parent_path(), project.warnings);
    if (const auto weather = setting(top, "site", "weather"))
        project.weather = read_file_name(*weather, path.parent_path());
    if (const auto host = setting(top, "site", "host")) project.host = read_file_name(*host, path.parent_path());
    plan.site = read_site(top, project.warnings);
    Facade defaults = read_defaults(top);
    read_supports(top, plan, defaults.grid);
    read_buildings(top, defaults, plan, project.warnings);
    if (plan.identity.id.empty()) {
        // Nameless projects should not share GUIDs either.
        const Facade& first = plan.facades.front();
        const Box box = bounds(flattened(first.path));
        plan.identity.id =
            fmt::format("{} {:.3f} {:.3f} {:.3f} {:.3f}", first.name, box.low.x, box.low.y, box.high.x, box.high.y);
    }
    read_works(top, plan);
    project.code = read_code(top, plan.types.size());
    read_robust_code(top, path.parent_path(), project);
    read_options(top, project);
    read_language(top, path.parent_path(), project);
    read_message(top, path.parent_path(), project);
    read_revision(top, path.parent_path(), project);
    if (!project.issued && !covering::is_uneven(plan)) check_limits_can_be_met(top, plan);
    project.settings_json = top.json();
    return project;
}

Project read_project(const fs::path& path) {
    std::error_code unknown;
    const fs::path file = fs::is_directory(path, unknown) ? path / "project.toml" : path;
    Warnings warnings;
    Project project = parse_project(read_text(file, "a project file", size_limits::project_bytes, warnings), file);
    const bool is_guessed = !warnings.empty() && project.message && project.message->place.ends_with(": message.text");
    if (const auto word = is_guessed ? implausible_word(project.message->text) : std::nullopt) {
        throw InputError(fmt::format("{} would read \"{}\", as the project file is not UTF-8. Save it as UTF-8.",
                                     project.message->place, *word));
    }
    project.warnings.insert(project.warnings.begin(), warnings.begin(), warnings.end());
    return project;
}

}  // namespace slatwright
