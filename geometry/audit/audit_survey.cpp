#include <algorithm>
#include <tuple>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/motion.hpp"
#include "geometry/audit/shape.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

using namespace auditing;

std::optional<std::size_t> designed_at(const Sighting& sighting, const Screen& design) {
    const auto cell = [](const auto& it) { return std::tuple(std::size_t{it.facade}, -it.row, it.column); };
    const auto slat = std::ranges::lower_bound(design.slats, cell(sighting), {}, cell);
    if (slat == design.slats.end() || cell(*slat) != cell(sighting)) return std::nullopt;
    return slat - design.slats.begin();
}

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

Motion motion_of(const std::vector<Sighting>& sightings, const Screen& design, double tolerance) {
    std::vector<Pair> pairs;
    for (const Sighting& sighting : sightings) {
        const auto designed = sighting.position ? designed_at(sighting, design) : std::nullopt;
        if (designed) pairs.push_back({*sighting.position, design.slats[*designed].position});
    }
    // A few places prove no shift of the whole: they are more likely those that were measured because they are off.
    return 2 * pairs.size() > sightings.size() && pairs.size() > 2 ? fit_majority(pairs, {}, tolerance) : Motion{};
}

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
    const Screen& design = reference.screen;
    const std::string alphabet = alphabet_of(design.types);
    const Motion motion = motion_of(sightings, design, tolerance.distance);
    // Where the design's types are not known, an unseen slat must not be what breaks a limit.
    const auto narrowest = std::ranges::min_element(design.types, {}, slatwright::width) - design.types.begin();

    std::vector<Found> found;
    std::vector<bool> taken(design.slats.size());
    for (const Sighting& sighting : sightings) {
        Found one = in_cell(sighting, design);
        const std::size_t type = alphabet.find(sighting.symbol);
        if (type != std::string::npos) {
            one.slat.type = static_cast<std::uint8_t>(type);
        } else if (one.designed) {
            one.likeness = Likeness::unseen;
            if (!reference.has_types) one.slat.type = static_cast<std::uint8_t>(narrowest);
        } else {
            continue;  // Nothing was seen where nothing belongs.
        }
        if (one.designed && taken[*one.designed]) one.designed.reset();
        if (one.designed) taken[*one.designed] = true;
        if (sighting.position) one.slat.position = motion(*sighting.position);
        if (sighting.rotation) {
            const double turn = wrapped(*sighting.rotation + angle_of(motion.turn) - one.slat.rotation);
            if (std::abs(turn) > rounding_of_turns) one.slat.rotation += turn;
        }
        // Whoever corrects a slat's type is apt to leave its angle, so that counts only beside the designed type.
        if (sighting.angle && one.designed && reference.has_types && type == design.slats[*one.designed].type) {
            const double turn = wrapped(*sighting.angle - design.types[type].angle);
            if (std::abs(turn) > 0.5) one.slat.rotation += turn;  // A spreadsheet may round to whole degrees.
        }
        if (sighting.length) one.excess_length = *sighting.length - design.facades[sighting.facade].grid.slat_height;
        found.push_back(std::move(one));
    }
    Audit audit = compared(found, reference, tolerance);
    audit.alignment = alignment_of(motion, design, tolerance.distance);
    return audit;
}

}  // namespace slatwright
