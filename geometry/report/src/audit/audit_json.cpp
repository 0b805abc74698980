#include <nlohmann/json.hpp>

#include "audit/tally.hpp"
#include "slatwright/core/rounding.hpp"
#include "slatwright/report/audit_report.hpp"
#include "slatwright/report/coverage_report.hpp"

namespace slatwright {
namespace {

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
                            {"row", finding.row},
                            {"column", finding.column},
                            {"position", measured_json(finding.position)}});
    }
    return findings;
}

}  // namespace

std::string audit_json(const Audit& audit) {
    const TallyBySymbol tally(audit);
    Json json = Json::parse(coverage_json(tally.screen, tally.coverage));
    for (std::size_t i = 0; i < audit.screen.facades.size(); ++i) add_grid(json["facades"][i], audit.screen.facades[i]);
    const auto& [turn, shift, moved] = audit.alignment;
    const auto& [distance, angle, profile] = audit.tolerance;
    json.update({{"passed", passed(audit)},
                 {"within_limits", audit.coverage.passed},
                 {"source", audit.source},
                 {"compared", audit.compared},
                 {"tolerance", {{"distance", distance}, {"angle", angle}, {"profile", profile}}},
                 {"alignment", {{"moved", moved}, {"turn", rounded(turn)}, {"shift", measured_json(shift)}}},
                 {"model_faults", audit.model_faults},
                 {"types", types_json(audit)},
                 {"other_shapes", audit.other_shapes},
                 {"unseen", audit.unseen},
                 {"text", audit.reading ? Json(audit.reading->text) : Json()},
                 {"intact", audit.reading ? Json(audit.reading->intact) : Json()}});
    json["findings"] = findings_json(audit);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace slatwright
