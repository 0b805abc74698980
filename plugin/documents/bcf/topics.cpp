#include "plugin/documents/bcf/topics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/base/wording.hpp"
#include "geometry/audit/shared_deviations.hpp"
#include "geometry/coverage/hidden.hpp"
#include "geometry/layout/cells.hpp"
#include "geometry/shapes/region.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::bcf {
namespace {

constexpr std::size_t most_lines = 50;

/// Finds by a tag what was designed and what was found.
class Register {
public:
    Register(const Audit& audit, const Screen& design, const supports::Pieces& supports)
        : built_(audit.screen), design_(design), supports_(supports) {
        for (const Slat& slat : design.slats) designed_.emplace(slat.tag, &slat);
        for (const Slat& slat : built_.slats) found_[slat.tag].push_back(&slat);
        for (const supports::Piece& piece : supports.pieces) pieces_.emplace(piece.tag, &piece);
    }

    [[nodiscard]] Subject subject_of(const Finding& finding) const {
        const Facade& facade = built_.facades[finding.facade];
        Subject subject{
            finding.tag, {}, facade.name, {.outward = layout::wall_at_column(facade, finding.column).outward()}};
        drawing::Marked& marked = subject.marked;
        if (const auto piece = pieces_.find(finding.tag); piece != pieces_.end()) {
            subject.guid = guid(design_.identity, "support", finding.tag);
            marked = {drawing::upright_of(supports_, *piece->second), marked.outward, finding.kind != Fault::missing};
            return subject;
        }
        if (designed_.contains(finding.tag)) subject.guid = guid(design_.identity, "slat", finding.tag);
        const Slat* slat = finding.kind == Fault::missing ? nullptr : found_near(finding.tag, finding.position);
        marked.is_there = slat != nullptr &&
                          (finding.kind != Fault::extra || shapes::distance(slat->position, finding.position) < 1e-6);
        marked.solid = marked.is_there ? drawing::upright_of(built_, *slat) : gap_at(finding, marked.outward);
        return subject;
    }

    [[nodiscard]] Subject subject_of(const Slat& designed) const {
        const Slat* found = found_near(designed.tag, designed.position);
        return {designed.tag,
                guid(design_.identity, designed),
                design_.facades[designed.facade].name,
                {found != nullptr ? drawing::upright_of(built_, *found) : drawing::upright_of(design_, designed),
                 direction(designed.rotation - 90), found != nullptr}};
    }

    [[nodiscard]] Subject subject_of(const std::string& tag) const { return subject_of(*designed_.at(tag)); }

private:
    [[nodiscard]] const Slat* found_near(std::string_view tag, Point3 place) const {
        const auto slats = found_.find(tag);
        if (slats == found_.end()) return nullptr;
        return std::ranges::min(slats->second, {},
                                [&](const Slat* slat) { return shapes::distance(slat->position, place); });
    }

    /// Room for a slat, where there is none to show.
    [[nodiscard]] drawing::Upright gap_at(const Finding& finding, Point2 outward) const {
        const Facade& facade = built_.facades[finding.facade];
        return {placed(blade(0.02, facade.grid.pitch / 2), angle_of(outward), in_plan(finding.position)),
                {finding.position.z, finding.position.z + slat_length(facade, finding.row, finding.column)}};
    }

    const Screen& built_;
    const Screen& design_;
    const supports::Pieces& supports_;
    std::unordered_map<std::string_view, const Slat*> designed_;
    std::unordered_map<std::string_view, std::vector<const Slat*>> found_;
    std::unordered_map<std::string_view, const supports::Piece*> pieces_;
};

void shorten(std::vector<std::string>& lines) {
    if (lines.size() <= most_lines) return;
    const std::string rest = fmt::format("And {} more, which are selected too and which audit.json lists.",
                                         grouped(std::ssize(lines) - std::int64_t{most_lines}));
    lines.resize(most_lines);
    lines.push_back(rest);
}

std::string line_on(const Finding& finding) {
    return fmt::format("{}: expected {}; found {}.", finding.tag, finding.expected, finding.found);
}

/// Writes down the topics of one audit.
class Agenda {
public:
    Agenda(const Audit& audit, const Screen& design, const supports::Pieces& supports)
        : audit_(audit), design_(design), register_(audit, design, supports) {}

    std::vector<Topic> topics() && {
        add_faults_of_the_whole();
        add_groups();
        for (const std::size_t index : shared_deviations(audit_.findings).others) add_finding(audit_.findings[index]);
        add_zones();
        add_windows();
        join_the_rest();
        add_unseen();
        return std::move(topics_);
    }

private:
    /// Two topics of one name are told apart by their order.
    Topic& add(const std::string& name, std::string label, std::string title) {
        return topics_.emplace_back(
            Topic{fmt::format("{}\n{}", name, ++uses_[name]), std::move(label), std::move(title)});
    }

    void add_faults_of_the_whole() {
        for (const std::string& fault : audit_.model_faults) {
            add("model\n" + fault, "whole model", fault).lines = {
                "The other topics are what remains once this is put right."};
        }
        const bool is_explained = !audit_.findings.empty() && std::ranges::count(audit_.checked, "type") > 0;
        if (audit_.reading && !audit_.reading->intact && audit_.unseen.empty() && !is_explained) {
            add("text", "text", "The slats do not spell the text").lines = {
                "Its checksum fails, so some slat is missing or of another type. An audit with the project tells "
                "which."};
        }
    }

    Topic& add_breach(const std::string& name, double coverage, double limit) {
        Topic& topic = add("limit\n" + name, "over the limit", "Over the coverage limit: " + name);
        topic.lines = {fmt::format("{}: {} is covered, and the limit is {}.", name, percent(coverage), percent(limit))};
        return topic;
    }

    void add_zones() {
        if (std::ranges::all_of(audit_.coverage.zones, &ZoneCoverage::passed)) return;
        std::map<std::string, std::vector<std::uint32_t>> slats;
        for (Zone& zone : zones_of(blank_of(design_), covering::even_limits_of(design_)))
            slats[zone.name] = std::move(zone.slats);
        for (const ZoneCoverage& zone : audit_.coverage.zones) {
            if (zone.passed) continue;
            Topic& topic = add_breach(zone.name, zone.coverage, zone.limit);
            for (const std::uint32_t slat : slats[zone.name])
                topic.subjects.push_back(register_.subject_of(design_.slats[slat]));
        }
    }

    void add_windows() {
        for (const FacadeCoverage& measured : audit_.coverage.facades) {
            const Facade& facade = *std::ranges::find(design_.facades, measured.name, &Facade::name);
            for (std::size_t i = 0; i < measured.windows.size(); ++i) {
                const auto& [name, coverage, limit, passed] = measured.windows[i];
                if (passed || !limit) continue;
                Topic& topic = add_breach(fmt::format("{} window {}", facade.name, name), coverage, *limit);
                for (const Slat& slat : slats_of(design_, facade)) {
                    if (shapes::near(cell_of(facade, slat.row, slat.column), facade.windows[i].area, -1e-3))
                        topic.subjects.push_back(register_.subject_of(slat));
                }
            }
        }
    }

    void add_groups() {
        for (const auto& [words, statement, findings] : auditing::deviation_groups(audit_.findings)) {
            Topic& topic = add("group\n" + words, in_words(audit_.findings[findings.front()].kind), statement);
            for (const std::size_t index : findings) {
                topic.lines.push_back(line_on(audit_.findings[index]));
                topic.subjects.push_back(register_.subject_of(audit_.findings[index]));
            }
        }
    }

    /// A part keeps its topic when one fault gives way to another.
    void add_finding(const Finding& finding) {
        const bool is_extra = finding.kind == Fault::extra;
        Topic& topic = add((is_extra ? "extra\n" : "part\n") + finding.tag, in_words(finding.kind),
                           fmt::format("{}: {}", finding.tag, in_words(finding.kind)));
        topic.subjects = {register_.subject_of(finding)};
        topic.lines = {line_on(finding) + (is_extra ? " The tag is that of the nearest cell." : "")};
    }

    void join_the_rest() {
        std::map<std::string, std::vector<Topic>> by_label;
        for (std::size_t i = most_topics; i < topics_.size(); ++i)
            by_label[topics_[i].label].push_back(std::move(topics_[i]));
        topics_.resize(std::min(topics_.size(), most_topics));
        for (auto& [label, rest] : by_label) {
            if (rest.size() == 1) {
                topics_.push_back(std::move(rest.front()));
                continue;
            }
            Topic& joined = add("rest\n" + label, label, fmt::format("{} more: {}", grouped(std::ssize(rest)), label));
            for (Topic& topic : rest) {
                std::ranges::move(topic.lines, std::back_inserter(joined.lines));
                std::ranges::move(topic.subjects, std::back_inserter(joined.subjects));
            }
        }
        for (Topic& topic : topics_) shorten(topic.lines);
    }

    void add_unseen() {
        if (audit_.unseen.empty()) return;
        Topic& topic =
            add("unseen", "not seen", "Not seen, and so not checked: " + counted(audit_.unseen.size(), "slat"));
        topic.is_fault = false;
        topic.lines = {fmt::format("These are no findings, but they have not passed either: {}",
                                   wording::first_few(audit_.unseen, most_lines))};
        for (const Standpoint& standpoint : audit_.standpoints) topic.lines.push_back(standpoint.advice);
        for (const std::string& tag : audit_.unseen) topic.subjects.push_back(register_.subject_of(tag));
    }

    const Audit& audit_;
    const Screen& design_;
    Register register_;
    std::vector<Topic> topics_;
    std::map<std::string, int> uses_;
};

}  // namespace

std::vector<Topic> topics_of(const Audit& audit, const Screen& design, const supports::Pieces& supports) {
    return Agenda(audit, design, supports).topics();
}

}  // namespace slatwright::bcf
