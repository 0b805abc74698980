#include <algorithm>

#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

Html findings_html(const std::vector<Finding>& findings) {
    std::vector<TableRow> rows{{"Tag", "Fault", "Expected", "Found"}};
    for (std::size_t index = 0; index < std::min(findings.size(), longest_list); ++index) {
        const Finding& finding = findings[index];
        rows.push_back(
            {html(R"(<a href="#elevation-{}" data-finding="{}">{}</a>)", finding.facade, index, named(finding.tag)),
             in_words(finding.kind), finding.expected, finding.found});
    }
    Html listed = table(rows, "llll");
    return listed += left_out(findings.size(), "the audit's CSV and JSON output, and are marked on the elevations");
}

std::vector<std::string> remarks_on(const Audit& audit) {
    std::vector<std::string> remarks = audit.model_faults;
    if (const Alignment& alignment = audit.alignment; alignment.moved) {
        remarks.push_back(fmt::format(
            "The model as a whole is turned by {:.3f}° and shifted by ({:.3f}, {:.3f}, {:.3f}) m. It was aligned with "
            "the design first; that alone fails no audit.",
            alignment.turn, alignment.shift.x, alignment.shift.y, alignment.shift.z));
    }
    if (!audit.unseen.empty()) {
        remarks.push_back(
            fmt::format("The survey could not see {}. Coverage takes them as designed, and the elevations "
                        "mark them with a question mark.",
                        counted(audit.unseen.size(), "slat")));
    }
    return remarks;
}

std::string tally(const std::vector<Finding>& findings) {
    std::string counts;
    for (const Fault fault : {Fault::missing, Fault::extra, Fault::wrong_type, Fault::misplaced}) {
        const auto count = std::ranges::count(findings, fault, &Finding::kind);
        if (count > 0) counts += fmt::format("{}{} {}", counts.empty() ? "" : ", ", count, in_words(fault));
    }
    return counts;
}

}  // namespace

Section findings_section(const Audit& audit) {
    Section section{"findings", "Findings", "No slat is missing, extra, of the wrong type or out of place.",
                    bullets(remarks_on(audit))};
    if (audit.findings.empty()) return section;
    section.lead = html("Slats that differ from the design: {}. Each tag leads to its mark on the elevations.",
                        tally(audit.findings));
    section.body += findings_html(audit.findings);
    return section;
}

}  // namespace slatwright::report
