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

Polygon plan_in_place(const supports::Pieces& all, std::size_t index) {
    const supports::Piece& piece = all.pieces[index];
    return placed(all.shapes[piece.shape].plan, piece.rotation, in_plan(piece.position));
}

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
        const auto [low, high] = bounds(plan_in_place(designed_, spaces_.size()));
        spaces_.push_back({at_height(low, piece.position.z),
                           at_height(high, piece.position.z + designed_.shapes[piece.shape].height)});
        middles.push_back(around(middle_of(spaces_.back())));
    }
    const SpaceIndex index(middles);
    for (std::size_t body = 0; body < is_support_.size(); ++body) match(model[body], body, index);
}

void DesignedSupports::match(const Placed& body, std::size_t index, const SpaceIndex& middles) {
    const Point3 middle = middle_of(body.space);
    std::pair<double, std::size_t> nearest{1e9, 0};
    for (const std::size_t piece : middles.overlapping(around(middle, farthest_stray, farthest_stray))) {
        const supports::PieceShape& shape = designed_.shapes[designed_.pieces[piece].shape];
        const Point3 excess = body.size() - (spaces_[piece].high - spaces_[piece].low);
        const Point3 shift = middle - middle_of(spaces_[piece]);
        // The plates of a key's layout are all of the first type, so only their places can be held against it.
        const bool is_plate = shape.kind == PartKind::end_plate;
        const double room = is_plate ? 2 * radius_of(shape.plan) + design_.facades[0].grid.pitch / 2 : tolerance_;
        if (std::abs(excess.z) > std::min(tolerance_, shape.height) ||
            std::max(std::abs(excess.x), std::abs(excess.y)) > room)
            continue;
        const Polygon plan = placed(plan_in_place(designed_, piece), 0, in_plan(shift));
        const auto is_inside = [&](Point3 point) { return distance_outside(plan, in_plan(point)) < tolerance_; };
        if (!is_plate && !std::ranges::all_of(body.points, is_inside)) continue;
        const bool covers_axis = is_plate && near({in_plan(body.space.low), in_plan(body.space.high)},
                                                  bounds({in_plan(designed_.pieces[piece].position)}), 0);
        nearest = std::min(nearest, {covers_axis ? std::abs(shift.z) : norm(shift), piece});
    }
    const auto [gap, piece] = nearest;
    if (gap > farthest_stray) return;
    const Point3 excess = body.size() - (spaces_[piece].high - spaces_[piece].low);
    is_support_[index] = gap <= tolerance_ + 1e-6 && std::max(excess.x, excess.y) <= tolerance_;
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
                    .found = is_missing ? "nothing of its shape"
                                        : fmt::format("{}, {} out of place", shape.name, millimetres(gaps_[index]))};
    const Supports& supports = *design_.supports;
    const double along = shape.kind == PartKind::bracket ? supports.brackets[piece.index].along : 0;
    finding.column = shape.kind == PartKind::rail      ? supports.rails[piece.index].first_column
                     : shape.kind == PartKind::bracket ? column_at(facade, along)
                                                       : design_.slats[piece.index].column;
    return finding;
}

void DesignedSupports::judge(Audit& audit, bool is_fused) const {
    std::set<std::string> faulty;
    for (const Finding& finding : audit.findings) faulty.insert(finding.tag);
    for (const auto& [kind, name, others] : {std::tuple{PartKind::rail, "rails", &audit.rails},
                                             {PartKind::bracket, "brackets", &audit.brackets},
                                             {PartKind::end_plate, "end plates", nullptr}}) {
        std::vector<std::size_t> own;
        for (std::size_t i = 0; i < gaps_.size(); ++i) {
            if (designed_.shapes[designed_.pieces[i].shape].kind == kind) own.push_back(i);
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
