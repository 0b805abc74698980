#include <algorithm>

#include "plugin/documents/report/audit_report.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

Html findings_html(const std::vector<Finding>& findings, const std::vector<std::size_t>& chosen) {
    std::vector<TableRow> rows{{"Tag", "Fault", "Expected", "Found"}};
    for (const std::size_t index : std::span(chosen).first(std::min(chosen.size(), longest_list))) {
        const Finding& finding = findings[index];
        rows.push_back(
            {html(R"(<a href="#elevation-{}" data-finding="{}">{}</a>)", finding.facade, index, named(finding.tag)),
             in_words(finding.kind), finding.expected, finding.found});
    }
    Html listed = table(rows, "llll");
    return listed += left_out(chosen.size(), "the audit's CSV and JSON output, and are marked on the elevations");
}

}  // namespace

Section findings_section(const Audit& audit) {
    std::vector<std::string> remarks = remarks_on(audit);
    if (!audit.unseen.empty()) {
        remarks.push_back(
            fmt::format("{} could not be seen: neither findings, nor passed. The elevations hatch their cells.",
                        counted(audit.unseen.size(), "slat")));
    }
    const auto [sentences, others] = shared_deviations(audit.findings);
    remarks.insert(remarks.end(), sentences.begin(), sentences.end());
    Section section{"findings", "Findings", "No slat is missing or extra, and none differs in what was checked.",
                    bullets(remarks)};
    if (!audit.unseen.empty()) section.lead = html("None among the {} that were seen.", share_seen(audit));
    if (audit.findings.empty()) return section;
    section.lead = html("Slats that differ from the design: {}. The elevations mark each.", tally_of(audit.findings));
    if (!others.empty()) section.body += findings_html(audit.findings, others);
    return section;
}

}  // namespace slatwright::report
