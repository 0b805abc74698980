#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "geometry/supports/wind.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

/// Up to four spans of slats and four of rails: those that are nearest to failing.
std::vector<supports::Span> telling_spans(const supports::WindCheck& check) {
    std::vector<supports::Span> spans = check.spans;
    std::ranges::stable_sort(spans, {},
                             [](const supports::Span& span) { return std::pair(!span.rail.empty(), -span.use()); });
    std::array<int, 2> shown{};
    std::erase_if(spans, [&](const supports::Span& span) { return ++shown.at(span.rail.empty() ? 0 : 1) > 4; });
    return spans;
}

}  // namespace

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
        if (span.rail.empty()) continue;
        for (const char* of_slats : {"force_coefficient", "reaction"}) spans.back().erase(of_slats);
        spans.back().update({{"rail", span.rail}, {"overhang", span.is_overhang}});
    }
    auto brackets = nlohmann::ordered_json::array();
    for (const auto& [wind, weight, moment] : check.brackets) {
        const Bracket& bracket = screen.supports->brackets[brackets.size()];
        brackets.push_back({{"tag", bracket.tag},
                            {"fixed", bracket.is_fixed},
                            {"wind", rounded(wind, 10)},
                            {"weight", rounded(weight, 10)},
                            {"moment", rounded(moment, 10)}});
    }
    const nlohmann::ordered_json json{{"peak_pressure", check.peak_pressure},
                                      {"height", check.height},
                                      {"passed", check.passed},
                                      {"spans", spans},
                                      {"brackets", std::move(brackets)},
                                      {"assumptions", supports::wind_assumptions(screen)}};
    return json.dump(2) + '\n';
}

std::string structure_table(const Screen& screen) {
    const supports::WindCheck check = supports::check_wind(screen);
    std::vector<std::vector<std::string>> rows{
        {"part", "", "span", "deflection", "stress", "frequency", "each end", ""}};
    std::string advice;
    for (const supports::Span& span : telling_spans(check)) {
        rows.push_back({span.part, span.description, fmt::format("{:g} m", span.length),
                        fmt::format("{:.1f} of {:.1f} mm", 1000 * span.deflection, 1000 * span.deflection_limit),
                        fmt::format("{:.0f} of {:.0f} N/mm2", span.stress / 1e6, span.stress_limit / 1e6),
                        fmt::format("{:.1f} Hz", span.frequency),
                        span.rail.empty() ? fmt::format("{:.0f} N", span.reaction()) : "",
                        span.passed() ? "passes" : "FAILS"});
        if (!span.passed())
            advice +=
                fmt::format("{}: {}\n", span.rail.empty() ? span.part : span.part + " at " + span.rail, span.advice);
    }
    if (rows.size() <= check.spans.size())
        advice += fmt::format("These are the most strained of {} parts; structure.json has all.\n", check.spans.size());
    if (!check.brackets.empty()) {
        const auto most = [&](double supports::BracketLoad::* load) {
            return std::ranges::max(check.brackets, {}, load).*load;
        };
        advice +=
            fmt::format("A bracket takes up to {:.0f} N of wind, {:.0f} N of weight and {:.0f} N m, unfactored.\n",
                        most(&supports::BracketLoad::wind), most(&supports::BracketLoad::weight),
                        most(&supports::BracketLoad::moment));
    }
    return fmt::format("Wind: a peak pressure of {:.0f} Pa at {:g} m.\n{}{}{}\n", check.peak_pressure,
                       rounded(check.height, 100), text_table(rows, "llrrrrrl"), advice,
                       supports::wind_assumptions(screen).front());
}

}  // namespace slatwright
