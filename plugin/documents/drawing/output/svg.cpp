#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "plugin/documents/drawing/glyphs.hpp"
#include "plugin/documents/drawing/numerals.hpp"
#include "slatwright/drawings.hpp"

// Written directly: Cairo's SVG turns text into outlines, which cannot be searched.
namespace slatwright {
namespace {

using namespace drawing;

std::string as_content(std::string_view text) {
    std::string escaped;
    for (const char letter : printable(text)) {
        if (letter == '&') {
            escaped += "&amp;";
        } else if (letter == '<') {
            escaped += "&lt;";
        } else if (letter == '>') {
            escaped += "&gt;";
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

std::string number(double value) { return numeral(value, 3); }

/// Each sheet's origin is moved to its lower left corner, so y only changes its sign.
std::string coordinates(Point2 point) { return number(point.x) + ' ' + number(-point.y); }

void write(std::ostream& out, const Shape& shape) {
    out << "<path d=\"M";
    for (const Point2 point : shape.points) out << ' ' << coordinates(point);
    out << (shape.closed ? "Z" : "") << "\" fill=\"" << (shape.fill ? hex(*shape.fill) : "none") << '"';
    if (shape.stroked) {
        const Pen& pen = pen_of(shape.layer);
        out << fmt::format(R"( stroke="{}" stroke-width="{}")", hex(pen.colour), pen.weight);
        if (pen.dashes != Dashes::none) {
            out << fmt::format(R"( stroke-dasharray="{}")", fmt::join(lengths_of(pen.dashes), " "));
        }
    }
    out << "/>\n";
}

/// The length is given so that a text keeps to its place in whichever font the viewer has.
void write(std::ostream& out, const Text& text) {
    constexpr std::array anchors{"start", "middle", "end"};
    const Lettering& lettering = *text.lettering;
    out << fmt::format(R"svg(<text transform="translate({}){}" font-size="{}" text-anchor="{}" fill="{}")svg",
                       coordinates(text.at), text.upward ? " rotate(-90)" : "", number(text.height / cap_height_share),
                       anchors.at(static_cast<std::size_t>(text.align)), hex(pen_of(text.layer).colour));
    if (lettering.bold) out << " font-weight=\"bold\"";
    if (lettering.content.size() > 3) {
        out << fmt::format(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")",
                           number(lettering.advance * text.height));
    }
    out << " xml:space=\"preserve\">" << as_content(lettering.content) << "</text>\n";
}

void write(std::ostream& out, const Figure& figure) {
    for (const Shape& shape : figure.shapes) write(out, shape);
    for (const Text& text : figure.texts) write(out, text);
}

void write_stamps(std::ostream& out, const DrawingSet& set, const Sheet& sheet) {
    if (sheet.artwork.stamps.empty()) return;
    const auto id = [&](std::size_t figure) { return fmt::format("{}-type-{}", sheet.number, figure + 1); };
    std::set<std::size_t> figures;
    for (const Stamp& stamp : sheet.artwork.stamps) figures.insert(stamp.figure());
    out << "<defs>\n";
    for (const std::size_t figure : figures) {
        out << "<g id=\"" << id(figure) << "\">\n";
        write(out, placed(set.slat_figures[figure], 1 / *sheet.scale, {}));
        out << "</g>\n";
    }
    out << "</defs>\n";
    for (const Stamp& stamp : sheet.artwork.stamps) {
        out << fmt::format("<use xlink:href=\"#{}\" x=\"{}\" y=\"{}\"/>\n", id(stamp.figure()), number(stamp.at.x),
                           number(-stamp.at.y));
    }
}

}  // namespace

void write_svg(std::ostream& out, const DrawingSet& set, std::span<const Sheet> sheets) {
    const double height = set.paper.y * static_cast<double>(sheets.size());
    out << fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}"
 font-family="'{2}', '{3}', Arial, sans-serif" stroke-miterlimit="2" text-rendering="geometricPrecision">
<title>{4}</title>
<rect width="{0}" height="{1}" fill="#ffffff"/>
)",
                       set.paper.x, height, font_family, cjk_font_family,
                       sheets.empty() ? "" : as_content(sheets.front().title));
    double bottom = 0;
    for (const Sheet& sheet : sheets) {
        out << fmt::format("<g id=\"{}\" transform=\"translate(0 {})\">\n", sheet.number, bottom += set.paper.y);
        write(out, sheet.artwork.figure);
        write_stamps(out, set, sheet);
        for (const Dimension& dimension : sheet.artwork.dimensions) write(out, dimension.figure);
        write(out, sheet.artwork.marks);
        out << "</g>\n";
    }
    out << "</svg>\n";
}

}  // namespace slatwright
