#include <memory>
#include <mutex>
#include <optional>

#include "formats.hpp"
#include "slatwright/drawing/drawings.hpp"
#include "slatwright/drawing/schedule.hpp"

namespace slatwright {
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

}  // namespace slatwright
