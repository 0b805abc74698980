#include "plugin/jobs/view.hpp"

#include "plugin/documents/report/html/report_data.hpp"
#include "plugin/project/host_file.hpp"

namespace slatwright::jobs {

std::string view_json(const Project& project, const Design& design, Warnings& warnings) {
    const std::optional<HostShape> host = host_file::host_of(project, warnings);
    std::string json = summary_json(design);
    add_member(json, "text", json_string(design.reading.text));
    add_member(json, "settings", project.settings_json);
    add_member(json, "view",
               report::report_data({.screen = design.screen,
                                    .coverage = design.coverage,
                                    .reading = &design.reading,
                                    .host = host ? &*host : nullptr}));
    return json;
}

}  // namespace slatwright::jobs
