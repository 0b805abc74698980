#include "geometry/audit/designed_supports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "geometry/audit/section.hpp"

namespace slatwright::auditing {
namespace {

using supports::PartKind;

/// Metres. A body that is farther from a support's place is not taken for it.
constexpr double farthest_stray = 0.25;

Point3 middle_of(const Space& space) { return 0.5 * (space.low + space.high); }

}  // namespace

DesignedSupports::DesignedSupports(const AlignedBodies& model, const Target& target)
    : design_(target.reference.screen),
      tolerance_(target.tolerance.distance),
      designed_(supports::pieces_of(design_)),
      gaps_(designed_.pieces.size(), 1e9),
      is_support_(model.bodies.count()) {
    if (designed_.pieces.empty()) return;
    std::vector<Space> middles;
    for (const supports::Piece& piece : designed_.pieces) {
        const supports::PieceShape& shape = designed_.shapes[piece.shape];
        const Point2 middle = centre_of(bounds(placed(shape.plan, piece.rotation, in_plan(piece.position))));
        middles.push_back(around(at_height(middle, piece.position.z + shape.height / 2)));
    }
    for (const SlatType& type : design_.types) {
        if (!target.reference.has_types) any_plates_.push_back(placed(supports::end_plate_of(type), type.angle));
    }
    const SpaceIndex index(middles);
    for (std::size_t body = 0; body < is_support_.size(); ++body) match(model[body], body, index);
}

std::optional<double> DesignedSupports::gap_to(const Placed& body, const supports::Piece& piece,
                                               const Polygon& shape) const {
    const double height = designed_.shapes[piece.shape].height;
    if (std::abs(body.size().z - height) > std::min(tolerance_, height)) return std::nullopt;
    const Polygon plan = placed(shape, piece.rotation, in_plan(piece.position));
    const Point2 excess = in_plan(body.size()) - size_of(bounds(plan));
    if (std::max(std::abs(excess.x), std::abs(excess.y)) > tolerance_) return std::nullopt;
    const Point3 shift = middle_of(body.space) - at_height(centre_of(bounds(plan)), piece.position.z + height / 2);
    const auto is_inside = [&](Point3 point) { return distance_outside(plan, in_plan(point - shift)) < tolerance_; };
    return std::ranges::all_of(body.points, is_inside) ? std::optional(norm(shift)) : std::nullopt;
}

void DesignedSupports::match(const Placed& body, std::size_t index, const SpaceIndex& middles) {
    std::pair<double, std::size_t> nearest{1e9, 0};
    for (const std::size_t i : middles.overlapping(around(middle_of(body.space), farthest_stray, farthest_stray))) {
        const supports::Piece& piece = designed_.pieces[i];
        const supports::PieceShape& shape = designed_.shapes[piece.shape];
        const bool may_be_any = shape.part.kind == PartKind::end_plate && !any_plates_.empty();
        for (const Polygon& plan : may_be_any ? std::span<const Polygon>(any_plates_) : std::span(&shape.plan, 1))
            nearest = std::min(nearest, {gap_to(body, piece, plan).value_or(1e9), i});
    }
    const auto [gap, piece] = nearest;
    if (gap > farthest_stray || gaps_[piece] <= tolerance_) return;
    is_support_[index] = true;
    gaps_[piece] = std::min(gaps_[piece], gap);
}

Finding DesignedSupports::finding_for(std::size_t index) const {
    const supports::Piece& piece = designed_.pieces[index];
    const supports::PieceShape& shape = designed_.shapes[piece.shape];
    const Facade& facade = design_.facades[piece.facade];
    const bool is_missing = gaps_[index] > farthest_stray;
    Finding finding{.tag = piece.tag,
                    .kind = is_missing ? Fault::missing : Fault::misplaced,
                    .facade = piece.facade,
                    .row = row_at(facade, piece.position.z - facade.base + 1e-4),
                    .position = piece.position,
                    .expected = shape.name,
                    .found = is_missing ? "nothing of its shape and turn"
                                        : fmt::format("{}, {} out of place", shape.name, millimetres(gaps_[index]))};
    const Supports& supports = *design_.supports;
    const double along = shape.part.kind == PartKind::bracket ? supports.brackets[piece.index].along : 0;
    finding.column = shape.part.kind == PartKind::rail      ? supports.rails[piece.index].first_column
                     : shape.part.kind == PartKind::bracket ? column_at(facade, along)
                                                            : design_.slats[piece.index].column;
    return finding;
}

void DesignedSupports::judge(Audit& audit, bool is_fused) const {
    std::set<std::string> faulty;
    for (const Finding& finding : audit.findings) {
        if (finding.kind != Fault::extra) faulty.insert(finding.tag);
    }
    for (const auto& [kind, name, others] : {std::tuple{PartKind::rail, "rails", &audit.rails},
                                             {PartKind::bracket, "brackets", &audit.brackets},
                                             {PartKind::end_plate, "end plates", nullptr}}) {
        std::vector<std::size_t> own;
        for (std::size_t i = 0; i < gaps_.size(); ++i) {
            if (designed_.shapes[designed_.pieces[i].shape].part.kind == kind) own.push_back(i);
        }
        if (own.empty()) continue;
        const auto seen = static_cast<std::size_t>(
            std::ranges::count_if(own, [&](std::size_t i) { return gaps_[i] <= farthest_stray; }));
        if (is_fused || (seen == 0 && (others == nullptr || *others == 0))) {
            audit.not_checked.push_back(
                fmt::format("The design's {} were not checked: the model {}. Coverage takes them as designed.", name,
                            is_fused ? "has slats fused with other parts" : "has none"));
            continue;
        }
        audit.checked.emplace_back(name);
        for (const std::size_t i : own) {
            const bool goes_with_slat =
                kind == PartKind::end_plate && faulty.contains(design_.slats[designed_.pieces[i].index].tag);
            if (gaps_[i] > tolerance_ + 1e-6 && !goes_with_slat) audit.findings.push_back(finding_for(i));
        }
        if (others != nullptr) *others = std::max(*others, seen);
    }
    std::ranges::stable_sort(audit.findings, {}, [](const Finding& finding) {
        return std::tuple(finding.facade, -finding.row, finding.column);
    });
}

}  // namespace slatwright::auditing
