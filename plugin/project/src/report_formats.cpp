#include "formats.hpp"
#include "slatwright/report/html_report.hpp"

namespace slatwright {

std::vector<Format> report_formats() {
    const auto write_html = [](const Project&, const Design& design, OutputFolder& folder) {
        folder.write("report.html", [&](std::ostream& out) {
            write_html_report(out, {design.screen, design.coverage, &design.key, &design.reading, &design.pattern});
        });
    };
    return {{"html", write_html}};
}

}  // namespace slatwright
