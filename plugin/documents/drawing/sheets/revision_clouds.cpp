#include <algorithm>

#include "geometry/shapes/region.hpp"
#include "plugin/documents/drawing/sheets/elevation_view.hpp"

namespace slatwright::drawing {
namespace {

/// An outline as a chain of arcs that bulge to its right, each about `size` across.
Polygon cloud_of(const Polygon& outline, double size) {
    constexpr int chords = 5;
    Polygon cloud;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point2 side = outline[(i + 1) % outline.size()] - outline[i];
        const int arcs = std::max(1, static_cast<int>(std::lround(length(side) / size)));
        const Point2 step = (1. / arcs) * side;
        for (int arc = 0; arc < arcs; ++arc) {
            for (int chord = 0; chord < chords; ++chord) {
                const Point2 round = direction(180. * chord / chords);
                cloud.push_back(outline[i] + (arc + (1 - round.x) / 2) * step +
                                0.35 * round.y * Point2{step.y, -step.x});
            }
        }
    }
    return cloud;
}

/// The revision's name in a triangle that stands on `foot`.
void draw_flag(Canvas& canvas, const std::string& name, Point2 foot, double em) {
    const double half = std::max(1.9 * em, canvas.width(name, {em, true}) + 0.6 * em);
    canvas.outline(Layer::revision, {foot + Point2{-half, 0}, foot + Point2{half, 0}, foot + Point2{0, 3.2 * em}},
                   white);
    canvas.text(name, foot + Point2{0, 0.5 * em}, {em, true, Align::centre, Layer::revision});
}

}  // namespace

void draw_clouds(ElevationView& view) {
    const Part& part = view.part;
    shapes::Region cells;
    for (const auto& [row, column] : view.facade.revised_cells) {
        if (row >= part.first_row && row <= part.last_row && column >= part.first_column && column <= part.last_column)
            cells.push_back(corners(grown(view.at(cell_of(view.facade, row, column)), 0.01)));
    }
    if (cells.empty()) return;
    const double em = view.em;
    const std::string name = view.canvas.lines(view.board.screen.revisions.back().name, {em, true}, 3 * em, 1).front();
    const shapes::Region patches = shapes::united(cells);
    Canvas marks = view.canvas.blank();
    for (const Polygon& patch : patches) marks.outline(Layer::revision, cloud_of(patch, 2 * em));
    // One flag says it for all. It stands between two slats, above their panel's mark and below their letters.
    const Point2 corner = std::ranges::max(std::ranges::max(patches, {}, signed_area), {},
                                           [](Point2 point) { return std::pair(-point.y, point.x); });
    draw_flag(marks, name, corner + Point2{0, 3.5 * em}, em);
    view.canvas.add_marks(std::move(marks.artwork.figure));
}

}  // namespace slatwright::drawing
