#include "plugin/documents/drawing/sheets/canvas.hpp"

#include <iterator>

namespace slatwright::drawing {
namespace {

void append(auto& list, auto& more) { std::ranges::move(more, std::back_inserter(list)); }

/// The part of the line from `a` to `b` that lies in `box`; nothing if there is none.
std::vector<Point2> clipped(Point2 a, Point2 b, const Box& box) {
    double enter = 0;
    double leave = 1;
    for (const auto axis : {&Point2::x, &Point2::y}) {
        const double run = b.*axis - a.*axis;
        if (run == 0) {
            if (a.*axis < box.low.*axis || a.*axis > box.high.*axis) return {};
            continue;
        }
        const double low = (box.low.*axis - a.*axis) / run;
        const double high = (box.high.*axis - a.*axis) / run;
        enter = std::max(enter, std::min(low, high));
        leave = std::min(leave, std::max(low, high));
    }
    if (leave - enter < 1e-6) return {};
    return {a + enter * (b - a), a + leave * (b - a)};
}

void collect(const Figure& figure, std::vector<Point2>& points) {
    for (const Shape& shape : figure.shapes) points.insert(points.end(), shape.points.begin(), shape.points.end());
    for (const Text& text : figure.texts) {
        const Box ink = ink_of(text);
        points.insert(points.end(), {ink.low, ink.high});
    }
}

}  // namespace

void Canvas::line(Layer layer, std::vector<Point2> points) {
    if (points.size() > 1) artwork.figure.shapes.push_back({layer, std::move(points)});
}

void Canvas::line(Layer layer, const std::vector<Point2>& points, const Box& clip) {
    for (std::size_t i = 1; i < points.size(); ++i) line(layer, clipped(points[i - 1], points[i], clip));
}

void Canvas::outline(Layer layer, Polygon polygon, std::optional<Colour> fill) {
    artwork.figure.shapes.push_back({layer, std::move(polygon), true, true, fill});
}

void Canvas::fill(Layer layer, Polygon polygon, Colour colour) {
    artwork.figure.shapes.push_back({layer, std::move(polygon), true, false, colour});
}

void Canvas::text(std::string_view text, Point2 at, const Font& font) {
    if (text.empty()) return;
    artwork.figure.texts.push_back(
        {font.layer, typesetter_->set(text, font.bold), at, font.height, font.align, font.upward});
}

void Canvas::text(std::string_view text, Point2 at, const Font& font, double room) {
    this->text(lines(text, font, room, 1).front(), at, font);
}

double Canvas::paragraph(std::string_view text, Point2 top, const Font& font, double room, std::size_t most_lines) {
    for (const std::string& line : lines(text, font, room, most_lines)) {
        this->text(line, {top.x, top.y - 1.3 * font.height}, font);
        top.y -= line_spacing * font.height;
    }
    return top.y;
}

void Canvas::plate(std::string_view text, Point2 centre, const Font& font) {
    outline(Layer::label, corners(box_around(centre, plate_size(text, font))), white);
    const Point2 to_baseline = font.upward ? Point2{font.height / 2, 0} : Point2{0, -font.height / 2};
    this->text(text, centre + to_baseline, {font.height, font.bold, Align::centre, Layer::label, font.upward});
}

double Canvas::width(std::string_view text, const Font& font) const {
    return typesetter_->set(text, font.bold)->advance * font.height;
}

Point2 Canvas::plate_size(std::string_view text, const Font& font) const {
    const Point2 size{width(text, font) + 0.7 * font.height, 1.9 * font.height};
    return font.upward ? Point2{size.y, size.x} : size;
}

std::vector<std::string> Canvas::lines(std::string_view text, const Font& font, double room,
                                       std::size_t most_lines) const {
    return typesetter_->lines(text, font.bold, room / font.height, most_lines);
}

void Canvas::add(Figure figure) {
    append(artwork.figure.shapes, figure.shapes);
    append(artwork.figure.texts, figure.texts);
}

void Canvas::add(Canvas piece, Point2 shift) {
    add(placed(std::move(piece.artwork.figure), 1, shift));
    for (Stamp& stamp : piece.artwork.stamps) stamp.at = stamp.at + shift;
    for (Dimension& dimension : piece.artwork.dimensions) {
        for (Point2* point : {&dimension.from, &dimension.to, &dimension.line_end}) *point = *point + shift;
        dimension.figure = placed(std::move(dimension.figure), 1, shift);
    }
    add_marks(placed(std::move(piece.artwork.marks), 1, shift));
    append(artwork.stamps, piece.artwork.stamps);
    append(artwork.dimensions, piece.artwork.dimensions);
}

void Canvas::add_marks(Figure marks) {
    append(artwork.marks.shapes, marks.shapes);
    append(artwork.marks.texts, marks.texts);
}

Box Canvas::extent() const {
    std::vector<Point2> points;
    collect(artwork.figure, points);
    for (const Dimension& dimension : artwork.dimensions) collect(dimension.figure, points);
    return points.empty() ? Box{} : bounds(points);
}

}  // namespace slatwright::drawing
