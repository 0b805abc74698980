#include "geometry/audit/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "geometry/audit/motion.hpp"
#include "geometry/audit/shape.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace auditing {
namespace {

using Phrases = std::vector<std::string>;

/// So that a slat that is out by exactly the tolerance passes.
bool exceeds(double value, double limit) { return std::abs(value) > limit + 1e-6; }

std::string millimetres(double metres) {
    const double value = 1000 * std::abs(metres);
    return value < 9.95 ? fmt::format("{:.1f} mm", value) : grouped(std::llround(value)) + " mm";
}

std::string description_of(const Found& found, const Screen& design) {
    const std::string& type = design.types[found.slat.type].name;
    switch (found.likeness) {
        case Likeness::similar:
            return fmt::format("a {} profile like {}", dimensions_of(found.outline), type);
        case Likeness::mirrored:
            return fmt::format("the mirror image of {}", type);
        case Likeness::other:
            return fmt::format("an unknown {} profile", dimensions_of(found.outline));
        default:
            return type;
    }
}

/// What only a new part can mend.
Phrases faults_of_make(const Found& found, const Tolerance& tolerance) {
    Phrases phrases;
    if (exceeds(found.excess_length, tolerance.distance + found.lean / 4)) {
        phrases.push_back(millimetres(found.excess_length) + (found.excess_length < 0 ? " too short" : " too long"));
    }
    if (exceeds(found.warp, tolerance.distance)) phrases.push_back(millimetres(found.warp) + " out of straight");
    return phrases;
}

/// Left and right are as seen from outside.
Phrases faults_of_place(const Found& found, const Slat& designed, const Tolerance& tolerance) {
    Phrases phrases;
    if (exceeds(distance(found.slat.position, designed.position), tolerance.distance)) {
        const Point2 shift =
            turned(in_plan(found.slat.position) - in_plan(designed.position), direction(-designed.rotation));
        const auto add = [&](double metres, const char* below, const char* above) {
            if (std::abs(metres) > tolerance.distance / 2) {
                phrases.push_back(fmt::format("{} {}", millimetres(metres), metres < 0 ? below : above));
            }
        };
        add(shift.x, "to the left", "to the right");
        add(shift.y, "too far out", "too far in");
        add(found.slat.position.z - designed.position.z, "too low", "too high");
    }
    const double turn = wrapped(found.slat.rotation - designed.rotation);
    if (exceeds(turn, tolerance.angle + 1e-4)) {
        phrases.push_back(fmt::format("turned {:.1f}° {}", std::abs(turn), turn < 0 ? "clockwise" : "anticlockwise"));
    }
    if (exceeds(found.lean, tolerance.distance)) phrases.push_back(millimetres(found.lean) + " out of plumb");
    return phrases;
}

Finding finding_at(const Slat& slat, Fault kind, std::string expected, std::string found) {
    return {slat.tag, kind, slat.facade, slat.row, slat.column, slat.position, std::move(expected), std::move(found)};
}

std::string expectation_of(const Slat& designed, const Reference& reference) {
    return reference.has_types ? reference.screen.types[designed.type].name : "a slat";
}

std::optional<Finding> judge(const Found& found, const Reference& reference, const Tolerance& tolerance) {
    const Screen& design = reference.screen;
    if (!found.designed) {
        const std::string what = found.likeness == Likeness::unseen ? "a slat" : description_of(found, design);
        return finding_at(found.slat, Fault::extra, "nothing", found.on_facade ? what : what + ", off the facade");
    }
    const Slat& designed = design.slats[*found.designed];
    Phrases phrases = faults_of_make(found, tolerance);
    const bool wrong = !phrases.empty() || (found.likeness != Likeness::same && found.likeness != Likeness::unseen) ||
                       (reference.has_types && found.slat.type != designed.type);
    for (std::string& phrase : faults_of_place(found, designed, tolerance)) phrases.push_back(std::move(phrase));
    if (!wrong && phrases.empty()) return std::nullopt;
    phrases.insert(phrases.begin(), description_of(found, design));
    return finding_at(found.slat, wrong ? Fault::wrong_type : Fault::misplaced, expectation_of(designed, reference),
                      fmt::format("{}", fmt::join(phrases, ", ")));
}

}  // namespace

Audit compared(const std::vector<Found>& found, const Reference& reference, const Tolerance& tolerance) {
    const Screen& design = reference.screen;
    Audit audit = measured(design, found, blank_of(design));
    audit.compared = true;
    audit.tolerance = tolerance;
    audit.sequence = sequence_found(found, design);
    if (reference.key != nullptr && reference.key->has_text) audit.reading = decode(audit.sequence, *reference.key);

    std::vector<const Found*> by_cell(design.slats.size());
    for (const Found& one : found) {
        if (one.designed) by_cell[*one.designed] = &one;
        if (auto finding = judge(one, reference, tolerance)) audit.findings.push_back(std::move(*finding));
    }
    for (std::size_t i = 0; i < by_cell.size(); ++i) {
        const Slat& slat = design.slats[i];
        if (by_cell[i] == nullptr) {
            audit.findings.push_back(finding_at(slat, Fault::missing, expectation_of(slat, reference), "nothing"));
        } else if (by_cell[i]->likeness == Likeness::unseen) {
            audit.unseen.push_back(slat.tag);
        }
    }
    std::ranges::stable_sort(audit.findings, {}, [](const Finding& finding) {
        return std::tuple(finding.facade, -finding.row, finding.column, finding.kind);
    });
    return audit;
}

}  // namespace auditing

std::string_view name_of(Fault fault) {
    constexpr std::array<std::string_view, 4> names{"missing", "extra", "wrong_type", "misplaced"};
    return names.at(static_cast<std::size_t>(fault));
}

bool passed(const Audit& audit) {
    const bool garbled = audit.reading && !audit.reading->intact && audit.unseen.empty();
    return audit.unseen.size() < audit.screen.slats.size() && audit.findings.empty() && audit.model_faults.empty() &&
           audit.coverage.passed && !garbled;
}

}  // namespace slatwright
