#include <algorithm>

#include "plugin/documents/report/audit_report.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

Html facade_status(const FacadeCoverage& facade, std::size_t unseen) {
    if (!facade.passed) return status(false, "Over the limit");
    if (unseen > 0) return open_status(unseen == facade.slats ? "Not seen" : grouped(unseen) + " not seen");
    return status(facade.reaches_min, facade.reaches_min ? "Within" : "Under the aim");
}

/// The shares at the two ends of the gauges, which all facades have in common.
struct GaugeScale {
    double low = 1;
    double high = 0;
};

GaugeScale gauge_scale(const Coverage& coverage) {
    GaugeScale scale;
    for (const FacadeCoverage& facade : coverage.facades) {
        if (facade.slats == 0) continue;
        scale.low = std::min({scale.low, facade.min - 0.004, facade.coverage - 0.004});
        scale.high = std::max({scale.high, facade.max + 0.004, facade.coverage + 0.004});
    }
    return scale;
}

/// The coverage as a dot, on a band from the aim to the limit.
Html gauge(const FacadeCoverage& facade, GaugeScale scale) {
    if (facade.slats == 0) return {};
    const auto place = [&](double share) { return 100 * (share - scale.low) / (scale.high - scale.low); };
    return html(
        R"(<div class="gauge"><div style="left:{:.1f}%;right:{:.1f}%"></div><span class="{}" style="left:{:.1f}%"></span></div>)",
        place(facade.min), 100 - place(facade.max), facade.passed && facade.reaches_min ? "on" : "off",
        place(facade.coverage));
}

Html facades_html(const ReportContent& content) {
    const bool limited = has_limits(content);
    std::vector<TableRow> rows{{"Facade", "Coverage", "Slats", "Rows", "Columns", "Pitch"}};
    if (limited) rows[0].insert(rows[0].begin() + 2, {"Result", "Aim", "Limit", ""});
    const GaugeScale scale = gauge_scale(content.coverage);
    const std::vector<std::size_t> unseen =
        content.audit ? unseen_by_facade(*content.audit) : std::vector<std::size_t>(content.screen.facades.size());
    for (std::size_t index = 0; index < content.coverage.facades.size(); ++index) {
        const FacadeCoverage& measured = content.coverage.facades[index];
        const Facade& facade = content.screen.facades[index];
        TableRow& row = rows.emplace_back(TableRow{
            named(facade.name), measured.slats ? percent(measured.coverage) : "–", grouped(measured.slats),
            grouped(facade.rows), grouped(facade.columns), fmt::format("{:.1f} mm", 1000 * facade.grid.pitch)});
        if (limited)
            row.insert(row.begin() + 2, {facade_status(measured, unseen[index]), percent(measured.min),
                                         percent(measured.max), gauge(measured, scale)});
    }
    return table(rows, limited ? "lrlrrlrrrr" : "lrrrrr");
}

Html broken_zones(const Coverage& coverage) {
    std::vector<TableRow> rows{{"Zone", "Slats", "Coverage", "Limit"}};
    std::size_t broken = 0;
    for (const ZoneCoverage& zone : limited_parts(coverage)) {
        if (zone.passed || ++broken > longest_list) continue;
        rows.push_back({named(zone.name), zone.slats > 0 ? grouped(zone.slats) : "–", percent(zone.coverage),
                        percent(zone.limit)});
    }
    if (broken == 0) return {};
    return html("<h3>Zones over their limit</h3>\n{}{}", table(rows, "lrrr"), left_out(broken, "the JSON output"));
}

Html windows_html(const Coverage& coverage) {
    std::vector<TableRow> rows{{"Window", "Facade", "Hidden by slats"}};
    std::size_t windows = 0;
    for (const FacadeCoverage& facade : coverage.facades) {
        for (const WindowCoverage& window : facade.windows) {
            if (++windows <= longest_list)
                rows.push_back({named(window.name), named(facade.name), percent(window.coverage)});
        }
    }
    if (windows == 0) return {};
    return folded(html("Coverage of {}", counted(windows, "window")),
                  table(rows, "llr") += left_out(windows, "the JSON output"));
}

/// Millimetres from the axis within which all the profiles lie.
double reach_of(const std::vector<SlatType>& types) {
    double reach = 0;
    for (const SlatType& type : types) {
        reach = std::max(reach, 1000 * radius_of(type.profile));
    }
    return reach;
}

Html type_card(const SlatType& type, std::size_t count, std::size_t total, double reach) {
    std::string points;
    for (const Point2 point : turned_profile(type))
        points += fmt::format("{:.1f},{:.1f} ", 1000 * point.x, -1000 * point.y);
    return html(
        R"(<li><svg viewBox="{0:.0f} {0:.0f} {1:.0f} {1:.0f}" aria-hidden="true"><polygon points="{2}" fill="{3}"/></svg>
<div><b>{4}</b> <code>{5}</code><br>{6:.0f} mm face-on<br>{7}, {8}</div></li>
)",
        -1.15 * reach, 2.3 * reach, points, hex(type.colour), named(type.name), std::string(1, type.symbol),
        1000 * width(type), counted(count, "slat"), percent(total ? static_cast<double>(count) / total : 0));
}

Html type_cards(const ReportContent& content) {
    const std::vector<SlatType>& types = content.screen.types;
    std::vector<std::size_t> counts(types.size());
    for (const Slat& slat : content.screen.slats) ++counts[slat.type];
    const double reach = reach_of(types);
    Html cards;
    for (std::size_t index = 0; index < types.size(); ++index) {
        cards += type_card(types[index], counts[index], content.screen.slats.size(), reach);
    }
    return html("<h3>Slat types <small>in plan, with the wall at the top</small></h3>\n<ul class=\"types\">\n{}</ul>\n",
                cards);
}

std::string zones_in_words(const Zoning& zoning) {
    if (zoning.per == Per::project) return "the project as a whole";
    if (zoning.per != Per::bay) return fmt::format("each {}", name_of(zoning.per));
    return fmt::format("each bay of {} by {}", counted(zoning.bay_columns, "column"), counted(zoning.bay_rows, "row"));
}

}  // namespace

Section coverage_section(const ReportContent& content) {
    Section section{"coverage", "Coverage",
                    html("Seen square to the wall, the slats hide {} of the cells that they stand in.",
                         percent(content.coverage.coverage)),
                    facades_html(content)};
    if (has_limits(content)) {
        section.lead += html(" The limit holds for {}.", zones_in_words(content.screen.zoning));
        section.body += broken_zones(content.coverage);
    }
    section.body += windows_html(content.coverage);
    section.body += type_cards(content);
    return section;
}

}  // namespace slatwright::report
