#include "plugin/documents/drawing/sheets/board.hpp"

#include <fmt/format.h>

#include <array>

#include "plugin/documents/drawing/numerals.hpp"

namespace slatwright::drawing {

Paper paper_of(PaperSize size) {
    const std::array<Paper, 4> papers{
        {{"A0", {1189, 841}, 3}, {"A1", {841, 594}, 2.5}, {"A2", {594, 420}, 2}, {"A3", {420, 297}, 2}}};
    Paper paper = papers.at(static_cast<std::size_t>(size));
    paper.frame = {{20, 10}, paper.size - Point2{10, 10}};  // ISO 5457: a wider margin for filing.
    paper.strip = {{paper.frame.high.x - 44 * paper.em, paper.frame.low.y}, paper.frame.high};
    const double padding = size == PaperSize::a3 ? 3 : 4 * paper.em;
    paper.area = grown({paper.frame.low, top_left(paper.strip)}, -padding);
    return paper;
}

const std::vector<double>& standard_scales() {
    static const std::vector<double> scales = [] {
        std::vector<double> list{0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5};
        for (int decade = 10; decade <= 100'000'000; decade *= 10) {
            for (const double step : {1.0, 2.0, 2.5, 5.0}) list.push_back(step * decade);
        }
        return list;
    }();
    return scales;
}

std::string name_of_scale(double scale) { return scale < 1 ? numeral(1 / scale, 0) + ":1" : "1:" + numeral(scale, 0); }

std::string sheet_number(char series, std::size_t index) { return fmt::format("{}-{:02}", series, index + 1); }

std::string sheet_range(char series, std::size_t index, std::size_t count) {
    const std::string first = sheet_number(series, index);
    return count > 1 ? first + " to " + sheet_number(series, index + count - 1) : first;
}

}  // namespace slatwright::drawing
