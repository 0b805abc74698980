#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/documents/drawing/boxes.hpp"
#include "plugin/documents/drawing/sheets/typesetter.hpp"
#include "plugin/documents/drawing/words/words.hpp"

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
    Canvas(Typesetter& typesetter, const Words& words) : typesetter_(&typesetter), words_(&words) {}

    [[nodiscard]] const Words& words() const { return *words_; }

    void line(Layer layer, std::vector<Point2> points);
    /// As much of it as lies in `clip`.
    void line(Layer layer, const std::vector<Point2>& points, const Box& clip);
    void outline(Layer layer, Polygon polygon, std::optional<Colour> fill = {});
    void fill(Layer layer, Polygon polygon, Colour colour);

    void text(std::string_view text, Point2 at, const Font& font);
    /// One line, with its middle left out if it is wider than `room`.
    void text(std::string_view text, Point2 at, const Font& font, double room);
    /// Lines that hang from `top`. Returns the y below them.
    double paragraph(std::string_view text, Point2 top, const Font& font, double room, std::size_t most_lines = 99);
    /// Text in the middle of a white plate that hides what is behind it. It may run upward.
    void plate(std::string_view text, Point2 centre, const Font& font);

    [[nodiscard]] double width(std::string_view text, const Font& font) const;
    [[nodiscard]] Point2 plate_size(std::string_view text, const Font& font) const;
    [[nodiscard]] std::vector<std::string> lines(std::string_view text, const Font& font, double room,
                                                 std::size_t most_lines = 99) const;

    /// An empty canvas with the same fonts and words.
    [[nodiscard]] Canvas blank() const { return {*typesetter_, *words_}; }
    void add(Figure figure);
    void add(Canvas piece, Point2 shift = {});
    /// Lays a figure over the slats.
    void add_marks(Figure marks);
    /// Of all but the stamps.
    [[nodiscard]] Box extent() const;

    Artwork artwork;

private:
    Typesetter* typesetter_;
    const Words* words_;
};

}  // namespace slatwright::drawing
