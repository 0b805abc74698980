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

/// So that a slat that is out by exactly the tolerance passes.
bool exceeds(double value, double limit) { return std::abs(value) > limit + 1e-6; }

std::string description_of(const Found& found, const Screen& design) {
    const std::string& type = design.types[found.slat.type].name;
    if (!found.has_type) return "a slat";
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

/// What is wrong with one slat: in words for it alone, and in words for many.
struct Faults {
    std::vector<std::string> phrases;
    std::vector<Deviation> deviations;

    /// Both have braces for the amount.
    void add(double metres, std::string_view one, std::string many) {
        phrases.push_back(fmt::format(fmt::runtime(one), millimetres(metres)));
        deviations.push_back({std::move(many), std::abs(metres)});
    }

    void add(double metres, const std::string& words) { add(metres, "{} " + words, "are {} " + words); }
};

/// What only a new part can mend.
void add_faults_of_make(Faults& faults, const Found& found, const Screen& design, const Tolerance& tolerance) {
    constexpr double notches = 0.02;
    if (found.likeness == Likeness::similar &&
        dimensions_of(found.outline) == dimensions_of(design.types[found.slat.type].profile)) {
        faults.add(found.error, "but {} off at its corners", "stray by {} at their corners");
    } else if (found.likeness == Likeness::similar || found.likeness == Likeness::other) {
        faults.deviations.push_back({fmt::format("have another profile, of {}", dimensions_of(found.outline))});
    } else if (found.likeness == Likeness::mirrored) {
        faults.deviations.push_back({"are the mirror image of their type"});
    }
    if (const double excess = found.excess_length; exceeds(excess, tolerance.distance + found.lean / 4)) {
        faults.add(excess, excess < 0 ? "{} too short" : "{} too long",
                   excess < 0 ? "are {} short" : "are {} too long");
    }
    if (exceeds(found.excess_width, tolerance.profile))
        faults.add(found.excess_width, found.excess_width < 0 ? "too narrow" : "too wide");
    if (exceeds(found.warp, tolerance.distance)) {
        faults.add(found.warp, "out of straight");
    } else if (exceeds(found.flare, tolerance.profile)) {
        faults.add(found.flare, "off its profile along its length");
    } else if (found.cut_away > notches) {
        faults.phrases.push_back(fmt::format("with {:.0f} % of its face cut away", 100 * found.cut_away));
        faults.deviations.push_back({"have part of their face cut away"});
    }
}

/// Left and right are as seen from outside.
void add_faults_of_place(Faults& faults, const Found& found, const Slat& designed, const Tolerance& tolerance) {
    if (exceeds(distance(found.slat.position, designed.position), tolerance.distance)) {
        const Point2 shift =
            turned(in_plan(found.slat.position) - in_plan(designed.position), direction(-designed.rotation));
        const auto add = [&](double metres, const char* below, const char* above) {
            if (std::abs(metres) > tolerance.distance / 2) faults.add(metres, metres < 0 ? below : above);
        };
        add(shift.x, "to the left", "to the right");
        add(shift.y, "too far out", "too far in");
        add(found.slat.position.z - designed.position.z, "too low", "too high");
    }
    const double turn = wrapped(found.slat.rotation - designed.rotation);
    if (exceeds(turn, tolerance.angle + 1e-4)) {
        const std::string way = turn < 0 ? "clockwise" : "anticlockwise";
        faults.phrases.push_back(fmt::format("turned {:.1f}° {}", std::abs(turn), way));
        faults.deviations.push_back({"are turned {} " + way, std::abs(turn), true});
    }
    if (exceeds(found.lean, tolerance.distance)) faults.add(found.lean, "out of plumb");
}

Finding finding_at(const Slat& slat, Fault kind, std::string expected, std::string found,
                   std::vector<Deviation> deviations) {
    return {slat.tag,
            kind,
            slat.facade,
            slat.row,
            slat.column,
            slat.position,
            std::move(expected),
            std::move(found),
            std::move(deviations)};
}

std::string expectation_of(const Slat& designed, const Reference& reference) {
    return reference.has_types ? reference.screen.types[designed.type].name : "a slat";
}

std::optional<Finding> judge(const Found& found, const Reference& reference, const Tolerance& tolerance) {
    const Screen& design = reference.screen;
    if (!found.designed) {
        const std::string what = found.likeness == Likeness::unseen ? "a slat" : description_of(found, design);
        return finding_at(found.slat, Fault::extra, "nothing", found.on_facade ? what : what + ", off the facade",
                          {{"are extra"}});
    }
    const Slat& designed = design.slats[*found.designed];
    Faults faults{{description_of(found, design)}};
    add_faults_of_make(faults, found, design, tolerance);
    const bool is_known = found.likeness == Likeness::same || found.likeness == Likeness::similar;
    if (is_known && reference.has_types && found.slat.type != designed.type)
        faults.deviations.push_back({"are of another type"});
    const bool wrong = !faults.deviations.empty();
    add_faults_of_place(faults, found, designed, tolerance);
    if (faults.deviations.empty()) return std::nullopt;
    return finding_at(found.slat, wrong ? Fault::wrong_type : Fault::misplaced, expectation_of(designed, reference),
                      fmt::format("{}", fmt::join(faults.phrases, ", ")), std::move(faults.deviations));
}

}  // namespace

std::string millimetres(double metres) {
    const double value = 1000 * std::abs(metres);
    return value < 9.95 ? fmt::format("{:.1f} mm", value) : grouped(std::llround(value)) + " mm";
}

Audit compared(const std::vector<Found>& found, const Reference& reference, const Tolerance& tolerance,
               const Bystanders& bystanders) {
    const Screen& design = reference.screen;
    Audit audit = measured(design, found, blank_of(design), bystanders);
    audit.findings = bystanders.findings;
    audit.rails = bystanders.rails;
    audit.brackets = bystanders.brackets;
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
            audit.findings.push_back(
                finding_at(slat, Fault::missing, expectation_of(slat, reference), "nothing", {{"are missing"}}));
        } else if (by_cell[i]->likeness == Likeness::unseen) {
            audit.unseen.push_back(slat.tag);
        }
    }
    // A text that `robust` has mended is intact, so without the design's types only its corrections show a wrong slat.
    for (const Correction& wrong :
         audit.reading && !reference.has_types ? audit.reading->corrections : std::vector<Correction>{}) {
        const auto name_of_type = [&](char symbol) {
            return design.types.at(alphabet_of(design.types).find(symbol)).name;
        };
        audit.findings.push_back(finding_at(slat_in(design, wrong.facade, wrong.row, wrong.column), Fault::wrong_type,
                                            name_of_type(wrong.meant), name_of_type(wrong.seen),
                                            {{"are of another type"}}));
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
