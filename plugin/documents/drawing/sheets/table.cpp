#include "plugin/documents/drawing/sheets/table.hpp"

#include <numeric>

namespace slatwright::drawing {
namespace {

constexpr std::size_t most_lines_in_cell = 6;
/// A table that would start with fewer rows than this at the foot of a column starts in the next one.
constexpr std::size_t fewest_rows = 4;

/// A piece that hangs from y = 0.
struct Band {
    Canvas canvas;
    double height = 0;
};

/// Spare room is shared out evenly. Where there is too little, the widest columns give way.
std::vector<double> column_widths(const Board& board, const Table& table, double room) {
    const Canvas ruler = board.canvas();
    const double em = board.paper.em;
    std::vector<double> widths(table.alignment.size());
    const auto widen = [&](const TableRow& row, bool bold) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], ruler.width(row[i], {em, bold}) + 1.2 * em);
        }
    };
    widen(table.header, true);
    for (const TableRow& row : table.rows) widen(row, table.ends_in_total && &row == &table.rows.back());

    std::vector<double> sorted = widths;
    std::ranges::sort(sorted);
    double left = room;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
        const double share = left / static_cast<double>(sorted.size() - i);
        if (sorted[i] > share) {
            for (double& width : widths) width = std::min(width, share);
            return widths;
        }
        left -= sorted[i];
    }
    for (double& width : widths) width += left / static_cast<double>(widths.size());
    return widths;
}

Band row_band(const Board& board, const Table& table, const std::vector<double>& widths, const TableRow& row,
              bool bold) {
    const double em = board.paper.em;
    Band band{board.canvas()};
    double x = 0;
    for (std::size_t i = 0; i < widths.size(); x += widths[i++]) {
        if (i >= row.size()) continue;
        const bool right = table.alignment[i] == 'r';
        const Point2 top{right ? x + widths[i] - 0.6 * em : x + 0.6 * em, -0.4 * em};
        const double bottom = band.canvas.paragraph(row[i], top, {em, bold, right ? Align::right : Align::left},
                                                    widths[i] - 1.2 * em, most_lines_in_cell);
        band.height = std::max(band.height, 0.3 * em - bottom);
    }
    band.canvas.line(bold ? Layer::text : Layer::rule, {{0, -band.height}, {x, -band.height}});
    return band;
}

Band head_band(const Board& board, const Table& table, const std::vector<double>& widths, bool continued) {
    const double em = board.paper.em;
    const double room = std::accumulate(widths.begin(), widths.end(), 0.0);
    Band band{board.canvas()};
    double y = 0;
    if (!table.title.empty()) {
        y = band.canvas.paragraph(continued ? board.words("{1}, continued", table.title) : table.title, {},
                                  {1.4 * em, true}, room, 2);
    }
    if (!table.note.empty())
        y = band.canvas.paragraph(table.note, {0, y}, {.height = em, .layer = Layer::caption}, room);
    y -= 0.5 * em;
    band.canvas.line(Layer::text, {{0, y}, {room, y}});
    if (!table.header.empty()) {
        Band header = row_band(board, table, widths, table.header, true);
        band.canvas.add(std::move(header.canvas), {0, y});
        y -= header.height;
    }
    band.height = -y;
    return band;
}

}  // namespace

TableFlow::TableFlow(const Board& board, std::vector<Box> first, std::vector<Box> later)
    : board_(board),
      columns_(std::move(first)),
      later_(std::move(later)),
      pages_{board.canvas()},
      y_(columns_.front().high.y) {}

void TableFlow::next_column() {
    if (++column_ == columns_.size()) {
        pages_.push_back(board_.canvas());
        columns_ = later_;
        column_ = 0;
    }
    y_ = columns_[column_].high.y;
}

void TableFlow::add(const Table& table) {
    if (table.rows.empty()) return;
    const auto widths = column_widths(board_, table, size_of(columns_[column_]).x);
    const auto band_of = [&](std::size_t row) {
        return row_band(board_, table, widths, table.rows[row], table.ends_in_total && row + 1 == table.rows.size());
    };
    const auto fits = [&](double height) { return y_ - height >= columns_[column_].low.y; };
    const auto put = [&](Band band) {
        pages_.back().add(std::move(band.canvas), {columns_[column_].low.x, y_});
        y_ -= band.height;
    };
    // A short first page may have no column that is high enough. A later page always has.
    const auto put_head = [&](bool continued, double rows_height) {
        Band head = head_band(board_, table, widths, continued);
        while (!fits(head.height + rows_height) && (pages_.size() == 1 || y_ < columns_[column_].high.y)) next_column();
        put(std::move(head));
    };

    double opening_rows = 0;
    for (std::size_t row = 0; row < std::min(fewest_rows, table.rows.size()); ++row) {
        opening_rows += band_of(row).height;
    }
    put_head(false, opening_rows);
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        Band band = band_of(row);
        if (!fits(band.height)) put_head(true, band.height);
        put(std::move(band));
    }
    y_ -= 3 * board_.paper.em;
}

std::vector<Box> columns_of(const Box& area, int count, double gutter) {
    const double step = (size_of(area).x + gutter) / count;
    std::vector<Box> columns(count, area);
    for (int i = 0; i < count; ++i) {
        columns[i].low.x = area.low.x + i * step;
        columns[i].high.x = columns[i].low.x + step - gutter;
    }
    return columns;
}

}  // namespace slatwright::drawing
