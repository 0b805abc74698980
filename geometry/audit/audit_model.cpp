#include <fmt/core.h>

#include <algorithm>

#include "geometry/audit/aligner.hpp"
#include "geometry/audit/assignment.hpp"
#include "geometry/audit/designed_supports.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

using namespace auditing;

/// A score at which no other placing is worth looking for.
constexpr double convincing = 0.97;

/// The frame in which most bodies are the size of a slat. The file's own wins unless it is far behind.
Frame frame_for(const std::vector<Point3>& sizes, const Target& target) {
    const auto count = [&](const Frame& frame) {
        return std::ranges::count_if(sizes, [&](Point3 size) {
            const Point3 framed = frame(size);
            const double width = length(in_plan(framed));
            return std::abs(framed.z / target.length_near(framed.z) - 1) < 0.01 && width < 3 * target.radius &&
                   width > target.radius / 4;
        });
    };
    Frame best;
    auto most = 8 * count(best);
    for (const bool y_up : {false, true}) {
        // The ratios of millimetres, centimetres, inches, feet and metres.
        for (const double ratio : {1., 1000., 100., 10., 25.4, 304.8, 2.54, 30.48, 12., 1 / 0.0254, 1 / 0.3048}) {
            for (const double scale : {ratio, 1 / ratio}) {
                const Frame frame{scale, y_up};
                if (const auto bodies = count(frame); bodies > most) std::tie(best, most) = std::pair(frame, bodies);
            }
        }
    }
    return best;
}

std::vector<std::string> faults_of(const Frame& frame) {
    std::vector<std::string> faults;
    if (frame.scale != 1) {
        faults.push_back(fmt::format("The model is {:.4g} times too {}: its length unit is wrong.",
                                     std::max(frame.scale, 1 / frame.scale), frame.scale < 1 ? "large" : "small"));
    }
    if (frame.y_up) faults.emplace_back("The model lies on its side: its Y axis points up, where Z should.");
    if (frame.mirrored) faults.emplace_back("The model is a mirror image of the design.");
    return faults;
}

/// The model in one frame, where it fits best.
struct Attempt {
    Frame frame;
    std::vector<Prism> prisms;
    Placing placing;
    double chance = 0;
    bool is_certain = false;
    bool is_ambiguous = false;  ///< Another placing is as good, and only the design's types could tell.
};

bool spells_message(const std::vector<Prism>& prisms, const Placing& placing, const Target& target) {
    const Reference& reference = target.reference;
    return decode(sequence_found(assign(prisms, placing.motion, target), reference.screen), *reference.key).intact;
}

/// Without the design's types, the message's checksum chooses between the ways in which a symmetric layout fits.
void choose_by_checksum(Attempt& attempt, const std::vector<Placing>& placings, const Target& target) {
    const Point3 somewhere = attempt.prisms.front().foot;
    for (const Placing& placing : placings) {
        if (placing.score < placings.front().score - 0.02) break;
        const bool is_another =
            distance(placing.motion(somewhere), attempt.placing.motion(somewhere)) > target.grid.pitch / 2;
        attempt.is_ambiguous = attempt.is_ambiguous || (is_another && placing.score >= attempt.placing.score);
        if (spells_message(attempt.prisms, placing, target)) {
            attempt.placing = placing;
            attempt.is_certain = true;
            return;
        }
    }
}

std::optional<Attempt> attempt_in(const Frame& frame, const Bodies& bodies, const Target& target) {
    Attempt attempt{frame, bodies.prisms(frame, &target)};
    std::vector<const Prism*> slats = likely_slats(attempt.prisms, target);
    if (slats.empty()) return std::nullopt;

    const Reference& reference = target.reference;
    const bool by_checksum = !reference.has_types && reference.key != nullptr && reference.key->has_text;
    const Aligner aligner(std::move(slats), target);
    attempt.placing = aligner.in_place();
    attempt.chance = reference.has_types ? aligner.chance() : 0;
    attempt.is_certain =
        attempt.placing.score > convincing && (!by_checksum || spells_message(attempt.prisms, attempt.placing, target));
    if (attempt.is_certain && reference.has_types) return attempt;
    if (attempt.is_certain && (by_checksum || attempt.placing.score == 1)) return attempt;

    const std::vector<Placing> placings = aligner.search();
    if (!placings.empty() && placings.front().score > attempt.placing.score + attempt.chance) {
        attempt.placing = placings.front();
    }
    attempt.is_certain = !by_checksum && attempt.placing.score > convincing;
    if (by_checksum) choose_by_checksum(attempt, placings, target);
    return attempt;
}

std::optional<Attempt> best_attempt(const Bodies& bodies, Frame frame, const Target& target) {
    std::optional<Attempt> plain = attempt_in(frame, bodies, target);
    if (plain && plain->is_certain) return plain;
    frame.mirrored = true;
    std::optional<Attempt> image = attempt_in(frame, bodies, target);
    if (!image) return plain;
    // A few slats match some part of a mirrored design by chance.
    const bool proven = image->is_certain && !target.reference.has_types;
    const double to_beat = plain ? plain->placing.score + plain->chance : 0;
    return proven || image->placing.score > std::max(to_beat, 0.9) ? image : plain;
}

void account_for(Audit& audit, const Bystanders& bystanders, const Reference& reference) {
    audit.checked = {"profile", "length", "position", "rotation"};
    if (reference.has_types) audit.checked.insert(audit.checked.begin(), "type");
    if (reference.screen.supports && audit.rails + audit.brackets > 0) {
        audit.notes.push_back(
            fmt::format("The screen has {} and {} that are not as designed. Coverage counts what they hide too.",
                        counted(audit.rails, "rail"), counted(audit.brackets, "bracket")));
    } else if (audit.rails + audit.brackets > 0) {
        audit.notes.push_back(fmt::format("The screen has {} and {}. Coverage counts what they hide.",
                                          counted(audit.rails, "rail"), counted(audit.brackets, "bracket")));
        audit.not_checked.emplace_back(
            "The rails and brackets were not checked: they were only told from other bodies by their size and place.");
    }
    if (bystanders.before > 0) {
        audit.not_checked.push_back(
            fmt::format("The shade of {} of the building, behind or before the slats, was not counted.",
                        counted(bystanders.before, "part")));
    }
    audit.not_checked.emplace_back("Materials, finishes and the inside of hollow slats were not checked.");
}

}  // namespace

Audit audit_model(const Model& model, const Reference& reference, const Tolerance& tolerance, std::string_view place) {
    if (reference.screen.slats.empty()) {
        throw InputError(fmt::format("The design has no slats to hold {} against.", place));
    }
    const Target target(reference, tolerance);
    const Bodies bodies(model);
    const std::vector<Point3> sizes = bodies.sizes();
    Attempt attempt = best_attempt(bodies, frame_for(sizes, target), target).value_or(Attempt{});
    const AlignedBodies aligned{bodies, attempt.frame, attempt.placing.motion};
    const DesignedSupports supports(aligned, target);
    std::erase_if(attempt.prisms, [&](const Prism& prism) { return supports.bodies()[prism.body]; });
    std::vector<Found> found = assign(attempt.prisms, attempt.placing.motion, target);
    if (std::ranges::none_of(found, [](const Found& one) { return one.designed.has_value(); })) {
        throw InputError(fmt::format(
            "{} holds no slats of this design: none of its {} bodies stands in a cell and is an upright {:g} m long "
            "with a profile like {}. Check that the export includes the slats, and that it is this project's.",
            place, grouped(std::ssize(sizes)), target.grid.slat_height,
            dimensions_of(reference.screen.types.front().profile)));
    }
    trace_slats(found, aligned, reference.screen);
    const Bystanders bystanders = explain_the_rest(found, aligned, target, supports.bodies());
    Audit audit = compared(found, reference, tolerance, bystanders);
    account_for(audit, bystanders, reference);
    supports.judge(audit, std::ranges::any_of(found, [](const Found& one) { return one.prism->is_fused; }));
    audit.alignment = alignment_of(attempt.placing.motion, reference.screen, tolerance.distance);
    audit.model_faults = faults_of(attempt.frame);
    std::vector<bool> holds_slat(bodies.count());
    for (const Found& one : found) holds_slat[one.prism->body] = true;
    audit.other_shapes = std::ranges::count(holds_slat, false);
    if (attempt.is_ambiguous && !attempt.is_certain && audit.alignment.moved) {
        audit.warnings.emplace_back(
            "The model fits the layout in several ways, and the checksum confirms none. The least turned one was "
            "taken, so the text may be out of order. An audit with the project can tell.");
    }
    return audit;
}

}  // namespace slatwright
