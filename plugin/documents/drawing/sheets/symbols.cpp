#include "plugin/documents/drawing/sheets/symbols.hpp"

#include <fmt/format.h>

#include <cmath>

namespace slatwright::drawing {
namespace {

std::string filled_in(std::string wording, const std::string& length) {
    for (auto at = wording.find(the_length); at != std::string::npos; at = wording.find(the_length)) {
        wording.replace(at, the_length.size(), length);
    }
    return wording.empty() ? length : wording;
}

}  // namespace

void DimensionLine::add(Canvas& canvas, const Measure& measure) const {
    const Font font{em, false, Align::centre, Layer::dimension, vertical};
    const std::string length = canvas.words().millimetres(measure.metres);
    const auto fits = [&](const std::string& text) {
        return canvas.width(text, font) + 0.5 * em <= measure.to - measure.from;
    };
    const std::string wording = fits(filled_in(measure.wording, length)) ? measure.wording : "";
    const std::string text = filled_in(wording, length);
    if (measure.metres < 0.00005 || (!fits(text) && measure.overflow == Overflow::leave_out)) return;

    double middle = (measure.from + measure.to) / 2;
    if (!fits(text)) {
        const double aside = canvas.width(text, font) / 2 + 0.7 * em;
        middle = measure.overflow == Overflow::before ? measure.from - aside : measure.to + aside;
    }
    const auto point = [&](double along, double across) {
        return vertical ? Point2{across, along} : Point2{along, across};
    };
    Canvas drawn = canvas.blank();
    drawn.line(Layer::dimension, {point(measure.from - 0.5 * em, at), point(measure.to + 0.5 * em, at)});
    for (const double end : {measure.from, measure.to}) {
        drawn.line(Layer::dimension, {point(end, origin), point(end, at + std::copysign(0.5 * em, at - origin))});
        const Point2 tick{0.35 * em, 0.35 * em};
        drawn.line(Layer::dimension, {point(end, at) - tick, point(end, at) + tick});
    }
    drawn.text(text, point(middle, at + (vertical ? -0.5 : 0.5) * em), font);

    const bool to_scale = std::abs((measure.to - measure.from) * scale - 1000 * measure.metres) < 0.01;
    canvas.artwork.dimensions.push_back(
        {point(measure.from, origin), point(measure.to, origin), point(measure.to, at), vertical,
         to_scale && wording.find("<>") == std::string::npos ? filled_in(wording, "<>") : text,
         std::move(drawn.artwork.figure)});
}

Polygon arrow_head(Point2 tip, Point2 towards, double size) {
    return {tip, tip + turned({-size, 0.55 * size}, towards), tip + turned({-size, -0.55 * size}, towards)};
}

Polygon circle(Point2 centre, double radius, int sides) {
    Polygon points;
    for (int angle = 0; angle < 360; angle += 360 / sides) points.push_back(centre + radius * direction(angle));
    return points;
}

void draw_north_arrow(Canvas& canvas, Point2 centre, double north, double em) {
    const Point2 towards = direction(90 - north);
    const auto point = [&](double along, double across) { return centre + em * turned({along, across}, towards); };
    canvas.outline(Layer::site, circle(centre, 1.7 * em));
    canvas.fill(Layer::text, {point(1.7, 0), point(-1.3, 0.9), point(-0.6, 0), point(-1.3, -0.9)}, ink_colour);
    canvas.text(canvas.words()("N"), point(2.75, 0) - Point2{0, em / 2}, {em, true, Align::centre});
}

void draw_scale_bar(Canvas& canvas, Point2 at, double room, double scale, double em) {
    constexpr int steps = 5;
    double step = 0;  // Millimetres at full size.
    for (int power = -3; power < 12; ++power) {
        for (const double digit : {1, 2, 5}) {
            const double length = digit * std::pow(10.0, power);
            if (steps * length / scale <= room - 5 * em) step = length;
        }
    }
    for (int i = 0; i < steps; ++i) {
        const Box box{at + Point2{i * step / scale, 0}, at + Point2{(i + 1) * step / scale, 0.5 * em}};
        canvas.outline(Layer::text, corners(box), i % 2 == 0 ? ink_colour : white);
    }
    const double whole = steps * step;
    const std::string label =
        whole < 1000 ? canvas.words().number(whole, 3) + " mm" : canvas.words().number(whole / 1000, 3) + " m";
    canvas.text("0", at + Point2{0, em}, {em});
    canvas.text(label, at + Point2{whole / scale, em}, {em, false, Align::right});
}

void draw_level_mark(Canvas& canvas, Point2 at, std::string_view text, double em, bool solid) {
    const Font font{em, false, Align::left, Layer::level};
    canvas.line(Layer::level, {at, at + Point2{2 * em + canvas.width(text, font), 0}});
    canvas.outline(Layer::level, arrow_head(at + Point2{em, 0}, {0, -1}, em),
                   solid ? std::optional(ink_colour) : std::nullopt);
    canvas.text(text, at + Point2{2 * em, 0.5 * em}, font);
}

void draw_hatching(Canvas& canvas, const Box& box, double em) {
    const Point2 size = size_of(box);
    const double spacing = 0.9 * em;
    for (int i = 1; i * spacing < size.x + size.y; ++i) {
        const double x = i * spacing - size.y;  // Where the line crosses the level of the box's underside.
        const double low = std::max(0.0, -x);
        const double high = std::min(size.y, size.x - x);
        canvas.line(Layer::hatch, {box.low + Point2{x + low, low}, box.low + Point2{x + high, high}});
    }
}

void draw_bracket_sign(Canvas& canvas, Point2 centre, bool is_fixed, double em) {
    Polygon sign = corners(box_around(centre, {0.8 * em, 0.8 * em}));
    if (!is_fixed) sign = circle(centre, 0.44 * em, 8);
    canvas.outline(Layer::bracket, std::move(sign), is_fixed ? ink_colour : white);
}

void draw_cross(Canvas& canvas, Layer layer, const Box& box) {
    canvas.line(layer, {box.low, box.high});
    canvas.line(layer, {top_left(box), {box.high.x, box.low.y}});
}

std::string as_list(const std::vector<std::string>& remarks) { return fmt::format("{}", fmt::join(remarks, "  ·  ")); }

void draw_view_title(Canvas& canvas, Point2 top, double room, std::string_view title, std::string_view about,
                     double em) {
    canvas.text(title, top - Point2{0, 2.2 * em}, {1.8 * em, true}, room);
    canvas.text(about, top - Point2{0, 4.3 * em}, {em}, room);
}

}  // namespace slatwright::drawing
