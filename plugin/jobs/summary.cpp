#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/base/wording.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using OrderedJson = nlohmann::ordered_json;

double fill_of(const Reading& reading) {
    return reading.capacity_bits > 0 ? static_cast<double>(reading.bits) / static_cast<double>(reading.capacity_bits)
                                     : 0;
}

std::string reading_line(const Design& design) {
    if (design.key.matcher != Matcher::robust || !design.reading.intact) return {};
    const std::size_t pieces = design.reading.pieces;
    return fmt::format("It stands {}, and reads without a key: decode --symbols {}.\n",
                       pieces == 1 ? "whole on one facade or more" : "in " + counted(pieces, "piece"),
                       robust_symbols(design.key.symbols));
}

std::string message_line(const Design& design) {
    const Key& key = design.key;
    if (!key.has_text) return "No message: the pattern carries no text.\n";
    std::string code = fmt::format("matcher {}", name_of(key.matcher));
    if (!key.tables.empty()) {
        code += fmt::format(", blocks of {}, {}", key.tables.front().block_length,
                            counted(key.tables.size(), "code table"));
    }
    if (key.matcher == Matcher::robust) {
        code += fmt::format(", level {}", name_of(key.level));
    } else if (key.compression == Compression::model) {
        code += ", compressed by a text model";
    }
    return fmt::format("Message: {} in {} of about {}; the facades are {:.0f} % full ({}).\n{}",
                       counted(key.length, "character"), counted(design.reading.bits, "bit"),
                       grouped(static_cast<std::int64_t>(design.reading.capacity_bits)), 100 * fill_of(design.reading),
                       code, reading_line(design));
}

std::string shares_line(const Design& design) {
    std::vector<std::string> shares;
    shares.reserve(design.pattern.shares.size());
    for (std::size_t type = 0; type < design.pattern.shares.size(); ++type) {
        shares.push_back(fmt::format("{} {:.1f} %", design.screen.types[type].name, 100 * design.pattern.shares[type]));
    }
    return fmt::format("Shares: {}.\n", fmt::join(shares, ", "));
}

std::string revision_line(const Screen& screen) {
    if (screen.revisions.empty()) return {};
    const RevisionNote& line = screen.revisions.back();
    const auto count = [](std::size_t slats) { return grouped(static_cast<std::int64_t>(slats)); };
    return fmt::format("Revision {}: {} changed ({} in type), {} added, {} removed.\n", line.name,
                       counted(line.changed, "issued slat"), count(line.retyped), count(line.added),
                       count(line.removed));
}

std::string emptied_line(const std::vector<std::string>& tags) {
    if (tags.empty()) return {};
    return fmt::format(
        "Left empty, as slats would clash at an inner corner, with a wall or with one another: {} ({}).\n",
        counted(tags.size(), "cell"), wording::first_few(tags, 8));
}

}  // namespace

std::string summary(const Design& design) {
    const Screen& screen = design.screen;
    std::vector<std::vector<std::string>> criteria;
    for (const Criterion& criterion : verdict(design.coverage, design.pattern)) {
        criteria.push_back({criterion.id, criterion.title, criterion.met ? "met" : "NOT MET", criterion.figure});
        criteria.push_back({"", "", "", '(' + criterion.limit + ')'});
    }
    return fmt::format("{}: {} on {}, with a limit per {}\n\n{}\n{}{}{}\n{}", screen.identity.name,
                       counted(screen.slats.size(), "slat"), counted(screen.facades.size(), "facade"),
                       name_of(screen.zoning.per), coverage_table(screen, design.coverage), message_line(design),
                       shares_line(design), emptied_line(design.emptied) + revision_line(screen),
                       text_table(criteria, "llll") + (screen.wind ? '\n' + structure_table(screen) : ""));
}

std::string summary_json(const Design& design) {
    const Pattern& pattern = design.pattern;
    OrderedJson shares = OrderedJson::object();
    for (std::size_t type = 0; type < pattern.shares.size(); ++type)
        shares[std::string(1, design.screen.types[type].symbol)] = pattern.shares[type];
    OrderedJson criteria = OrderedJson::array();
    for (const Criterion& criterion : verdict(design.coverage, pattern)) {
        criteria.push_back({{"id", criterion.id},
                            {"title", criterion.title},
                            {"figure", criterion.figure},
                            {"limit", criterion.limit},
                            {"met", criterion.met}});
    }
    const OrderedJson more{{"name", design.screen.identity.name},
                           {"matcher", name_of(design.key.matcher)},
                           {"fill",
                            {{"characters", design.key.length},
                             {"bits", design.reading.bits},
                             {"capacity_bits", design.reading.capacity_bits},
                             {"share", fill_of(design.reading)}}},
                           {"pattern",
                            {{"shares", shares},
                             {"divergence", pattern.divergence},
                             {"dependence_along", pattern.dependence_along},
                             {"dependence_across", pattern.dependence_across},
                             {"longest_run", pattern.longest_run},
                             {"looks_random", pattern.looks_random}}},
                           {"criteria", criteria},
                           {"emptied", design.emptied}};
    std::string json = coverage_json(design.screen, design.coverage);
    for (const auto& member : more.items()) add_member(json, member.key(), member.value().dump());
    add_member(json, "compression", json_string(name_of(design.key.compression)));
    if (design.key.matcher == Matcher::robust) {
        add_member(json, "level", json_string(name_of(design.key.level)));
        add_member(json, "symbols", json_string(robust_symbols(design.key.symbols)));
        add_member(json, "pieces", std::to_string(design.reading.pieces));
    }
    if (!design.screen.revisions.empty()) add_member(json, "revision", note_json(design.screen.revisions.back()));
    if (design.screen.wind) add_member(json, "structure", structure_json(design.screen));
    return json;
}

std::string preview_json(const Project& project, const Design& design) {
    std::string json = summary_json(design);
    add_member(json, "text", json_string(design.reading.text));
    add_member(json, "sequence", json_string(format_sequence(sequence_of(design.screen))));
    add_member(json, "key", format_key_file(design.key, design.screen));
    add_member(json, "settings", project.settings_json);
    add_member(json, "screen", screen_json(design.screen));
    return json;
}

}  // namespace slatwright
