#include "plugin/documents/drawing/sheets/slat_figure.hpp"

#include <cmath>

#include "plugin/documents/drawing/outer_edge.hpp"

namespace slatwright::drawing {
namespace {

Colour mixed(Colour colour, double share, double with) {
    const auto mix = [&](std::uint8_t value) { return static_cast<std::uint8_t>(share * value + (1 - share) * with); };
    return {mix(colour.red), mix(colour.green), mix(colour.blue)};
}

/// The dark parts of a face, in the unit square. The first type is dark all over.
const std::vector<Polygon>& marking_of(std::size_t type) {
    const auto band = [](double low, double high) { return corners({{0, low}, {1, high}}); };
    static const std::vector<std::vector<Polygon>> markings{
        {},
        {},
        {band(0.1, 0.3), band(0.7, 0.9)},
        {band(0.5, 1)},
        {band(0, 0.5)},
        {band(0, 0.15), band(0.85, 1)},
        {band(0.2, 0.8)},
        {band(0.08, 0.16), band(0.24, 0.32), band(0.68, 0.76), band(0.84, 0.92)},
    };
    return markings.at(type);
}

}  // namespace

std::string in_capitals(std::string symbols) {
    for (char& symbol : symbols) {
        if (symbol >= 'a' && symbol <= 'z') symbol = static_cast<char>(symbol - 'a' + 'A');
    }
    return symbols;
}

Colour shade_of(const SlatType& type) {
    const double brightness = 0.3 * type.colour.red + 0.59 * type.colour.green + 0.11 * type.colour.blue;
    return mixed(type.colour, std::min(1.0, 90 / (brightness + 1)), 0);
}

Colour tint_of(const SlatType& type) { return mixed(type.colour, 0.22, 255); }

void draw_letter_plate(Canvas& canvas, const SlatType& type, Point2 centre, double cap) {
    const OuterEdge edge = outer_edge(type);
    Polygon plate = corners(box_around({}, {1.7, 1.7}));
    if (edge != OuterEdge::neither) plate = {{-0.75, -0.85}, {0.5, -0.85}, {1.2, 0}, {0.5, 0.85}, {-0.75, 0.85}};
    for (Point2& point : plate) point = centre + (edge == OuterEdge::left ? -cap : cap) * point;
    canvas.outline(Layer::label, std::move(plate), white);
    canvas.text(letter_of(type), centre - Point2{0, cap / 2}, {cap, true, Align::centre, Layer::label});
}

void draw_slat_face(Canvas& canvas, const Screen& screen, std::size_t type, const Box& box) {
    const Colour shade = shade_of(screen.types[type]);
    canvas.outline(Layer::slat, corners(box), type == 0 ? shade : tint_of(screen.types[type]));
    const Point2 size = size_of(box);
    for (Polygon mark : marking_of(type)) {
        for (Point2& point : mark) point = box.low + Point2{point.x * size.x, point.y * size.y};
        canvas.fill(Layer::slat, std::move(mark), shade);
    }
}

void draw_slat(Canvas& canvas, const Screen& screen, std::size_t type, Point2 foot, double along, double height,
               double cap) {
    const Box plan = bounds(turned_profile(screen.types[type]));
    draw_slat_face(canvas, screen, type,
                   {foot + Point2{along * plan.low.x, 0}, foot + Point2{along * plan.high.x, height}});
    draw_letter_plate(canvas, screen.types[type], foot + Point2{0, height / 2}, cap);
}

void draw_profile(Canvas& canvas, const SlatType& type, Point2 axis, Point2 factor) {
    const auto draw = [&](const Polygon& ring, Colour colour) {
        Polygon shown = placed(ring, type.angle);
        for (Point2& point : shown) point = axis + Point2{factor.x * point.x, factor.y * point.y};
        canvas.outline(Layer::profile, std::move(shown), colour);
    };
    draw(type.profile, shade_of(type));
    for (const Polygon& hole : type.holes) draw(hole, white);
}

Box envelope_of(const std::vector<SlatType>& types) {
    std::vector<Point2> points{{0, 0}};
    for (const SlatType& type : types) std::ranges::copy(turned_profile(type), std::back_inserter(points));
    return bounds(points);
}

std::string angle_text(const Words& words, const SlatType& type) {
    const double angle = std::remainder(type.angle, 360);
    return (angle >= 0.005 ? "+" : "") + words.number(angle, 2) + "°";
}

}  // namespace slatwright::drawing
