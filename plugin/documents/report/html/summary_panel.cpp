#include <fmt/format.h>

#include <algorithm>

#include "geometry/coverage/hidden.hpp"
#include "geometry/supports/order.hpp"
#include "plugin/documents/report/html/sections.hpp"

namespace slatwright::report {
namespace {

using supports::PartKind;

Html answer(std::string_view question, const Html& value, const Html& detail) {
    return html("<div><dt>{}</dt><dd class=\"answer\">{}</dd><dd>{}</dd></div>\n", question, value, detail);
}

std::size_t count_of(const supports::Order& order, PartKind kind) {
    std::size_t count = 0;
    for (const supports::OrderPart& part : order.parts) count += part.kind == kind ? part.count : 0;
    return count;
}

Html what_is_built(const Screen& screen, const supports::Order& order) {
    double area = 0;
    for (const Facade& facade : screen.facades) area += covering::screened_area(screen, facade);
    const std::string carried = screen.supports
                                    ? fmt::format(", on {} and {}", counted(count_of(order, PartKind::rail), "rail"),
                                                  counted(count_of(order, PartKind::bracket), "bracket"))
                                    : "";
    return answer("How large is it?", grouped_whole(area) + " m²", counted(screen.slats.size(), "slat") + carried);
}

Html what_it_weighs(const Screen& screen, const supports::Order& order) {
    double mass = 0;
    double coating = 0;
    for (const supports::OrderPart& part : order.parts) {
        if (!part.mass && part.kind != PartKind::fixing)
            return answer("What does it weigh?", "Not known", "a slat type has no density");
        mass += static_cast<double>(part.count) * part.mass.value_or(0);
        coating += static_cast<double>(part.count) * part.coated_area;
    }
    return answer("What does it weigh?",
                  mass < 1000 ? fmt::format("{:.0f} kg", mass) : fmt::format("{:.1f} t", mass / 1000),
                  fmt::format("{}, with {} m² to coat", screen.supports ? "without fixings" : "the slats alone",
                              grouped_whole(coating)));
}

Html what_stays_open(const Coverage& coverage) {
    double most = -1;
    for (const FacadeCoverage& facade : coverage.facades) {
        for (const WindowCoverage& window : facade.windows) most = std::max(most, window.coverage);
    }
    return answer("How much stays open?", fmt::format("{:.0f} %", 100 * (1 - coverage.coverage)),
                  most < 0
                      ? "seen square to the wall"
                      : fmt::format("seen square on; of each window at least {:.0f} %", std::floor(100 * (1 - most))));
}

Html what_it_says(const Reading* reading) {
    constexpr std::size_t shown = 60;
    if (reading == nullptr) return answer("What does it say?", "Nothing", "the pattern is random");
    const std::u32string text = code_points(reading->text);
    return answer("What does it say?", counted(text.size(), "character"),
                  html("“{}{}”", named(utf8(text.substr(0, shown))), text.size() > shown ? "…" : ""));
}

}  // namespace

Html summary_panel(const ReportContent& content) {
    if (content.audit) return {};
    const supports::Order order = supports::order_of(content.screen);
    return html("<dl class=\"answers\">\n{}{}{}{}</dl>\n", what_is_built(content.screen, order),
                what_it_weighs(content.screen, order), what_stays_open(content.coverage),
                what_it_says(message_of(content)));
}

Section order_section(const Screen& screen) {
    std::vector<TableRow> rows{{"Mark", "Part", "Length, mm", "Count", "kg", "Material and finish"}};
    const supports::Order order = supports::order_of(screen);
    for (const supports::OrderPart& part : std::span(order.parts).first(std::min(order.parts.size(), longest_list))) {
        rows.push_back({part.mark, part.description, part.section > 0 ? grouped_whole(1000 * part.length) : "",
                        grouped(static_cast<std::int64_t>(part.count)),
                        part.mass ? grouped_whole(static_cast<double>(part.count) * *part.mass) : "",
                        named(part.material + (part.finish.empty() ? "" : ", " + part.finish))});
    }
    constexpr std::size_t short_list = 24;
    Html list = table(rows, "llrrrl") += left_out(order.parts.size(), "parts.csv");
    return {"order", "Order",
            screen.supports ? "One line for each part, without spares. The workbook says where each goes."
                            : "One line for each part, without spares. The project has no supports, so rails and "
                              "brackets are not among them.",
            rows.size() > short_list ? folded(counted(order.parts.size(), "part"), list) : list};
}

}  // namespace slatwright::report
