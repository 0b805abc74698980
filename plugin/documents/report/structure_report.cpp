#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "geometry/supports/wind.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {

std::string structure_json(const Screen& screen) {
    const supports::WindCheck check = supports::check_wind(screen);
    auto spans = nlohmann::ordered_json::array();
    for (const supports::Span& span : check.spans) {
        const supports::SectionProperties& section = span.section;
        spans.push_back({{"part", span.part},
                         {"description", span.description},
                         {"length", span.length},
                         {"force_coefficient", span.force_coefficient},
                         {"load", span.load},
                         {"stress", span.stress},
                         {"stress_limit", span.stress_limit},
                         {"deflection", span.deflection},
                         {"deflection_limit", span.deflection_limit},
                         {"frequency", span.frequency},
                         {"reaction", span.reaction()},
                         {"weight", span.weight},
                         {"section",
                          {{"area", section.area},
                           {"weak_inertia", section.weak_inertia},
                           {"strong_inertia", section.strong_inertia},
                           {"weak_modulus", section.weak_modulus},
                           {"effective_modulus", section.effective_modulus}}},
                         {"passed", span.passed()},
                         {"advice", span.advice}});
    }
    const nlohmann::ordered_json json{{"peak_pressure", check.peak_pressure},
                                      {"height", check.height},
                                      {"passed", check.passed},
                                      {"spans", spans},
                                      {"assumptions", supports::wind_assumptions()}};
    return json.dump(2) + '\n';
}

std::string structure_table(const Screen& screen) {
    const supports::WindCheck check = supports::check_wind(screen);
    std::vector<std::vector<std::string>> rows{
        {"part", "", "span", "deflection", "stress", "frequency", "each end", ""}};
    std::string advice;
    for (const supports::Span& span : check.spans) {
        rows.push_back({span.part, span.description, fmt::format("{:g} m", span.length),
                        fmt::format("{:.1f} of {:.1f} mm", 1000 * span.deflection, 1000 * span.deflection_limit),
                        fmt::format("{:.0f} of {:.0f} N/mm2", span.stress / 1e6, span.stress_limit / 1e6),
                        fmt::format("{:.1f} Hz", span.frequency), fmt::format("{:.0f} N", span.reaction()),
                        span.passed() ? "passes" : "FAILS"});
        if (!span.passed()) advice += fmt::format("{}: {}\n", span.part, span.advice);
    }
    return fmt::format("Wind: a peak pressure of {:.0f} Pa at {:g} m.\n{}{}{}\n", check.peak_pressure,
                       rounded(check.height, 100), text_table(rows, "llrrrrrl"), advice,
                       supports::wind_assumptions().front());
}

}  // namespace slatwright
