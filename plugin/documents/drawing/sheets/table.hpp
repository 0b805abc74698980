#pragma once

#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/board.hpp"

namespace slatwright::drawing {

using TableRow = std::vector<std::string>;

struct Table {
    std::string title;  ///< May be empty, like the note and the header.
    std::string note;
    std::string alignment;  ///< An 'l' or an 'r' for each column.
    TableRow header;
    std::vector<TableRow> rows;
    bool ends_in_total = false;
};

/// Pours tables into columns of one width, and on into further pages. Cells that are too wide are broken into lines.
class TableFlow {
public:
    /// `first` are the columns of the first page, and `later` those of every other one.
    TableFlow(const Board& board, std::vector<Box> first, std::vector<Box> later);

    /// A table without rows is passed over.
    void add(const Table& table);
    [[nodiscard]] std::vector<Canvas> pages() && { return std::move(pages_); }

private:
    void next_column();

    const Board& board_;
    std::vector<Box> columns_;
    std::vector<Box> later_;
    std::vector<Canvas> pages_;
    std::size_t column_ = 0;
    double y_;
};

/// `area` as `count` columns with gutters between them.
[[nodiscard]] std::vector<Box> columns_of(const Box& area, int count, double gutter);

}  // namespace slatwright::drawing
