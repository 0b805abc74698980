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

const std::string& Board::mark_of(const Slat& slat) const {
    return order.parts[order.of_slats[&slat - screen.slats.data()]].mark;
}

const std::string& Board::mark_of(const Rail& rail) const {
    return order.parts[order.of_rails[&rail - screen.supports->rails.data()]].mark;
}

const std::string& Board::mark_of(const Bracket& bracket) const {
    return order.parts[order.of_brackets[&bracket - screen.supports->brackets.data()]].mark;
}

std::span<const Rail> rails_of(const Screen& screen, std::size_t facade, Interval heights) {
    if (!screen.supports) return {};
    const auto first_from = [&](double y) {
        return std::ranges::lower_bound(screen.supports->rails, std::pair(facade, y), {},
                                        [](const Rail& rail) { return std::pair(rail.facade, rail.face.low.y); });
    };
    return {first_from(heights.low - 1e-5), first_from(heights.high + 1e-5)};
}

std::string name_of(const Words& words, const SlatType& type) {
    const auto is_it = [&](const SlatType& own) { return own.name == type.name && own.profile == type.profile; };
    return std::ranges::any_of(paper_slat_types(), is_it) ? words(type.name) : type.name;
}

std::string name_of(const Words& words, const Building& building, const Level& level) {
    return building.levels.size() == 1 && level.name == "Ground floor" ? words(level.name) : level.name;
}

std::string name_of_material(const Words& words, const std::string& material) {
    return material == "Aluminium" ? words(material) : material;
}

// Clause by clause. A file's name, which ends a description, may have commas of its own.
std::string described(const Words& words, std::string_view description) {
    const std::size_t comma = description.find(", ");
    if (comma >= description.find(" drawn in ")) return words.matched(description);
    return words.matched(description.substr(0, comma)) + ", " + described(words, description.substr(comma + 2));
}

std::string range_of(const Words& words, const std::string& first, const std::string& last) {
    return first == last ? first : words("{1} to {2}", first, last);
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

std::string sheet_range(const Words& words, char series, std::size_t index, std::size_t count) {
    return range_of(words, sheet_number(series, index), sheet_number(series, index + count - 1));
}

}  // namespace slatwright::drawing
