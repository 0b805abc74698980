#include "plugin/jobs/photographs/photographs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text/unicode.hpp"
#include "plugin/jobs/photographs/view.hpp"

namespace slatwright {
namespace photographs {
namespace {

/// A finding takes this much more than a reading: the odds of its type, and their lead over the type that belongs.
constexpr double finding_odds = 4.5;
constexpr double finding_lead = 5.5;
/// Or a lead that only another colour gives.
constexpr double glaring_lead = 12;

/// A picture of another facade agrees with the design by chance alone. Types that were mixed up throughout do not.
void check_against_design(const View& view, const Screen& design) {
    const Facade& facade = design.facades[view.facade];
    std::vector counts(design.types.size(), std::vector<std::size_t>(design.types.size()));
    std::size_t read = 0;
    std::size_t differing = 0;
    for (const Slat& slat : slats_of(design, facade)) {
        const auto cell = view.cells.find({slat.row, slat.column});
        const auto type = cell == view.cells.end() ? std::nullopt : type_in(cell->second);
        if (!type) continue;
        ++counts[slat.type][*type];
        ++read;
        differing += *type != slat.type ? 1 : 0;
    }
    std::size_t explained = 0;
    for (const auto& by_type : counts) explained += std::ranges::max(by_type);
    if (3 * differing <= read || 10 * explained >= 9 * read) return;
    throw InputError(fmt::format(
        "{} does not show facade {} as designed: {} of the {} that it shows differ, about as many as by chance. Check "
        "--facade, --part and --project, and that the picture is not mirrored. If they are right, the slats were built "
        "in another order: to see them as found, audit with --key in place of --project.",
        view.place, facade.name, differing, counted(read, "slat")));
}

class PhotographAudit {
public:
    PhotographAudit(const std::vector<View>& views, const Reference& reference)
        : views_(views), reference_(reference), design_(reference.screen), blank_(blank_of(design_)) {
        for (std::size_t facade = 0; facade < design_.facades.size(); ++facade) cells_.push_back(joined(views, facade));
    }

    /// Types are read without the design. It only decides which readings must be surer, as they would be findings.
    Audit run(const Tolerance& tolerance) && {
        Audit audit = audit_survey(sightings(), reference_, tolerance);
        std::vector<Finding> doubts;
        std::ranges::copy_if(audit.findings, std::back_inserter(doubts), [&](const Finding& finding) {
            return finding.kind == Fault::wrong_type &&
                   (!is_sure(finding) || is_lonely(finding) || may_be_shadows(finding, audit.findings));
        });
        for (const Finding& finding : doubts) {
            cells_[finding.facade].erase({finding.row, finding.column});
            doubted_.push_back(finding.tag);
        }
        if (!doubted_.empty()) audit = audit_survey(sightings(), reference_, tolerance);
        account_for(audit);
        for (const View& view : views_) audit.photographs.push_back(as_judged(view.marked, audit));
        return audit;
    }

private:
    [[nodiscard]] std::vector<Sighting> sightings() const {
        std::vector<Sighting> all;
        for (const Slat& slat : design_.slats) {
            Sighting sighting{slat.facade, slat.row, slat.column};
            const Cells& cells = cells_[slat.facade];
            if (const auto cell = cells.find({slat.row, slat.column}); cell != cells.end()) {
                if (is_vacant(cell->second)) continue;
                if (const auto type = type_in(cell->second)) sighting.symbol = design_.types[*type].symbol;
            }
            all.push_back(sighting);
        }
        return all;
    }

    [[nodiscard]] std::size_t type_named(const std::string& name) const {
        return std::ranges::find(design_.types, name, &SlatType::name) - design_.types.begin();
    }

    /// What each picture that has read a finding's cell shows there.
    [[nodiscard]] std::vector<const photo::Evidence*> readings_of(const Finding& finding) const {
        std::vector<const photo::Evidence*> readings;
        for (const View& view : views_) {
            const auto cell = view.cells.find({finding.row, finding.column});
            if (view.facade == finding.facade && cell != view.cells.end() && type_in(cell->second))
                readings.push_back(&cell->second);
        }
        return readings;
    }

    /// Where most cells around show no slat, this one may be a leaf, or the camera may be a little off.
    [[nodiscard]] bool is_lonely(const Finding& finding) const {
        const Cells& cells = cells_[finding.facade];
        const auto& rows = blank_[finding.facade].rows;
        int balance = 0;
        for (int row = std::max(finding.row - 1, 1); row <= std::min<int>(finding.row + 1, std::ssize(rows)); ++row) {
            const std::string& slats = rows[rows.size() - row];
            for (int column = std::max(finding.column - 2, 1);
                 column <= std::min<int>(finding.column + 2, std::ssize(slats)); ++column) {
                const auto cell = cells.find({row, column});
                if (slats[column - 1] == empty_cell) continue;
                balance += cell != cells.end() && std::ranges::max(cell->second.odds) >= finding_odds ? 2 : -1;
            }
        }
        return balance <= 0;
    }

    /// A grazing sun leaves the same narrow stripe on many slats of a type.
    [[nodiscard]] bool may_be_shadows(const Finding& finding, const std::vector<Finding>& all) const {
        const auto may_shrink = [&](const photo::Evidence* cell) {
            return cell->may_shrink[type_named(finding.expected)];
        };
        const auto is_alike = [&](const Finding& other) {
            return other.facade == finding.facade && std::abs(other.column - finding.column) <= 5 &&
                   other.expected == finding.expected && other.found == finding.found;
        };
        return std::ranges::all_of(readings_of(finding), may_shrink) && std::ranges::count_if(all, is_alike) >= 3;
    }

    [[nodiscard]] bool is_sure(const Finding& finding) const {
        const std::size_t expected = type_named(finding.expected);
        const auto contradicts = [&](const photo::Evidence* cell) { return type_in(*cell) == expected; };
        // In the outermost columns, the wall's own end can pass for a slat's edge.
        const bool is_outermost = finding.column == 1 || finding.column == design_.facades[finding.facade].columns;
        const auto& odds = cells_[finding.facade].at({finding.row, finding.column}).odds;
        const double best = std::ranges::max(odds);
        const double lead = best >= finding_odds + (is_outermost ? 1.5 : 0) ? finding_lead : glaring_lead;
        return best - odds.at(expected) >= lead && std::ranges::none_of(readings_of(finding), contradicts);
    }

    /// A mark must not say more than the audit does.
    [[nodiscard]] static MarkedPhotograph as_judged(MarkedPhotograph photograph, const Audit& audit) {
        std::vector<std::string> unseen = audit.unseen;
        std::ranges::sort(unseen);
        for (SlatMark& mark : photograph.marks) {
            if (std::ranges::binary_search(unseen, mark.tag)) mark.symbol = unknown_slat;
        }
        return photograph;
    }

    void account_for(Audit& audit) const {
        audit.not_checked = {
            "Position, height, rotation and length were not checked: a photograph tells only a slat's type. A slat "
            "that is far out of place may be unseen, or taken for another type.",
            "Profiles, straightness, slats in cells that should be empty, and other bodies in the screen were not "
            "checked."};
        if (design_.supports)
            audit.not_checked.emplace_back("The supports were not checked. Coverage takes them as designed.");
        audit.notes.clear();
        for (const View& view : views_) audit.notes.push_back(note_on(view));
        std::vector<std::string> bare;
        std::vector<std::string> doubted = doubted_;
        for (const Slat& slat : design_.slats) {
            const auto found = cells_[slat.facade].find({slat.row, slat.column});
            if (found == cells_[slat.facade].end()) continue;
            const photo::Evidence& cell = found->second;
            if (cell.shows == photo::Shows::wall && !is_vacant(cell)) bare.push_back(slat.tag);
            if (cell.is_mispainted && !type_in(cell)) doubted.push_back(slat.tag);
        }
        for (const auto& [tags, words] : {std::pair{&doubted, "Like another type"}, {&bare, "Like bare wall"}}) {
            if (tags->empty()) continue;
            audit.notes.push_back(
                fmt::format("{}, but not surely enough for a finding, and so unseen: {}. Look there first.", words,
                            unicode::listed(*tags)));
        }
    }

    [[nodiscard]] std::string note_on(const View& view) const {
        const Facade& facade = design_.facades[view.facade];
        const auto read =
            std::ranges::count_if(view.cells, [](const auto& cell) { return type_in(cell.second).has_value(); });
        const Station wall = station_at(facade.path, length(facade.path) / 2);
        const Point2 place = in_plan(view.marked.camera) - wall.point;
        const double aside = dot(place, wall.tangent);
        return fmt::format(
            "{} shows the type of {} of {}. It was taken {:.0f} m out from the middle of facade {} and "
            "{:.0f} m to the {}.",
            view.marked.name, grouped(read), counted(view.marked.marks.size(), "slat"), dot(place, wall.outward()),
            facade.name, std::abs(aside), aside < 0 ? "left" : "right");
    }

    const std::vector<View>& views_;
    const Reference& reference_;
    const Screen& design_;
    Sequence blank_;
    std::vector<Cells> cells_;  ///< By facade.
    std::vector<std::string> doubted_;
};

}  // namespace
}  // namespace photographs

Audit jobs::audit_photographs(const std::vector<std::filesystem::path>& sources, const Reference& reference,
                              const AuditOptions& options, Warnings& /*warnings*/, const Progress& progress) {
    using namespace photographs;
    check_formats(sources);
    const Screen& design = reference.screen;
    const auto views = views_of(shots_of(sources, options.facades, options.photographs, design), design, progress);
    for (const View& view : views) {
        if (reference.has_types) check_against_design(view, design);
    }
    check_agreement(views, design);
    return PhotographAudit(views, reference).run(options.tolerance);
}

}  // namespace slatwright
