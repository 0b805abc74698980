#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

/// The project gives neither, so both are drawn at a usual thickness.
constexpr double wall_thickness = 0.3;
constexpr double floor_thickness = 0.25;

struct SectionLine {
    std::size_t facade = 0;
    int column = 1;
};

/// The column with the highest `worth`; of those, the middle one. None if all are worth nothing.
std::optional<int> best_column(const Facade& facade, const auto& worth) {
    std::vector<int> best;
    std::size_t most = 1;
    for (int column = 1; column <= facade.columns; ++column) {
        const std::size_t own = worth(holes_at(facade, axis_of(facade, column)));
        if (own > most) best.clear();
        if (own >= most) best.push_back(column);
        most = std::max(most, own);
    }
    return best.empty() ? std::nullopt : std::optional(best[best.size() / 2]);
}

/// Through the most windows, clear of openings if it can be, and through an opening, on the first facades that have
/// any. Else through the first slats.
std::vector<SectionLine> section_lines(const Screen& screen) {
    constexpr std::size_t most_sections = 4;
    std::vector<SectionLine> lines;
    for (std::size_t i = 0; i < screen.facades.size() && lines.size() < most_sections; ++i) {
        for (const bool window : {true, false}) {
            const auto column = best_column(screen.facades[i], [&](const std::vector<CutHole>& holes) {
                const auto wanted = static_cast<std::size_t>(std::ranges::count(holes, window, &CutHole::is_window));
                return 2 * wanted + (window && wanted > 0 && wanted == holes.size() ? 1 : 0);
            });
            const bool is_new = column && (lines.empty() || lines.back().facade != i || lines.back().column != *column);
            if (is_new && lines.size() < most_sections) lines.push_back({i, *column});
        }
    }
    if (lines.empty()) lines.push_back({screen.slats.front().facade, screen.slats.front().column});
    return lines;
}

/// With the wall's face at x = 0, outside at the right, and the facade's base at y = 0.
class Section {
public:
    Section(const Board& board, SectionLine line, Interval heights, double scale)
        : canvas(board.canvas()),
          board_(board),
          facade_(board.screen.facades[line.facade]),
          line_(line),
          heights_(heights),
          scale_(scale),
          metre_(1000 / scale),
          em_(board.paper.em),
          inside_(-wall_thickness * metre_),
          front_((facade_.grid.offset + std::max(-envelope_of(board.screen.types).low.y, system().rail_depth / 2)) *
                 metre_) {
        draw_cut_wall(canvas, facade_, along(), heights, metre_, -inside_, em_);
        draw_floors();
        draw_hole_heights();
        draw_slats();
        draw_rails();
        draw_ends();
    }

    Canvas canvas;

private:
    [[nodiscard]] const SupportSystem& system() const { return board_.screen.supports->system; }
    [[nodiscard]] double along() const { return axis_of(facade_, line_.column); }
    [[nodiscard]] double ground() const { return ground_of(board_.screen, facade_) - facade_.base; }
    [[nodiscard]] bool shows(double y) const { return y > heights_.low - 1e-6 && y < heights_.high + 1e-6; }

    void draw_floors() {
        const Font font{em_, false, Align::right, Layer::level};
        double free_from = -HUGE_VAL;
        const Building& building = board_.screen.buildings[facade_.building];
        for (const Level& level : building.levels) {
            const double y = (level.elevation - facade_.base) * metre_;
            if (!shows(y / metre_)) continue;
            const Box slab{{inside_ - 5 * em_, y - floor_thickness * metre_}, {inside_, y}};
            draw_hatching(canvas, slab, 1.5 * em_);
            canvas.line(Layer::wall, {top_left(slab), slab.high, {slab.high.x, slab.low.y}, slab.low});
            if (y < free_from) continue;
            const double x = inside_ - 10 * em_;
            const std::string height = board_.words.level(level.elevation);
            draw_level_mark(canvas, {x - canvas.width(height, font) - 2 * em_, y}, height, em_, true);
            canvas.text(name_of(board_.words, building, level), {x, y - 1.5 * em_}, font, 16 * em_);
            free_from = y + 4 * em_;
        }
    }

    /// A chain from the ground through each sill and lintel.
    void draw_hole_heights() {
        const DimensionLine chain{true, inside_ - 7 * em_, inside_ - 5.5 * em_, scale_, em_};
        double from = ground();
        for (const auto& [heights, number, is_window] : holes_at(facade_, along())) {
            if (heights.low < from - 1e-6 || !shows(heights.low) || !shows(heights.high)) continue;
            for (const double to : {heights.low, heights.high}) {
                chain.add(canvas, {std::max(from, heights_.low) * metre_, to * metre_, to - from});
                from = to;
            }
            const Words& words = board_.words;
            const std::string mark = words(is_window ? "W{1}" : "OP{1}", number);
            const std::string range = words("{1} to {2}", words.millimetres(heights.low - ground()),
                                            words.millimetres(heights.high - ground()));
            const Font font{.height = em_, .upward = true};
            for (const std::string& text : {mark + "  " + range, mark}) {
                if (canvas.plate_size(text, font).y > (heights.high - heights.low) * metre_) continue;
                canvas.plate(text, {inside_ - 2 * em_, (heights.low + heights.high) / 2 * metre_}, font);
                break;
            }
        }
    }

    void draw_slats() {
        const Screen& screen = board_.screen;
        const double axis = facade_.grid.offset * metre_;
        const DimensionLine lengths{true, front_ + 3 * em_, front_ + 0.8 * em_, scale_, em_};
        for (int row = 1; row <= facade_.rows; ++row) {
            for (const Slat& slat : slats_in(screen, {line_.facade, row, row, line_.column, line_.column}, row)) {
                const double foot = slat.position.z - facade_.base;
                const double length = slat_length(screen, slat);
                if (!shows(foot) || !shows(foot + length)) continue;
                const Box plan = bounds(turned_profile(screen.types[slat.type]));
                const Box side{{axis - plan.high.y * metre_, foot * metre_},
                               {axis - plan.low.y * metre_, (foot + length) * metre_}};
                draw_slat_face(canvas, screen, slat.type, side);
                lengths.add(canvas, {side.low.y, side.high.y, length, Overflow::leave_out,
                                     as_list({std::string(the_length),
                                              board_.mark_of(slat) + " " + letter_of(screen.types[slat.type])})});
            }
        }
    }

    /// Each with a bracket beyond the cut, its level and its tag.
    void draw_rails() {
        const DimensionLine steps{true, front_ + 5.6 * em_, front_ + 3.6 * em_, scale_, em_};
        std::optional<double> below;
        double free_from = -HUGE_VAL;
        for (const Rail& rail : rails_of(board_.screen, line_.facade, heights_)) {
            if (line_.column < rail.first_column || line_.column > rail.last_column) continue;
            const double y = rail.face.low.y;
            const Bracket& bracket = brackets_of(board_.screen, rail).front();
            draw_bracket_side(canvas, bracket, bracket.face.low.y * metre_, metre_);
            draw_cut_rail(canvas, system(), metre_ * Point2{facade_.grid.offset, y}, metre_);
            if (below) steps.add(canvas, {*below * metre_, y * metre_, y - *below});
            below = y;
            if (y * metre_ < free_from) continue;
            const std::string tag = rail.tag.substr(facade_.name.size() + 1);
            draw_level_mark(canvas, {front_ + 7 * em_, y * metre_}, board_.words.level(facade_.base + y) + "  " + tag,
                            em_);
            free_from = y * metre_ + 2.1 * em_;
        }
    }

    /// The ground or a break below, and the offset above.
    void draw_ends() {
        const double bottom = heights_.low * metre_;
        const double top = std::min(heights_.high, wall_top_at(facade_, along()) + system().rail_height) * metre_;
        canvas.line(shows(ground()) ? Layer::ground : Layer::cut, {{inside_, bottom}, {front_ + 6 * em_, bottom}});
        if (shows(ground())) {
            draw_hatching(canvas, {{0, bottom - em_}, {front_ + 6 * em_, bottom}}, em_);
            canvas.text(board_.words("Ground") + " " + board_.words.level(facade_.base + ground()),
                        {em_ / 2, bottom - 2.6 * em_}, {.height = em_, .layer = Layer::level});
        }
        if (heights_.high < facade_.height) canvas.line(Layer::cut, {{inside_ - em_, top}, {front_, top}});
        const double offset = facade_.grid.offset;
        DimensionLine{false, top + 3 * em_, top + 0.5 * em_, scale_, em_}.add(
            canvas, {0, offset * metre_, offset, Overflow::before});
    }

    const Board& board_;
    const Facade& facade_;
    SectionLine line_;
    Interval heights_;
    double scale_;
    double metre_;
    double em_;
    double inside_;
    double front_;
};

}  // namespace

std::vector<Draft> draw_sections(const Board& board, const ElevationScales& scales) {
    const Words& words = board.words;
    const auto lines = section_lines(board.screen);
    const auto draw = [&](double scale) {
        std::vector<View> views;
        const double room = (size_of(board.paper.area).y - 20 * board.paper.em) * scale / 1000;
        for (const SectionLine line : lines) {
            const Facade& facade = board.screen.facades[line.facade];
            Interval heights{ground_of(board.screen, facade) - facade.base, top_of(board.screen, facade)};
            // Rather than shrink further than its elevation, a tall wall shows only its foot.
            if (scale >= std::max(100.0, scales.coarsest()) && heights.high - heights.low > room &&
                top_of_row(facade, 1) < 0.7 * room) {
                heights.low = std::max(heights.low, -room / 4);
                heights.high = std::min(heights.high, heights.low + room);
            }
            views.push_back(
                {words("Section {1}", facade.name),
                 words("Through column {1}, with outside at the right", two_digits(facade.column_number(line.column))),
                 Section(board, line, heights, scale).canvas});
        }
        return views;
    };
    const Strip strip{
        .signs = {Layer::window, Layer::ground},
        .notes = words.each({"Dimensions are in millimetres. Levels are in metres.",
                             "Sills and lintels are measured from the ground. A rail's level is that of its underside.",
                             "The thickness and the build-up of walls and floors are schematic."})};
    return lay_out_views(board, {words("Sections"), strip}, Interval{20, 50}, draw);
}

}  // namespace slatwright::drawing
