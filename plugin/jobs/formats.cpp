#include "plugin/jobs/formats.hpp"

#include <fmt/core.h>

#include <fstream>
#include <memory>
#include <mutex>
#include <optional>
#include <sstream>

#include "plugin/documents/schedule/order_tables.hpp"
#include "plugin/system/manifest.hpp"
#include "slatwright/drawings.hpp"
#include "slatwright/models.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::jobs {
namespace {

/// The sheets of one build, drawn by the first format that needs them.
class SharedSheets {
public:
    const DrawingSet& of(const Project& project, const Design& design) {
        const std::lock_guard lock(mutex_);
        if (!set_) set_ = draw_sheets(design.screen, design.key, design.coverage, project.drawings);
        return *set_;
    }

private:
    std::mutex mutex_;
    std::optional<DrawingSet> set_;
};

void add_pdf(const DrawingSet& set, const Screen& screen, OutputFolder& folder) {
    folder.write("drawings.pdf", [&](std::ostream& out) { write_pdf(out, set, screen.identity); });
}

void add_dxf(const DrawingSet& set, const Screen& screen, OutputFolder& folder) {
    folder.write("drawings.dxf", [&](std::ostream& out) { write_dxf(out, set, screen); });
}

void add_elevations(const DrawingSet& set, const Screen& screen, OutputFolder& folder) {
    const auto stems = file_stems_of(screen.facades);
    for (std::size_t facade = 0; facade < stems.size(); ++facade) {
        folder.write("elevations/" + stems[facade] + ".svg",
                     [&](std::ostream& out) { write_svg(out, set, elevations_of(set, facade)); });
    }
}

void add_workbook(const Project& /*project*/, const Design& design, OutputFolder& folder) {
    write_schedule_workbook(folder.stage("schedule.xlsx"), design.screen);
}

void add_csv(const Project& /*project*/, const Design& design, OutputFolder& folder) {
    folder.write("schedule.csv", [&](std::ostream& out) { write_schedule_csv(out, design.screen); });
    const supports::Order order = supports::order_of(design.screen);
    folder.write("parts.csv", [&](std::ostream& out) { write_csv(out, schedule::parts_table(order)); });
    folder.write("cuts.csv", [&](std::ostream& out) { write_csv(out, schedule::cuts_table(design.screen, order)); });
    for (const schedule::NamedTable& table : schedule::fixing_tables(design.screen))
        folder.write(caseless(table.name) + ".csv",
                     [&](std::ostream& out) { write_csv(out, table.make(design.screen, order)); });
}

}  // namespace

std::vector<Format> drawing_formats() {
    const auto with_sheets = [sheets = std::make_shared<SharedSheets>()](auto add) {
        return [sheets, add](const Project& project, const Design& design, OutputFolder& folder) {
            add(sheets->of(project, design), design.screen, folder);
        };
    };
    return {{"pdf", with_sheets(add_pdf)},
            {"xlsx", add_workbook},
            {"dxf", with_sheets(add_dxf)},
            {"svg", with_sheets(add_elevations)},
            {"csv", add_csv}};
}

std::vector<Format> model_formats() {
    const auto ifc = [](const Project& project, const Design& design, OutputFolder& folder) {
        folder.write("model.ifc",
                     [&](std::ostream& out) { write_ifc(out, design.screen, design.coverage, project.models); });
    };
    const auto from_screen = [](const std::string& extension, auto* writer) {
        return Format{extension, [=](const Project& project, const Design& design, OutputFolder& folder) {
                          folder.write("model." + extension,
                                       [&](std::ostream& out) { writer(out, design.screen, project.models); });
                      }};
    };
    return {from_screen("step", write_step), {"ifc", ifc}, from_screen("glb", write_glb)};
}

Format rhino_format(const std::filesystem::path& file) {
    const auto add = [file](const Project& project, const Design& design, OutputFolder& folder) {
        std::stringstream wanted;
        write_glb(wanted, design.screen, project.models);
        std::ifstream source(file.parent_path() / "model.glb", std::ios::binary);
        std::ifstream converted(file, std::ios::binary);
        if (!converted || os::fingerprint(source) != os::fingerprint(wanted)) {
            throw InputError(
                fmt::format("{} was not made from {} as it is now. Build again.", file.string(), project.place));
        }
        folder.write("model.3dm", [&](std::ostream& out) { out << converted.rdbuf(); });
    };
    return {"3dm", add};
}

std::vector<Format> report_formats(const HostShape* host) {
    const auto write_html = [host](const Project&, const Design& design, OutputFolder& folder) {
        folder.write("report.html", [&](std::ostream& out) {
            write_html_report(out, {design.screen, design.coverage, &design.key, &design.reading, &design.pattern,
                                    nullptr, nullptr, host});
        });
    };
    return {{"html", write_html}};
}

}  // namespace slatwright::jobs
