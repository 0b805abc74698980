#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/documents/drawing/boxes.hpp"
#include "plugin/documents/drawing/sheets/typesetter.hpp"

namespace slatwright::drawing {

inline constexpr Colour white{255, 255, 255};
inline constexpr Colour ink_colour{0, 0, 0};

/// From baseline to baseline, in cap heights.
inline constexpr double line_spacing = 1.75;

struct Font {
    double height = 0;  ///< Of a capital.
    bool bold = false;
    Align align = Align::left;
    Layer layer = Layer::text;
    bool upward = false;
};

/// Collects a piece of a sheet. Pieces are drawn around an origin of their own, measured, and then added to others.
class Canvas {
public:
    explicit Canvas(Typesetter& typesetter) : typesetter_(&typesetter) {}

    void line(Layer layer, std::vector<Point2> points);
    void outline(Layer layer, Polygon polygon, std::optional<Colour> fill = {});
    void fill(Layer layer, Polygon polygon, Colour colour);

    void text(std::string_view text, Point2 at, const Font& font);
    /// One line, with its middle left out if it is wider than `room`.
    void text(std::string_view text, Point2 at, const Font& font, double room);
    /// Lines that hang from `top`. Returns the y below them.
    double paragraph(std::string_view text, Point2 top, const Font& font, double room, std::size_t most_lines = 99);
    /// Text in the middle of a white plate that hides what is behind it.
    void plate(std::string_view text, Point2 centre, const Font& font);

    [[nodiscard]] double width(std::string_view text, const Font& font) const;
    [[nodiscard]] Point2 plate_size(std::string_view text, const Font& font) const;
    [[nodiscard]] std::vector<std::string> lines(std::string_view text, const Font& font, double room,
                                                 std::size_t most_lines = 99) const;

    /// An empty canvas with the same fonts.
    [[nodiscard]] Canvas blank() const { return Canvas(*typesetter_); }
    void add(Figure figure);
    void add(Canvas piece, Point2 shift = {});
    /// Of all but the stamps.
    [[nodiscard]] Box extent() const;

    Artwork artwork;

private:
    Typesetter* typesetter_;
};

}  // namespace slatwright::drawing
