#include <fmt/core.h>

#include <algorithm>

#include "slatwright/core/text.hpp"
#include "slatwright/report/audit_report.hpp"

namespace slatwright {
namespace {

/// Without the mark, Excel takes UTF-8 for the system's code page.
std::string marked(std::string text) {
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte > 127; })) text.insert(0, "\xEF\xBB\xBF");
    return text;
}

}  // namespace

std::string findings_csv(const Audit& audit) {
    std::string text = "tag,kind,expected,found,facade,row,column,x,y,z\n";
    for (const std::string& fault : audit.model_faults) text += fmt::format(",model,,{},,,,,,\n", csv_field(fault));
    for (const Finding& finding : audit.findings) {
        const auto [x, y, z] = finding.position;
        text += fmt::format("{},{},{},{},{},{},{},{:.4f},{:.4f},{:.4f}\n", csv_field(finding.tag),
                            name_of(finding.kind), csv_field(finding.expected), csv_field(finding.found),
                            csv_field(audit.screen.facades[finding.facade].name), finding.row, finding.column, x, y, z);
    }
    return marked(std::move(text));
}

std::string audit_coverage_csv(const Audit& audit) {
    std::string text = "kind,name,slats,coverage,limit,passed,rows,columns,pitch,slat_height\n";
    const auto add = [&](std::string_view kind, const auto& part, double limit, const std::string& grid) {
        text += fmt::format("{},{},{},{:.6f},{},{}\n", kind, csv_field(part.name), part.slats, part.coverage,
                            audit.compared ? fmt::format("{:g},{}", limit, part.passed) : ",", grid);
    };
    for (std::size_t i = 0; i < audit.screen.facades.size(); ++i) {
        const Facade& facade = audit.screen.facades[i];
        add("facade", audit.coverage.facades[i], facade.max_coverage,
            fmt::format("{},{},{:g},{:g}", facade.rows, facade.columns, facade.grid.pitch, facade.grid.slat_height));
    }
    if (audit.compared && audit.screen.zoning.per != Per::facade) {
        for (const ZoneCoverage& zone : audit.coverage.zones) add("zone", zone, zone.limit, ",,,");
    }
    return marked(std::move(text));
}

}  // namespace slatwright
