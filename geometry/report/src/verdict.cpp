#include "slatwright/report/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "slatwright/report/coverage_report.hpp"

namespace slatwright {
namespace {

Criterion randomness(const Pattern& pattern) {
    return {"C1",
            "Looks random",
            fmt::format("neighbours share {:.3f} bits along and {:.3f} across; longest run {}",
                        pattern.dependence_along, pattern.dependence_across, pattern.longest_run),
            fmt::format("at most {:.3f} bits, runs up to {}, no repeats", pattern.dependence_limit, pattern.run_limit),
            pattern.looks_random,
            fmt::format("{:.3f} bits", std::max(pattern.dependence_along, pattern.dependence_across))};
}

Criterion shade(const Coverage& coverage) {
    Criterion criterion{"C2", "Enough shade", "no facade", {}, coverage.reaches_min};
    const auto lowest = std::ranges::min_element(
        coverage.facades, {}, [](const FacadeCoverage& facade) { return facade.coverage - facade.min; });
    if (lowest == coverage.facades.end()) return criterion;
    criterion.value = percent(lowest->coverage);
    criterion.figure = fmt::format("lowest against its aim: facade {}, {}", lowest->name, criterion.value);
    criterion.limit = "at least " + percent(lowest->min);
    return criterion;
}

Criterion daylight(const Coverage& coverage) {
    Criterion criterion{"C3", "Never over the limit", "no zone", {}, coverage.passed};
    const auto highest = std::ranges::max_element(coverage.zones, {},
                                                  [](const ZoneCoverage& zone) { return zone.coverage - zone.limit; });
    if (highest == coverage.zones.end()) return criterion;
    criterion.value = percent(highest->coverage);
    criterion.figure = fmt::format("highest against its limit: {}, {}", highest->name, criterion.value);
    criterion.limit = "at most " + percent(highest->limit);
    return criterion;
}

}  // namespace

std::array<Criterion, 3> verdict(const Coverage& coverage, const Pattern& pattern) {
    return {randomness(pattern), shade(coverage), daylight(coverage)};
}

}  // namespace slatwright
