#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "plugin/documents/report/audit_report.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using Json = nlohmann::ordered_json;
using Rows = std::vector<std::vector<std::string>>;

// Longer lists stay in coverage.json.
constexpr std::size_t most_lines = 30;
constexpr std::size_t most_columns = 12;

Json counts_json(const Screen& screen, const std::vector<std::size_t>& counts) {
    Json json = Json::object();
    for (std::size_t type = 0; type < counts.size(); ++type)
        json[std::string(1, screen.types[type].symbol)] = counts[type];
    return json;
}

Json facade_json(const Screen& screen, const FacadeCoverage& facade) {
    Json rows = Json::array();
    for (const RowCoverage& row : facade.rows)
        rows.push_back({{"row", row.row}, {"slats", row.slats}, {"coverage", row.coverage}});
    Json windows = Json::array();
    for (const WindowCoverage& window : facade.windows) {
        windows.push_back({{"name", window.name}, {"coverage", window.coverage}});
        if (window.limit) windows.back().update({{"limit", *window.limit}, {"passed", window.passed}});
    }
    return {{"name", facade.name},
            {"slats", facade.slats},
            {"coverage", facade.coverage},
            {"max", facade.max},
            {"min", facade.min},
            {"passed", facade.passed},
            {"reaches_min", facade.reaches_min},
            {"counts", counts_json(screen, facade.counts)},
            {"rows", std::move(rows)},
            {"windows", std::move(windows)}};
}

std::vector<std::string> count_cells(const std::string& name, std::size_t slats, const std::vector<std::size_t>& counts,
                                     double share) {
    std::vector<std::string> cells{name, grouped(static_cast<std::int64_t>(slats))};
    for (const std::size_t count : counts) cells.push_back(grouped(static_cast<std::int64_t>(count)));
    cells.push_back(percent(share));
    return cells;
}

std::string range_of_rows(std::vector<RowCoverage> rows) {
    std::erase_if(rows, [](const RowCoverage& row) { return row.slats == 0; });
    if (rows.empty()) return {};
    const auto [lowest, highest] = std::ranges::minmax(rows, {}, &RowCoverage::coverage);
    return fmt::format("{:.1f} to {:.1f} %", 100 * lowest.coverage, 100 * highest.coverage);
}

std::string facade_table(const Screen& screen, const Coverage& coverage) {
    Rows rows{{"facade", "slats"}};
    for (const SlatType& type : screen.types) rows[0].emplace_back(1, type.symbol);
    rows[0].insert(rows[0].end(), {"coverage", "limit", "rows"});
    for (const FacadeCoverage& facade : coverage.facades) {
        rows.push_back(count_cells(facade.name, facade.slats, facade.counts, facade.coverage));
        rows.back().insert(rows.back().end(),
                           {percent(facade.max), range_of_rows(facade.rows), facade.passed ? "" : "over the limit"});
    }
    rows.push_back(count_cells("all", coverage.slats, coverage.counts, coverage.coverage));
    return text_table(rows, 'l' + std::string(screen.types.size() + 4, 'r'));
}

std::string row_table(const Coverage& coverage) {
    std::size_t tallest = 0;
    for (const FacadeCoverage& facade : coverage.facades) tallest = std::max(tallest, facade.rows.size());
    if (tallest > most_lines || coverage.facades.size() > most_columns) return {};
    Rows rows{{"row, %"}};
    for (const FacadeCoverage& facade : coverage.facades) rows[0].push_back(facade.name);
    for (std::size_t row = tallest; row > 0; --row) {
        rows.push_back({fmt::format("{:02}", row)});
        for (const FacadeCoverage& facade : coverage.facades) {
            const RowCoverage found = row <= facade.rows.size() ? facade.rows[facade.rows.size() - row] : RowCoverage{};
            rows.back().push_back(found.slats > 0 ? fmt::format("{:.1f}", 100 * found.coverage) : "");
        }
    }
    return '\n' + text_table(rows, 'l' + std::string(most_columns, 'r'));
}

std::string abridged(Rows rows, std::string_view alignment) {
    if (rows.size() == 1) return {};
    const std::size_t left_out = rows.size() - std::min(rows.size(), most_lines + 1);
    rows.resize(rows.size() - left_out);
    return '\n' + text_table(rows, alignment) + (left_out > 0 ? fmt::format("and {} more\n", left_out) : "");
}

std::string window_table(const Coverage& coverage) {
    Rows rows{{"facade", "window", "coverage"}};
    for (const FacadeCoverage& facade : coverage.facades) {
        for (const WindowCoverage& window : facade.windows)
            rows.push_back({facade.name, window.name, percent(window.coverage)});
    }
    return abridged(std::move(rows), "llr");
}

std::string breach_table(const Coverage& coverage) {
    Rows rows{{"over the limit", "coverage", "limit", "by"}};
    for (const ZoneCoverage& zone : report::limited_parts(coverage)) {
        if (zone.passed) continue;
        rows.push_back({zone.name, percent(zone.coverage), percent(zone.limit),
                        fmt::format("{:.3g} points", 100 * (zone.coverage - zone.limit))});
    }
    return abridged(std::move(rows), "lrrr");
}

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
    const std::vector<ZoneCoverage> parts = report::limited_parts(coverage);
    const auto highest =
        std::ranges::max_element(parts, {}, [](const ZoneCoverage& zone) { return zone.coverage - zone.limit; });
    if (highest == parts.end()) return criterion;
    criterion.value = percent(highest->coverage);
    criterion.figure = fmt::format("highest against its limit: {}, {}", highest->name, criterion.value);
    criterion.limit = "at most " + percent(highest->limit);
    return criterion;
}

}  // namespace

std::vector<ZoneCoverage> report::limited_parts(const Coverage& coverage) {
    std::vector<ZoneCoverage> parts = coverage.zones;
    for (const FacadeCoverage& facade : coverage.facades) {
        for (const auto& [name, share, limit, passed] : facade.windows) {
            if (limit)
                parts.push_back({.name = fmt::format("{} window {}", facade.name, name),
                                 .coverage = share,
                                 .limit = *limit,
                                 .passed = passed});
        }
    }
    return parts;
}

std::string percent(double share) { return fmt::format("{:.2f} %", 100 * share); }

std::string coverage_json(const Screen& screen, const Coverage& coverage) {
    Json facades = Json::array();
    for (const FacadeCoverage& facade : coverage.facades) facades.push_back(facade_json(screen, facade));
    Json zones = Json::array();
    for (const ZoneCoverage& zone : coverage.zones) {
        zones.push_back({{"name", zone.name},
                         {"slats", zone.slats},
                         {"coverage", zone.coverage},
                         {"limit", zone.limit},
                         {"passed", zone.passed}});
    }
    Json json{{"slats", coverage.slats},
              {"coverage", coverage.coverage},
              {"passed", coverage.passed},
              {"reaches_min", coverage.reaches_min},
              {"counts", counts_json(screen, coverage.counts)},
              {"per", name_of(screen.zoning.per)}};
    json["facades"] = std::move(facades);
    json["zones"] = std::move(zones);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string coverage_table(const Screen& screen, const Coverage& coverage) {
    return facade_table(screen, coverage) + row_table(coverage) + window_table(coverage) + breach_table(coverage);
}

std::array<Criterion, 3> verdict(const Coverage& coverage, const Pattern& pattern) {
    return {randomness(pattern), shade(coverage), daylight(coverage)};
}

}  // namespace slatwright
