#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "plugin/documents/report/audit_report.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using namespace report;

using Json = nlohmann::ordered_json;

Json measured_json(Point2 point) { return Json::array({rounded(point.x), rounded(point.y)}); }
Json measured_json(Point3 point) { return Json::array({rounded(point.x), rounded(point.y), rounded(point.z)}); }

void add_grid(Json& json, const Facade& facade) {
    json.update({{"row_count", facade.rows},
                 {"columns", facade.columns},
                 {"pitch", rounded(facade.grid.pitch)},
                 {"slat_height", rounded(facade.grid.slat_height)},
                 {"row_gap", rounded(facade.grid.row_gap)},
                 {"base", rounded(facade.base)},
                 {"from", measured_json(facade.path.front().point)},
                 {"to", measured_json(facade.path.back().point)}});
}

Json types_json(const Audit& audit) {
    Json types = Json::array();
    for (const SlatType& type : audit.screen.types) {
        types.push_back({{"name", type.name},
                         {"symbol", std::string(1, type.symbol)},
                         {"width", width(type)},
                         {"angle", rounded(type.angle)},
                         {"slats", audit.coverage.counts[types.size()]}});
    }
    return types;
}

Json findings_json(const Audit& audit) {
    Json findings = Json::array();
    for (const Finding& finding : audit.findings) {
        findings.push_back({{"tag", finding.tag},
                            {"kind", name_of(finding.kind)},
                            {"expected", finding.expected},
                            {"found", finding.found},
                            {"facade", audit.screen.facades[finding.facade].name},
                            {"row", audit.screen.facades[finding.facade].row_number(finding.row)},
                            {"column", audit.screen.facades[finding.facade].column_number(finding.column)},
                            {"position", measured_json(finding.position)}});
    }
    return findings;
}

Json standpoints_json(const Audit& audit) {
    Json list = Json::array();
    for (const auto& [facade, position, target, slats, advice] : audit.standpoints) {
        list.push_back({{"facade", facade},
                        {"position", measured_json(position)},
                        {"target", measured_json(target)},
                        {"slats", slats},
                        {"advice", advice}});
    }
    return list;
}

Json offsets_json(const Audit& audit) {
    Json list = Json::array();
    for (const auto& [tag, along, out, turn, points] : audit.offsets) {
        list.push_back({{"tag", tag},
                        {"along", rounded(along, 1e4)},
                        {"out", rounded(out, 1e4)},
                        {"turn", rounded(turn, 100)},
                        {"points", points}});
    }
    return list;
}

Json photographs_json(const Audit& audit) {
    const auto pixel = [](Point2 point) { return Json::array({rounded(point.x, 10), rounded(point.y, 10)}); };
    Json list = Json::array();
    for (const MarkedPhotograph& one : audit.photographs) {
        Json marks = Json::array();
        for (const auto& [tag, foot, head, symbol] : one.marks) {
            marks.push_back(
                {{"tag", tag}, {"symbol", std::string(1, symbol)}, {"foot", pixel(foot)}, {"head", pixel(head)}});
        }
        list.push_back({{"name", one.name},
                        {"facade", one.facade},
                        {"width", one.width},
                        {"height", one.height},
                        {"camera", measured_json(one.camera)},
                        {"marks", std::move(marks)}});
    }
    return list;
}

/// Without the mark, Excel takes UTF-8 for the system's code page.
std::string marked(std::string text) {
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte > 127; })) text.insert(0, "\xEF\xBB\xBF");
    return text;
}

}  // namespace

std::string audit_json(const Audit& audit) {
    const TallyBySymbol tally(audit);
    Json json = Json::parse(coverage_json(tally.screen, tally.coverage));
    for (std::size_t i = 0; i < audit.screen.facades.size(); ++i) add_grid(json["facades"][i], audit.screen.facades[i]);
    const auto& [turn, shift, moved] = audit.alignment;
    const auto& [distance, angle, profile] = audit.tolerance;
    json.update({{"passed", passed(audit)},
                 {"verdict", audit.compared ? Json(verdict_on(audit)) : Json()},
                 {"within_limits", audit.coverage.passed},
                 {"source", audit.source},
                 {"compared", audit.compared},
                 {"tolerance", {{"distance", distance}, {"angle", angle}, {"profile", profile}}},
                 {"alignment", {{"moved", moved}, {"turn", rounded(turn)}, {"shift", measured_json(shift)}}},
                 {"model_faults", audit.model_faults},
                 {"checked", audit.checked},
                 {"not_checked", not_checked_in(audit)},
                 {"notes", audit.notes},
                 {"shared", shared_deviations(audit.findings).sentences},
                 {"rails", audit.rails},
                 {"brackets", audit.brackets},
                 {"types", types_json(audit)},
                 {"other_shapes", audit.other_shapes},
                 {"unseen", audit.unseen},
                 {"text", audit.reading ? Json(audit.reading->text) : Json()},
                 {"intact", audit.reading ? Json(audit.reading->intact) : Json()}});
    json["findings"] = findings_json(audit);
    json["standpoints"] = standpoints_json(audit);
    json["offsets"] = offsets_json(audit);
    json["photographs"] = photographs_json(audit);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string findings_csv(const Audit& audit) {
    std::string text = "tag,kind,expected,found,facade,row,column,x,y,z\n";
    for (const std::string& fault : audit.model_faults) text += fmt::format(",model,,{},,,,,,\n", csv_field(fault));
    for (const Finding& finding : audit.findings) {
        const auto [x, y, z] = finding.position;
        text += fmt::format("{},{},{},{},{},{},{},{:.4f},{:.4f},{:.4f}\n", csv_field(finding.tag),
                            name_of(finding.kind), csv_field(finding.expected), csv_field(finding.found),
                            csv_field(audit.screen.facades[finding.facade].name),
                            audit.screen.facades[finding.facade].row_number(finding.row),
                            audit.screen.facades[finding.facade].column_number(finding.column), x, y, z);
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
