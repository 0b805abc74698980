#include "plugin/documents/report/audit_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/base/wording.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

using Rows = std::vector<std::vector<std::string>>;

// The rest stays in the JSON and the CSV.
constexpr std::size_t most_findings = 50;
constexpr std::size_t most_letters = 2000;
constexpr std::size_t most_tags = 8;

std::string heading(const Audit& audit) {
    const std::size_t others = audit.other_shapes;
    return fmt::format("Audit of {}: {} on {}{}{}\n\n", audit.source, counted(audit.coverage.slats, "slat"),
                       counted(audit.screen.facades.size(), "facade"),
                       others > 0 ? ", among " + counted(others, "other shape") : "",
                       audit.unseen.empty() ? "" : ", " + grouped(std::ssize(audit.unseen)) + " of them not seen");
}

std::string facades_found(const Audit& audit) {
    Rows rows{{"facade", "from", "to", "base", "rows", "columns", "pitch", "slat height", "slats", "coverage"}};
    const auto place = [](Point2 point) { return fmt::format("{:.2f}, {:.2f}", point.x + 1e-9, point.y + 1e-9); };
    const auto metres = [](double length) { return fmt::format("{:.3f}", length + 1e-9); };
    for (std::size_t i = 0; i < audit.screen.facades.size(); ++i) {
        const Facade& facade = audit.screen.facades[i];
        rows.push_back({facade.name, place(facade.path.front().point), place(facade.path.back().point),
                        metres(facade.base), grouped(facade.rows), grouped(facade.columns), metres(facade.grid.pitch),
                        metres(facade.grid.slat_height), grouped(facade.slat_count),
                        percent(audit.coverage.facades[i].coverage)});
    }
    rows.push_back(
        {"all", "", "", "", "", "", "", "", grouped(audit.coverage.slats), percent(audit.coverage.coverage)});
    return text_table(rows, "lllrrrrrrr");
}

std::string types_found(const Audit& audit) {
    Rows rows{{"type", "profile", "face-on width", "slats"}};
    for (const SlatType& type : audit.screen.types) {
        rows.push_back({{type.symbol},
                        type.name,
                        fmt::format("{:.3f}", width(type)),
                        grouped(audit.coverage.counts[rows.size() - 1])});
    }
    return text_table(rows, "llrr");
}

/// A damaged text, or a file from elsewhere, must not steer the terminal.
std::string printable(std::string_view text, std::size_t most = std::string::npos) {
    std::u32string letters = code_points(text);
    std::ranges::replace_if(
        letters,
        [](char32_t letter) { return (letter < U' ' && letter != U'\n') || (letter >= 0x7F && letter < 0xA0); }, U' ');
    return utf8(letters.substr(0, most)) + (letters.size() > most ? " ..." : "");
}

std::string message(const Reading& reading, bool is_all_seen) {
    if (!reading.intact && !is_all_seen) {
        if (reading.text.empty()) return "\nNo text can be read from the slats that were seen.\n";
        return fmt::format(
            "\nThe slats that were seen spell this, whose checksum fails, as it may with unseen slats:\n{}\n",
            printable(reading.text, most_letters));
    }
    return fmt::format("\nThe slats spell this text, whose checksum {}:\n{}\n", reading.intact ? "holds" : "fails",
                       printable(reading.text, most_letters));
}

std::string remarks(const Audit& audit) {
    std::string text;
    for (const std::string& remark : remarks_on(audit)) text += printable(remark) + '\n';
    return text.empty() ? text : '\n' + text;
}

std::string findings_table(const std::vector<Finding>& findings) {
    const auto [sentences, others] = shared_deviations(findings);
    std::string text;
    for (const std::string& sentence : sentences) text += sentence + '\n';
    if (!text.empty()) text.insert(0, "\n");
    if (others.empty()) return text;
    Rows rows{{"tag", "fault", "expected", "found"}};
    for (std::size_t i = 0; i < std::min(others.size(), most_findings); ++i) {
        const Finding& finding = findings[others[i]];
        rows.push_back({finding.tag, in_words(finding.kind), finding.expected, finding.found});
    }
    text += '\n' + text_table(rows, "llll");
    if (others.size() > most_findings) {
        text += fmt::format("and {} more, which --json and --output list\n", grouped(others.size() - most_findings));
    }
    return text;
}

std::string limits_of_verdict(const Audit& audit) {
    std::string text;
    for (const std::string& sentence : not_checked_in(audit)) text += "  " + printable(sentence) + '\n';
    return text;
}

/// Only those that something was held to.
std::string tolerances(const Audit& audit) {
    const auto has = [&](std::string_view aspect) { return std::ranges::count(audit.checked, aspect) > 0; };
    const auto found = [&](Fault kind) { return std::ranges::count(audit.findings, kind, &Finding::kind) > 0; };
    std::vector<std::string> parts;
    if (audit.is_scan || has("position") || has("height") || found(Fault::misplaced))
        parts.push_back(fmt::format("{:g} mm in place", 1000 * audit.tolerance.distance));
    if (audit.is_scan || has("rotation")) parts.push_back(fmt::format("{:g}° in turn", audit.tolerance.angle));
    if (has("profile")) parts.push_back(fmt::format("{:g} mm in profile", 1000 * audit.tolerance.profile));
    return parts.empty() ? "" : fmt::format("Tolerance: {}.\n", fmt::join(parts, ", "));
}

std::string where_to_stand(const Audit& audit) {
    if (!wants_standpoints(audit)) return {};
    std::string text = "\nWhere to stand next:\n";
    for (std::size_t i = 0; i < audit.standpoints.size(); ++i) {
        const Standpoint& one = audit.standpoints[i];
        text += fmt::format("  {}. {} {}\n", i + 1, one.advice, coordinates_of(one));
    }
    const std::string rest = beyond_standpoints(audit);
    return rest.empty() ? text : text + "  " + rest + '\n';
}

/// The facades that have slats, but none that was seen.
std::vector<std::string> unseen_facades(const Audit& audit) {
    const std::vector<std::size_t> counts = unseen_by_facade(audit);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const Facade& facade = audit.screen.facades[i];
        if (counts[i] > 0 && counts[i] == facade.slat_count) names.push_back(facade.name);
    }
    return names;
}

std::string unseen_in_tables(const Audit& audit) {
    const std::vector<std::size_t> counts = unseen_by_facade(audit);
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const auto count = static_cast<std::int64_t>(counts[i]);
        if (count > 0) parts.push_back(fmt::format("{} on {}", grouped(count), audit.screen.facades[i].name));
    }
    if (parts.empty()) return {};
    return fmt::format("\nThese figures assume the slats that were not seen: {}.\n",
                       wording::first_few(parts, most_tags));
}

std::string move_of(std::string_view noun, const Alignment& alignment) {
    const auto shown = [](double value) { return rounded(value, 1000); };
    const auto [x, y, z] = alignment.shift;
    return fmt::format(
        "The {} as a whole is turned by {:.3f}° and shifted by ({:.3f}, {:.3f}, {:.3f}) m. It was aligned with the "
        "design first; that alone fails no audit.",
        noun, shown(alignment.turn), shown(x), shown(y), shown(z));
}

std::string spread_of(const std::vector<SlatOffset>& offsets) {
    std::vector<std::pair<double, std::string_view>> sizes;
    sizes.reserve(offsets.size());
    for (const SlatOffset& one : offsets) sizes.emplace_back(1000 * std::hypot(one.along, one.out), one.tag);
    std::ranges::sort(sizes);
    return fmt::format(
        "Of {} that the scan places, half are within {:.1f} mm of the design. The farthest is {}, by {:.1f} mm.",
        counted(sizes.size(), "slat"), sizes[sizes.size() / 2].first, sizes.back().second, sizes.back().first);
}

}  // namespace

std::vector<std::size_t> unseen_by_facade(const Audit& audit) {
    const std::set<std::string_view> unseen(audit.unseen.begin(), audit.unseen.end());
    std::vector<std::size_t> counts(audit.screen.facades.size());
    for (const Slat& slat : audit.screen.slats) counts[slat.facade] += unseen.count(slat.tag);
    return counts;
}

std::string share_seen(const Audit& audit) {
    const std::size_t slats = audit.screen.slats.size();
    return fmt::format("{} of {}", grouped(static_cast<std::int64_t>(slats - audit.unseen.size())),
                       counted(slats, "slat"));
}

bool wants_standpoints(const Audit& audit) {
    return !audit.unseen.empty() && (audit.is_scan || !audit.photographs.empty());
}

std::string coordinates_of(const Standpoint& standpoint) {
    return fmt::format("In the design, that is x = {:.1f}, y = {:.1f}.", rounded(standpoint.position.x, 10),
                       rounded(standpoint.position.y, 10));
}

std::string beyond_standpoints(const Audit& audit) {
    std::size_t left = audit.unseen.size();
    for (const Standpoint& one : audit.standpoints) left -= std::min(left, one.slats);
    if (left == 0) return {};
    if (audit.standpoints.empty()) return "No place on the ground was found that has a view of the unseen slats.";
    return fmt::format("That leaves {} for a later round, or for a place above the ground.",
                       counted(left, "unseen slat"));
}

std::string scope_of(const Audit& audit) {
    const std::vector<std::string>& checked = audit.checked;
    if (checked.size() < 2) return checked.empty() ? "" : " for " + checked.front();
    return fmt::format(" for {} and {}", fmt::join(checked.begin(), checked.end() - 1, ", "), checked.back());
}

std::string verdict_on(const Audit& audit) {
    if (passed(audit)) {
        if (audit.unseen.empty())
            return fmt::format("Passed{}: no findings, and every limit is kept.", scope_of(audit));
        return fmt::format("Passed{}: no findings among the slats that were seen. That is only {}.", scope_of(audit),
                           share_seen(audit));
    }
    std::vector<std::string> reasons;
    if (!audit.findings.empty()) {
        reasons.push_back(fmt::format("{} ({})", counted(audit.findings.size(), "finding"), tally_of(audit.findings)));
    }
    if (audit.unseen.size() == audit.screen.slats.size()) reasons.emplace_back("no slat was seen");
    if (!audit.model_faults.empty()) reasons.emplace_back("the delivery is wrong as a whole");
    if (const std::size_t zones = std::ranges::count(limited_parts(audit.coverage), false, &ZoneCoverage::passed);
        zones > 0) {
        reasons.push_back(counted(zones, "zone") + " over the limit");
    }
    if (audit.reading && !audit.reading->intact && audit.unseen.empty()) reasons.emplace_back("the checksum fails");
    return fmt::format("Failed: {}.", fmt::join(reasons, "; "));
}

std::vector<std::string> remarks_on(const Audit& audit) {
    std::vector<std::string> remarks = audit.model_faults;
    if (audit.alignment.moved) remarks.push_back(move_of(audit.is_scan ? "scan" : "model", audit.alignment));
    remarks.insert(remarks.end(), audit.notes.begin(), audit.notes.end());
    if (!audit.offsets.empty()) remarks.push_back(spread_of(audit.offsets));
    return remarks;
}

std::vector<std::string> not_checked_in(const Audit& audit) {
    if (audit.unseen.empty()) return audit.not_checked;
    std::vector<std::string> sentences{
        fmt::format("Not seen, and so not checked: {} ({}). Coverage assumes them, so its limits are not proven.",
                    counted(audit.unseen.size(), "slat"), wording::first_few(audit.unseen, most_tags))};
    if (const std::vector<std::string> names = unseen_facades(audit); !names.empty()) {
        sentences.push_back(fmt::format("No slat at all was seen on {} ({}).", counted(names.size(), "facade"),
                                        wording::first_few(names, most_tags)));
    }
    sentences.insert(sentences.end(), audit.not_checked.begin(), audit.not_checked.end());
    return sentences;
}

TallyBySymbol::TallyBySymbol(const Audit& audit)
    : screen{.zoning = audit.screen.zoning, .types = audit.screen.types}, coverage(audit.coverage) {
    const auto known = std::ranges::find(screen.types, unknown_slat, &SlatType::symbol) - screen.types.begin();
    if (known == std::ssize(screen.types)) return;
    const auto merge = [&](std::vector<std::size_t>& counts) {
        counts[known] = std::reduce(counts.begin() + known, counts.end());
        counts.resize(known + 1);
    };
    screen.types.resize(known + 1);
    merge(coverage.counts);
    for (FacadeCoverage& facade : coverage.facades) merge(facade.counts);
}

}  // namespace slatwright::report

namespace slatwright {

using namespace report;

std::string in_words(Fault fault) {
    std::string words(name_of(fault));
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string tally_of(const std::vector<Finding>& findings) {
    std::vector<std::string> counts;
    for (const Fault fault : {Fault::missing, Fault::extra, Fault::wrong_type, Fault::misplaced}) {
        const auto count = std::ranges::count(findings, fault, &Finding::kind);
        if (count > 0) counts.push_back(grouped(count) + ' ' + in_words(fault));
    }
    return fmt::format("{}", fmt::join(counts, ", "));
}

std::string description_of(const Alignment& alignment) { return move_of("model", alignment); }

std::string audit_summary(const Audit& audit) {
    if (!audit.compared) {
        return heading(audit) + facades_found(audit) + '\n' + types_found(audit) +
               "\nLengths are in metres. With --project, each slat is also held against the design.\n" +
               limits_of_verdict(audit);
    }
    const TallyBySymbol tally(audit);
    return heading(audit) + coverage_table(tally.screen, tally.coverage) + unseen_in_tables(audit) +
           (audit.reading ? message(*audit.reading, audit.unseen.empty()) : "") + remarks(audit) +
           findings_table(audit.findings) +
           fmt::format("\n{}{}\n{}", tolerances(audit), verdict_on(audit), limits_of_verdict(audit)) +
           where_to_stand(audit);
}

}  // namespace slatwright
