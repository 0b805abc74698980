#include "plugin/documents/drawing/sheets/views.hpp"

#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// The least room between views, in em.
constexpr double view_gutter = 4;

/// A view under its title, hanging from the origin.
struct Tile {
    Canvas canvas;
    Point2 size;
};

Tile tile_of(const Board& board, View view) {
    const double em = board.paper.em;
    const Box extent = view.canvas.extent();
    Canvas canvas = board.canvas();
    const Font title{1.5 * em, true};
    const double width = std::max({size_of(extent).x, std::min(canvas.width(view.title, title), 60 * em), 40 * em});
    double y = canvas.paragraph(view.title, {}, title, width, 2);
    y = canvas.paragraph(view.about, {0, y}, {em}, width, 4) - em;
    canvas.add(std::move(view.canvas), Point2{0, y} - top_left(extent));
    return {std::move(canvas), {width, size_of(extent).y - y}};
}

/// Tiles side by side.
struct Shelf {
    std::vector<Tile> tiles;
    Point2 size;
};

using Shelves = std::vector<Shelf>;

/// By sheet.
std::vector<Shelves> shelved(const Board& board, std::vector<View> views) {
    const Point2 room = size_of(board.paper.area);
    const double gutter = view_gutter * board.paper.em;
    Shelves shelves;
    for (View& view : views) {
        Tile tile = tile_of(board, std::move(view));
        if (shelves.empty() || shelves.back().size.x + gutter + tile.size.x > room.x)
            shelves.push_back({{}, {-gutter, 0}});
        Shelf& shelf = shelves.back();
        shelf.size = {shelf.size.x + gutter + tile.size.x, std::max(shelf.size.y, tile.size.y)};
        shelf.tiles.push_back(std::move(tile));
    }
    std::vector<Shelves> sheets;
    double left = -1;
    for (Shelf& shelf : shelves) {
        if (shelf.size.y > left) {
            sheets.emplace_back();
            left = room.y;
        }
        left -= shelf.size.y + gutter;
        sheets.back().push_back(std::move(shelf));
    }
    return sheets;
}

/// Spare room widens the gaps, up to a point, and the whole stands in the middle.
Canvas page_of(const Board& board, Shelves shelves) {
    const Box& area = board.paper.area;
    const double gutter = view_gutter * board.paper.em;
    const auto gap = [&](double spare, std::size_t count) {
        return gutter + std::min(spare / static_cast<double>(count), 3 * gutter);
    };
    double spare = size_of(area).y + gutter;
    for (const Shelf& shelf : shelves) spare -= shelf.size.y + gutter;
    Canvas page = board.canvas();
    double y = area.high.y;
    for (Shelf& shelf : shelves) {
        double x = area.low.x;
        for (Tile& tile : shelf.tiles) {
            page.add(std::move(tile.canvas), {x, y});
            x += tile.size.x + gap(size_of(area).x - shelf.size.x, shelf.tiles.size());
        }
        y -= shelf.size.y + gap(spare, shelves.size());
    }
    Canvas centred = board.canvas();
    const Point2 shift = centre_of(area) - centre_of(page.extent());
    centred.add(std::move(page), shift);
    return centred;
}

std::vector<Draft> drafts_of(const Board& board, const Heading& heading, double scale, std::vector<Shelves> sheets) {
    std::vector<Draft> drafts;
    for (Shelves& shelves : sheets) {
        drafts.push_back({heading.title, page_of(board, std::move(shelves)), scale});
        draw_strip(drafts.back().canvas, board, heading.strip);
    }
    return drafts;
}

}  // namespace

std::vector<Draft> lay_out_views(const Board& board, const Heading& heading, double scale, std::vector<View> views) {
    return drafts_of(board, heading, scale, shelved(board, std::move(views)));
}

std::vector<Draft> lay_out_views(const Board& board, const Heading& heading, Interval scales,
                                 const std::function<std::vector<View>(double scale)>& draw) {
    const std::size_t most_sheets = board.paper.name == "A3" ? 2 : 1;
    const auto fits = [&](const Shelves& shelves) {
        return std::ranges::all_of(shelves,
                                   [&](const Shelf& shelf) { return fits_in(shelf.size, size_of(board.paper.area)); });
    };
    for (auto scale = std::ranges::lower_bound(standard_scales(), scales.low);; ++scale) {
        auto sheets = shelved(board, draw(*scale));
        const bool will_do =
            std::ranges::all_of(sheets, fits) && (sheets.size() <= most_sheets || *scale >= scales.high);
        if (will_do || scale + 1 == standard_scales().end())
            return drafts_of(board, heading, *scale, std::move(sheets));
    }
}

void draw_callouts(Canvas& canvas, std::vector<Callout> callouts, double x, double em) {
    const auto height_of = [](const Callout& callout) { return callout.detour.value_or(callout.target.y); };
    // Of two that make the same detour, the one from further left goes further, so that they do not cross.
    std::ranges::stable_sort(callouts, {}, [&](const Callout& callout) {
        return std::pair(height_of(callout),
                         height_of(callout) > callout.target.y ? -callout.target.x : callout.target.x);
    });
    std::vector<double> heights(callouts.size());
    std::ranges::transform(callouts, heights.begin(), height_of);
    heights = spread(heights, 2.2 * em);
    for (std::size_t i = 0; i < callouts.size(); ++i) {
        const double bend = callouts[i].detour ? callouts[i].target.x : x - em;
        canvas.line(Layer::dimension, {callouts[i].target, {bend, heights[i]}, {x, heights[i]}});
        canvas.fill(Layer::dimension, circle(callouts[i].target, 0.18 * em, 12), ink_colour);
        canvas.text(callouts[i].text, {x + em / 2, heights[i] - em / 2}, {em}, 56 * em);
    }
}

// Neighbours that would be too near form a block, which stands at the mean of their wishes.
std::vector<double> spread(const std::vector<double>& wanted, double step) {
    struct Block {
        double start = 0;
        double count = 0;
    };
    std::vector<Block> blocks;
    for (const double position : wanted) {
        Block block{position, 1};
        for (; !blocks.empty() && blocks.back().start + blocks.back().count * step > block.start; blocks.pop_back()) {
            const auto [start, count] = blocks.back();
            block = {(start * count + (block.start - count * step) * block.count) / (count + block.count),
                     count + block.count};
        }
        blocks.push_back(block);
    }
    std::vector<double> positions;
    for (const auto& [start, count] : blocks) {
        for (int i = 0; i < count; ++i) positions.push_back(start + i * step);
    }
    return positions;
}

}  // namespace slatwright::drawing
