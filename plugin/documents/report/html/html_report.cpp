#include "plugin/documents/report/audit_report.hpp"
#include "plugin/documents/report/html/report_data.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "plugin/documents/report/html/web_files.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

std::vector<Section> sections_of(const ReportContent& content) {
    std::vector<Section> sections;
    if (content.audit && content.audit->compared) sections.push_back(findings_section(*content.audit));
    if (content.audit && !content.audit->photographs.empty()) sections.push_back(photographs_section(*content.audit));
    if (content.audit && wants_standpoints(*content.audit)) sections.push_back(standpoints_section(*content.audit));
    const bool drawn = !content.screen.facades.empty();
    if (drawn) sections.push_back(view_section(content));
    if (content.sun) sections.push_back(sun_section(*content.sun));
    if (drawn) sections.insert(sections.end(), {elevations_section(content), coverage_section(content)});
    if (drawn && !content.audit) sections.push_back(order_section(content.screen));
    if (content.key && !content.audit) sections.push_back(code_section(content));
    return sections;
}

std::string_view kind_of(const ReportContent& content) {
    if (content.audit) return "Audit";
    return content.sun ? "Design report and sun study" : "Design report";
}

std::string_view title_of(const ReportContent& content) {
    const std::string& name = content.screen.identity.name;
    return name.empty() && content.audit ? content.audit->source : name;
}

std::string_view kind_of_source(const Audit& audit) {
    if (audit.is_scan) return "Scan";
    return audit.photographs.empty() ? "Model" : "Photographs";
}

Html particulars(const ReportContent& content) {
    const Identity& identity = content.screen.identity;
    Html entries;
    const auto add = [&](std::string_view term, std::string_view value) {
        if (!value.empty()) entries += html("<div><dt>{}</dt><dd>{}</dd></div>\n", term, named(value));
    };
    if (content.audit) add(kind_of_source(*content.audit), content.audit->source);
    add("Client", identity.client);
    add("Author", identity.author);
    add("Date", identity.date);
    add("Revision", identity.revision);
    add("Screen", fmt::format("{} on {}", counted(content.screen.slats.size(), "slat"),
                              counted(content.screen.facades.size(), "facade")));
    return html("<dl class=\"particulars\">\n{}</dl>", entries);
}

Html body_of(const ReportContent& content) {
    Html links;
    Html sections;
    for (const Section& section : sections_of(content)) {
        links += html(R"(<a href="#{}">{}</a>)", section.id, section.title);
        sections += html("<section id=\"{}\">\n<header><h2>{}</h2><p>{}</p></header>\n{}</section>\n", section.id,
                         section.title, section.lead, section.body);
    }
    return html(R"(<header class="masthead">
<div class="bar"><span>{}</span><nav>{}</nav></div>
<h1>{}</h1>
{}
</header>
<main>
{}<noscript><p class="notice">The 3D view, the elevations and the charts need JavaScript, which is switched off.</p></noscript>
{}</main>
<footer>Made with Slatwright {}. The coding follows Böcherer, Altenbach, Malsbender and Mathar, “Writing on the Facade
of RWTH ICT Cubes” (2011). The 3D view uses three.js, under the MIT licence.</footer>
<div id="tooltip" role="status" hidden></div>
)",
                kind_of(content), links, named(title_of(content)), particulars(content), verdict_panel(content),
                sections, version());
}

}  // namespace

bool has_limits(const ReportContent& content) { return !content.audit || content.audit->compared; }

const Reading* message_of(const ReportContent& content) {
    const Reading* reading = content.audit && content.audit->reading ? &*content.audit->reading : content.reading;
    return reading && !reading->text.empty() ? reading : nullptr;
}

}  // namespace slatwright::report

namespace slatwright {

using namespace report;

void write_html_report(std::ostream& out, const ReportContent& content) {
    const Html head = html(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{} · {}</title>
<link rel="icon" href="data:,">
)",
                           title_of(content), kind_of(content));
    out << head.markup() << "<style>\n" << web_files::styles << "</style>\n</head>\n<body>\n";
    out << body_of(content).markup();
    out << R"(<script id="report-data" type="application/json">)" << report_data(content) << "</script>\n";
    out << "<script type=\"module\">\n" << web_files::scripts << "</script>\n</body>\n</html>\n";
}

}  // namespace slatwright
