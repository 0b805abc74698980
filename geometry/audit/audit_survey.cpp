#include <fmt/core.h>

#include <algorithm>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/motion.hpp"
#include "geometry/audit/shape.hpp"
#include "geometry/audit/survey_frame.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

using namespace auditing;

/// As it would stand if it were where it belongs.
Found in_cell(const Sighting& sighting, const Screen& design) {
    const Facade& facade = design.facades[sighting.facade];
    Found found{.designed = designed_at(sighting, design)};
    if (found.designed) {
        found.slat = design.slats[*found.designed];
        return found;
    }
    const int row = std::clamp(sighting.row, 1, std::max(facade.rows, 1));
    const int column = std::clamp(sighting.column, 1, std::max(facade.columns, 1));
    found.slat = slat_in(design, sighting.facade, row, column);
    found.slat.tag = tag_of(facade, sighting.row, sighting.column);
    found.on_facade =
        sighting.row == row && sighting.column == column && row <= facade.rows && column <= facade.columns;
    return found;
}

/// The motion that takes the survey onto the design, in plan and in height apart.
Motion motion_of(const std::vector<Sighting>& sightings, const Screen& design, double tolerance) {
    std::vector<Pair> plans;
    std::vector<Pair> levels;
    for (const Sighting& sighting : sightings) {
        const auto designed = designed_at(sighting, design);
        if (!designed) continue;
        const Point3 place = design.slats[*designed].position;
        if (const auto plan = plan_of(sighting)) plans.push_back({at_height(*plan, 0), at_height(in_plan(place), 0)});
        if (const auto level = level_of(sighting)) levels.push_back({{0, 0, *level - place.z}, {}});
    }
    // A few places prove no shift of the whole: they are more likely those that were measured because they are off.
    const auto fit = [&](const std::vector<Pair>& pairs) {
        const bool is_far = !pairs.empty() && distance(pairs[0].found, pairs[0].designed) > 10;
        return is_far || (2 * pairs.size() > sightings.size() && pairs.size() > 2) ? fit_majority(pairs, {}, tolerance)
                                                                                   : Motion{};
    };
    Motion motion = fit(plans);
    motion.shift.z = fit(levels).shift.z;
    return motion;
}

/// Holds sightings against their cells, and keeps count of what they tell.
class SurveyReader {
public:
    SurveyReader(const std::vector<Sighting>& sightings, const Reference& reference, const Tolerance& tolerance)
        : sightings_(sightings),
          reference_(reference),
          design_(reference.screen),
          tolerance_(tolerance),
          motion_(motion_of(sightings, design_, tolerance.distance)),
          turn_(turn_of_rotations()) {}

    Audit run() && {
        const std::string alphabet = alphabet_of(design_.types);
        // Where the design's types are not known, an unseen slat must not be what breaks a limit.
        const auto narrowest = std::ranges::min_element(design_.types, {}, slatwright::width) - design_.types.begin();
        std::vector<Found> found;
        std::vector<bool> taken(design_.slats.size());
        for (const Sighting& sighting : sightings_) {
            Found one = in_cell(sighting, design_);
            const std::size_t type = alphabet.find(sighting.symbol);
            if (type != std::string::npos) {
                one.slat.type = static_cast<std::uint8_t>(type);
            } else if (one.designed || !sighting.has_type) {
                one.has_type = sighting.has_type;
                if (sighting.has_type) one.likeness = Likeness::unseen;
                if (!reference_.has_types) one.slat.type = static_cast<std::uint8_t>(narrowest);
            } else {
                continue;  // Nothing was seen where nothing belongs.
            }
            if (one.designed && taken[*one.designed]) one.designed.reset();
            if (one.designed) taken[*one.designed] = true;
            add_place(one, sighting);
            add_shape(one, sighting);
            if (one.likeness != Likeness::unseen) count(sighting);
            found.push_back(std::move(one));
        }
        Audit audit = compared(found, reference_, tolerance_);
        audit.alignment = alignment_of(motion_, design_, tolerance_.distance);
        account_for(audit);
        return audit;
    }

private:
    /// Whoever moves a schedule onto a map is apt to turn the coordinates and leave the rotations.
    [[nodiscard]] double turn_of_rotations() const {
        const auto agreeing = [&](double turn) {
            return std::ranges::count_if(sightings_, [&](const Sighting& one) {
                const auto designed = one.rotation ? designed_at(one, design_) : std::nullopt;
                return designed &&
                       std::abs(wrapped(*one.rotation + turn - design_.slats[*designed].rotation)) <= tolerance_.angle;
            });
        };
        return agreeing(0) > agreeing(angle_of(motion_.turn)) ? 0 : angle_of(motion_.turn);
    }

    void add_place(Found& one, const Sighting& sighting) const {
        Point3& position = one.slat.position;
        const Point3 designed = position;
        if (const auto plan = plan_of(sighting))
            position = at_height(in_plan(motion_(at_height(*plan, 0))), position.z);
        if (const auto level = level_of(sighting)) position.z = *level + motion_.shift.z;
        if (!sighting.along) return;
        // Of two columns that tell the same, the one that was changed counts.
        const Point2 tangent = direction(one.slat.rotation);
        const double aside =
            *sighting.along - centre_of(cell_of(design_.facades[one.slat.facade], 1, one.slat.column)).x;
        const double known = dot(in_plan(position - designed), tangent);
        if (std::abs(aside) > std::abs(known) + rounding) position = position + at_height((aside - known) * tangent, 0);
    }

    void add_shape(Found& one, const Sighting& sighting) const {
        const SlatType& type = design_.types[one.slat.type];
        const double wall = one.slat.rotation;
        if (sighting.rotation) {
            const double turn = wrapped(*sighting.rotation + turn_ - one.slat.rotation);
            if (std::abs(turn) > rounding_of_turns) one.slat.rotation += turn;
        }
        if (sighting.length) one.excess_length = *sighting.length - slat_length(design_, one.slat);
        // Whoever corrects a slat's type is apt to leave its angle and width, so those count only beside the designed
        // type.
        const bool as_designed =
            one.designed && reference_.has_types && one.slat.type == design_.slats[*one.designed].type;
        if (!as_designed && (reference_.has_types || !one.has_type || one.likeness == Likeness::unseen)) return;
        if (sighting.angle) {
            const double turn = wrapped(*sighting.angle - type.angle);
            if (std::abs(turn) > 0.5) one.slat.rotation += turn;  // A spreadsheet may round to whole degrees.
        }
        // A spreadsheet may round to centimetres.
        const double designed = slatwright::width(type);
        if (sighting.width && std::abs(*sighting.width - designed) > tolerance_.profile &&
            std::abs(*sighting.width - rounded(designed, 100)) > 1e-9) {
            one.excess_width = std::max(0., *sighting.width) -
                               size_of(bounds(placed(turned_profile(type), one.slat.rotation - wall))).x;
        }
    }

    void count(const Sighting& one) {
        ++seen_;
        const std::array told{one.has_type, plan_of(one).has_value(), level_of(one).has_value(),
                              one.rotation || one.angle, one.length.has_value()};
        for (std::size_t i = 0; i < told.size(); ++i) untold_[i] += told[i] ? 0 : 1;
    }

    void account_for(Audit& audit) const {
        constexpr std::array<std::pair<std::string_view, std::string_view>, 5> aspects{
            {{"type", "type or symbol"},
             {"position", "x and y"},
             {"height", "z"},
             {"rotation", "rotation or angle"},
             {"length", "length"}}};
        for (std::size_t i = 0; i < aspects.size() && seen_ > 0; ++i) {
            std::string name(aspects[i].first);
            if (untold_[i] == 0 && (i > 0 || reference_.has_types)) audit.checked.push_back(name);
            if (untold_[i] == 0) continue;
            name[0] = static_cast<char>(name[0] - 'a' + 'A');
            audit.not_checked.push_back(
                fmt::format("{} was not checked for {} of the {}: the survey gives no {}.", name,
                            untold_[i] == seen_ ? "any" : grouped(static_cast<std::int64_t>(untold_[i])),
                            counted(seen_, "slat"), aspects[i].second));
        }
        if (seen_ > 0 && std::ranges::all_of(sightings_, [](const Sighting& one) { return one.width.has_value(); }))
            audit.checked.emplace_back("width");
        if (untold_[0] > 0) {
            audit.not_checked.push_back(fmt::format("Without its type, coverage takes a slat {}{}.",
                                                    reference_.has_types ? "as designed" : "for the narrowest",
                                                    audit.reading ? ", and the text was not checked" : ""));
            audit.reading.reset();
        }
        audit.not_checked.emplace_back(
            "Profiles, straightness and other bodies in the screen were not checked: a survey does not show them.");
        if (design_.supports)
            audit.not_checked.emplace_back("The supports were not checked. Coverage takes them as designed.");
        if (turn_ != angle_of(motion_.turn)) {
            audit.notes.emplace_back(
                "The coordinates are turned against the design, but the rotation column was not turned with them. It "
                "was read in the design's directions.");
        }
    }

    const std::vector<Sighting>& sightings_;
    const Reference& reference_;
    const Screen& design_;
    const Tolerance& tolerance_;
    Motion motion_;
    double turn_;  ///< Takes the survey's rotations to the design's.
    std::size_t seen_ = 0;
    std::array<std::size_t, 5> untold_{};  ///< Seen slats without a type, a plan, a level, a rotation and a length.
};

}  // namespace

std::vector<Sighting> sightings_of(const Sequence& sequence) {
    std::vector<Sighting> sightings;
    for (std::size_t facade = 0; facade < sequence.size(); ++facade) {
        int row = static_cast<int>(sequence[facade].rows.size());
        for (const std::string& cells : sequence[facade].rows) {
            for (std::size_t i = 0; i < cells.size(); ++i) {
                if (cells[i] != empty_cell) sightings.push_back({facade, row, static_cast<int>(i) + 1, cells[i]});
            }
            --row;
        }
    }
    return sightings;
}

Audit audit_survey(const std::vector<Sighting>& sightings, const Reference& reference, const Tolerance& tolerance) {
    return SurveyReader(sightings, reference, tolerance).run();
}

}  // namespace slatwright
