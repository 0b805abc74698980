#include "geometry/capture/scan/audit_cloud.hpp"

#include <fmt/format.h>

#include "core/base/machine.hpp"
#include "core/base/wording.hpp"
#include "geometry/audit/findings.hpp"
#include "geometry/audit/motion.hpp"
#include "geometry/capture/scan/absence.hpp"
#include "geometry/capture/scan/rays.hpp"
#include "geometry/capture/scan/search.hpp"
#include "geometry/shapes/median.hpp"

namespace slatwright::scanning {
namespace {

using auditing::millimetres;

std::string listed(const std::vector<std::string>& tags) { return wording::first_few(tags, 8); }

class CloudAudit {
public:
    CloudAudit(const Cloud& cloud, const Reference& reference, const std::vector<bool>& chosen,
               const Tolerance& tolerance, const std::string& place)
        : cloud_(cloud),
          reference_(reference),
          design_(reference.screen),
          chosen_(chosen),
          tolerance_(tolerance),
          place_(place),
          lattice_(reference),
          registration_(registered(cloud, reference, chosen, lattice_, place)),
          views_(views_of(cloud, registration_, lattice_, used_)),
          scatter_(SlatFitter(lattice_, {std::min(registration_.noise, 0.003)}, tolerance)
                       .scatter(views_, registration_.noise)),
          fitter_(lattice_, scatter_, tolerance),
          covered_(design_.facades.size()) {}

    Audit run(const Progress& progress) && {
        progress("Measuring the slats", 0);
        fits_.resize(views_.size());
        machine::share_out(lattice_.columns.size(), [&](std::size_t i) {
            if (!chosen_[lattice_.columns[i].facade]) return;
            for (const Cell& cell : lattice_.cells_of(lattice_.columns[i]))
                fits_[lattice_.index_of(cell)] = fitter_.fit(cell, views_[lattice_.index_of(cell)]);
        });
        check_fit();
        const Rays rays(cloud_, registration_, lattice_, fits_, std::min(tolerance_.distance, 0.01) + 0.005);
        add_wrong_types(rays);
        for (const Cell* cell : in_reading_order()) add(*cell, rays);

        Audit audit = audit_survey(sightings_, reference_, tolerance_);
        audit.is_scan = true;
        audit.offsets = std::move(offsets_);
        audit.alignment = alignment();
        audit.notes = notes(audit.offsets);
        audit.checked.clear();
        if (reference_.has_types && !audit.offsets.empty()) audit.checked.emplace_back("type");
        audit.not_checked.clear();
        add_resolution(audit);
        add_gaps(audit);
        add_loose_ends(audit);
        add_doubts(audit.warnings);
        add_scan_faults(audit.warnings);
        return audit;
    }

private:
    /// A few columns may have matched although the whole does not. Its findings would then all be false.
    void check_fit() const {
        const auto is_on_axis = [](const SlatFit& fit) {
            return fit.type != any_type && (!fit.is_off || length(fit.stance.shift) < 0.03);
        };
        const auto right = std::ranges::count_if(fits_, is_on_axis);
        const auto wrong = std::ranges::count_if(
            fits_, [&](const SlatFit& fit) { return fit.is_strange || (fit.type != any_type && !is_on_axis(fit)); });
        if (wrong <= 2 * right || wrong < 12) return;
        throw InputError(fmt::format(
            "{} does not show the design: {} of the cells that it covers have a slat in its place, and {} have not. "
            "Check the scan's scale and levelling, that its stations are registered to each other, and the project's "
            "pitch and profiles. If those are right, most slats are far out of place.",
            place_, grouped(right), grouped(wrong)));
    }

    void add_wrong_types(const Rays& rays) {
        for (const Cell& cell : lattice_.cells) {
            SlatFit& fit = fits_[lattice_.index_of(cell)];
            if (fit.type != any_type || !chosen_[lattice_.columns[cell.column].facade]) continue;
            if (const int type = rays.wrong_type_in(cell, views_[lattice_.index_of(cell)]); type != any_type)
                fit = {.type = type, .support = fit.support, .spread = fit.spread, .lines = fit.lines};
        }
    }

    [[nodiscard]] std::vector<const Cell*> in_reading_order() const {
        std::vector<const Cell*> cells;
        cells.reserve(lattice_.cells.size());
        for (const Cell& cell : lattice_.cells) cells.push_back(&cell);
        std::ranges::stable_sort(
            cells, {}, [&](const Cell* cell) { return std::pair(lattice_.columns[cell->column].facade, -cell->row); });
        return cells;
    }

    /// A slat that is not proven to be off is sighted in its designed place, so that noise breaks no coverage limit.
    void add(const Cell& cell, const Rays& rays) {
        const Column& column = lattice_.columns[cell.column];
        const SlatFit& fit = fits_[lattice_.index_of(cell)];
        const std::string tag = tag_of(design_.facades[column.facade], cell.row, column.number);
        Sighting sighting{column.facade, cell.row, column.number};
        if (cell.designed && seems_short(cell, lattice_, views_, fits_)) short_.push_back(tag);
        if (fit.type == any_type) {
            if (!cell.designed) return;
            const Absence absence =
                chosen_[column.facade] ? absence_in(cell, lattice_, views_, fits_, rays) : Absence::unknown;
            if (absence == Absence::likely) bare_.push_back(tag);
            if (fit.is_strange && absence == Absence::unknown) strange_.push_back(tag);
            if (absence == Absence::proven) covered_[column.facade] = true;
            if (absence != Absence::proven) sightings_.push_back(sighting);
            return;
        }
        covered_[column.facade] = true;
        sighting.symbol = design_.types[fit.type].symbol;
        const Stance told = fit.is_off ? beyond_tolerance(fit.stance) : Stance{};
        sighting.plan = column.frame.global(told.shift);
        sighting.rotation = angle_of(column.frame.tangent) + told.turn;
        sightings_.push_back(sighting);
        if (fit.is_doubtful) doubtful_.push_back(tag);
        const View& view = views_[lattice_.index_of(cell)];
        const double points = fit.support * view.count / static_cast<double>(view.points.size());
        offsets_.push_back(
            {tag, fit.stance.shift.x, -fit.stance.shift.y, fit.stance.turn, static_cast<std::size_t>(points)});
    }

    /// Leaves out the part of a fault that is within the tolerance.
    [[nodiscard]] Stance beyond_tolerance(Stance stance) const {
        return {length(stance.shift) > tolerance_.distance ? stance.shift : Point2{},
                std::abs(stance.turn) > tolerance_.angle ? stance.turn : 0};
    }

    [[nodiscard]] Alignment alignment() const {
        const Pose& pose = registration_.pose;
        const Point3 origin = registration_.axes(cloud_.origin);
        const Point3 shift = pose.shift - at_height(turned(in_plan(origin), pose.turn), origin.z);
        return auditing::alignment_of({pose.turn, shift}, design_, tolerance_.distance);
    }

    [[nodiscard]] std::vector<std::string> notes(const std::vector<SlatOffset>& offsets) const {
        const Axes& axes = registration_.axes;
        std::vector<std::string> notes{fmt::format(
            "The scan has {}, and was read in {}. A slat that was seen has about {} of them, and they scatter by {}.",
            counted(cloud_.points.size(), "point"), axes.unit,
            grouped_whole(median(each(offsets, [](const SlatOffset& one) { return static_cast<double>(one.points); }))),
            millimetres(scatter_.noise))};
        if (axes.unit == "feet")
            notes.emplace_back("US survey feet would fit as well: that changes the reported shift, and no finding.");
        return notes;
    }

    void add_resolution(Audit& audit) const {
        const auto [shift, turn] = fitter_.resolution(views_, fits_);
        if (shift) audit.checked.push_back(fmt::format("position to about {:.0f} mm", 1000 * *shift));
        if (turn) audit.checked.push_back(fmt::format("rotation to about {:.0f}°", *turn));
        audit.not_checked.push_back(
            shift && turn
                ? fmt::format("Deviations under about {:.0f} mm or {:.0f}° were not checked: at that size, this "
                              "scan shows three of four. More stations and closer points show smaller ones.",
                              1000 * *shift, *turn)
                : "The scan is too thin to check every slat's position and rotation. Scan with closer points.");
        audit.not_checked.emplace_back(
            "Heights, lengths, plumb, the exact profiles and other bodies in the screen were not checked: a scan is "
            "read in plan, cell by cell.");
        if (design_.supports)
            audit.not_checked.emplace_back("The supports were not checked. Coverage takes them as designed.");
        add_survey_errors(audit.not_checked);
    }

    /// The scan's errors and the building's own cannot be told apart.
    void add_survey_errors(std::vector<std::string>& sentences) const {
        const Pose& pose = registration_.pose;
        Point2 reach;
        for (const Cell& cell : lattice_.cells) {
            if (fits_[lattice_.index_of(cell)].type == any_type) continue;
            reach = {std::max(reach.x, length(lattice_.columns[cell.column].frame.origin - in_plan(pose.pivot))),
                     std::max(reach.y, std::abs(cell.heights.low - pose.pivot.z))};
        }
        if (const double off = length(pose.lean) * reach.y; off > 0.003) {
            sentences.push_back(fmt::format(
                "The screen leans by {:.2f}° in the scan, which moves a slat by up to {}. That was taken for the "
                "scanner's levelling, and not checked.",
                degrees(length(pose.lean)), millimetres(off)));
        }
        if (const double off = std::abs(pose.stretch) * reach.x; off > 0.003) {
            sentences.push_back(fmt::format(
                "The screen is {:.3f} % too {} in the scan, which moves a slat by up to {}. That was taken for the "
                "map's scale factor, and not checked.",
                100 * std::abs(pose.stretch), pose.stretch > 0 ? "short" : "long", millimetres(off)));
        }
    }

    void add_gaps(Audit& audit) const {
        std::vector<std::string> names;
        for (std::size_t i = 0; i < covered_.size(); ++i) {
            if (chosen_[i] && !covered_[i]) names.push_back(design_.facades[i].name);
        }
        if (!names.empty()) {
            audit.not_checked.insert(
                audit.not_checked.begin(),
                fmt::format("The scan does not cover {} {}: nothing there was checked.",
                            names.size() > 1 ? "facades" : "facade", wording::first_few(names, 40)));
        }
    }

    /// Whether a slat that was seen has no cell on that side, so that the pattern cannot lie farther that way.
    [[nodiscard]] bool shows_end(int right, int up) const {
        return std::ranges::any_of(lattice_.cells, [&](const Cell& cell) {
            const Cell* next = lattice_.beside(cell, right, up);
            return cell.designed && fits_[lattice_.index_of(cell)].type != any_type &&
                   (next == nullptr || !next->designed);
        });
    }

    void add_loose_ends(Audit& audit) const {
        if (!audit.alignment.moved || audit.offsets.empty()) return;
        if (std::ranges::none_of(views_, [](const View& view) { return view.behind >= 3; })) {
            audit.not_checked.emplace_back(
                "Which side is the outside was not checked, for the scan has no wall: a screen fitted from right to "
                "left could look the same.");
        }
        if (!reference_.has_types) return;
        const bool has_sides = shows_end(-1, 0) && shows_end(1, 0);
        const bool has_levels = shows_end(0, -1) && shows_end(0, 1);
        if (has_sides && has_levels) return;
        audit.not_checked.push_back(
            fmt::format("A shift of the whole pattern by whole {} was not checked: the scan has no slats at {}, so "
                        "their types placed it.",
                        has_levels  ? "columns"
                        : has_sides ? "rows"
                                    : "columns or rows",
                        has_levels  ? "one of the screen's ends or both"
                        : has_sides ? "the screen's top or bottom"
                                    : "some of the screen's edges"));
    }

    void add_scan_faults(Warnings& warnings) const {
        if (scatter_.doubling > 0) {
            warnings.push_back(
                fmt::format("The scan shows faces twice, about {:.0f} mm apart or more, as when its stations are not "
                            "well registered to each other. That hides small deviations, and stations more than 10 mm "
                            "apart can make slats seem misplaced. Register the stations to within 5 mm.",
                            1000 * scatter_.doubling));
        }
        for (std::size_t i = 0; i < used_.size(); ++i) {
            if (used_[i] > 0) continue;
            warnings.push_back(
                fmt::format("{} has no point on any slat, and adds nothing. Check that it has the unit and the "
                            "coordinates of the other files.",
                            cloud_.parts[i].name));
        }
    }

    void add_doubts(Warnings& warnings) const {
        const auto add = [&](const std::vector<std::string>& tags, std::string_view words) {
            if (!tags.empty())
                warnings.push_back(
                    fmt::format("Look at {} on site ({}). {}", counted(tags.size(), "cell"), listed(tags), words));
        };
        add(bare_, "The scan has no slat there, but does not prove that none is. They count as unseen.");
        add(strange_, "The scan has something there that fits no type. They count as unseen.");
        add(short_, "The scan has the slat over only a part of its length. It may be a stump.");
        add(doubtful_, "The slat seems to be out of place, but the scan does not prove it.");
    }

    const Cloud& cloud_;
    const Reference& reference_;
    const Screen& design_;
    const std::vector<bool>& chosen_;
    const Tolerance& tolerance_;
    const std::string& place_;
    Lattice lattice_;
    Registration registration_;
    std::vector<std::size_t> used_;  ///< By part of the cloud: its points at slats.
    std::vector<View> views_;
    Scatter scatter_;
    SlatFitter fitter_;
    std::vector<SlatFit> fits_;
    std::vector<Sighting> sightings_;
    std::vector<SlatOffset> offsets_;
    std::vector<bool> covered_;  ///< By facade.
    std::vector<std::string> bare_;
    std::vector<std::string> strange_;
    std::vector<std::string> doubtful_;
    std::vector<std::string> short_;
};

}  // namespace

Audit audit_cloud(const Cloud& cloud, const Reference& reference, const std::vector<bool>& chosen,
                  const Tolerance& tolerance, const std::string& place, const Progress& progress) {
    progress("Finding the screen in the scan", 0);
    return CloudAudit(cloud, reference, chosen, tolerance, place).run(progress);
}

}  // namespace slatwright::scanning
