#include "formats.hpp"
#include "slatwright/drawing/schedule.hpp"

namespace slatwright {

std::vector<Format> drawing_formats() {
    return {
        {"xlsx", [](const Project&, const Design& design,
                    OutputFolder& folder) { write_schedule_workbook(folder.stage("schedule.xlsx"), design.screen); }},
        {"csv",
         [](const Project&, const Design& design, OutputFolder& folder) {
             folder.write("schedule.csv", [&](std::ostream& out) { write_schedule_csv(out, design.screen); });
         }},
    };
}

}  // namespace slatwright
