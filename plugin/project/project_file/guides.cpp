#include "plugin/project/project_file/guides.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace slatwright::project_file {
namespace {

/// The pixels from one share of a side to another; at least one.
std::pair<std::size_t, std::size_t> pixels_between(double from, double to, std::size_t pixels) {
    const auto at = [&](double share) { return static_cast<std::size_t>(std::llround(share * pixels)); };
    if (at(to) > at(from)) return {at(from), at(to)};
    const auto middle = std::min(static_cast<std::size_t>((from + to) / 2 * pixels), pixels - 1);
    return {middle, middle + 1};
}

std::uint8_t darkness_in(const Picture& picture, const Box& cell, const Box& whole) {
    const Point2 size{whole.high.x - whole.low.x, whole.high.y - whole.low.y};
    const auto [left, right] =
        pixels_between((cell.low.x - whole.low.x) / size.x, (cell.high.x - whole.low.x) / size.x, picture.width);
    const auto [top, bottom] =
        pixels_between((whole.high.y - cell.high.y) / size.y, (whole.high.y - cell.low.y) / size.y, picture.height);
    std::uint64_t sum = 0;
    for (auto y = top; y < bottom; ++y) {
        for (auto x = left; x < right; ++x) sum += picture.darkness[y * picture.width + x];
    }
    return sum / ((right - left) * (bottom - top));
}

std::vector<std::vector<std::uint8_t>> darkness_on(const Facade& facade, const Picture& picture) {
    const Box whole{cell_of(facade, 1, 1).low, cell_of(facade, facade.rows, facade.columns).high};
    std::vector<std::vector<std::uint8_t>> rows;
    for (int row = facade.rows; row > 0; --row) {
        auto& cells = rows.emplace_back();
        for (int column = 1; column <= facade.columns; ++column)
            cells.push_back(darkness_in(picture, cell_of(facade, row, column), whole));
    }
    return rows;
}

std::vector<std::string> pins_on(const FacadeSequence& blank, const FacadeGuide& guide, Warnings& warnings) {
    const auto is_as_wide = [&](const std::string& row) { return row.size() == blank.rows.front().size(); };
    if (guide.pins.size() != blank.rows.size() || !std::ranges::all_of(guide.pins, is_as_wide)) {
        throw InputError(
            fmt::format("{}: facade {} has {} of {}, and the pins must too. Write \"?\" for each cell that is free.",
                        guide.pins_place, blank.name, counted(blank.rows.size(), "row"),
                        counted(blank.rows.front().size(), "cell")));
    }
    auto pins = guide.pins;
    std::size_t homeless = 0;
    for (std::size_t row = 0; row < pins.size(); ++row) {
        for (std::size_t column = 0; column < pins[row].size(); ++column) {
            const char pin = pins[row][column];
            homeless += blank.rows[row][column] == empty_cell && pin != empty_cell && pin != unknown_slat ? 1 : 0;
        }
    }
    if (homeless > 0) {
        warnings.push_back(fmt::format("{} has {} in cells that facade {} leaves empty. They stay empty.",
                                       guide.pins_place, counted(homeless, "pin"), blank.name));
    }
    return pins;
}

}  // namespace

std::vector<Guide> guides_on(const Screen& screen, const Project& project, Warnings& warnings) {
    std::vector<Guide> guides;
    const Sequence blank = blank_of(screen);
    for (const FacadeGuide& given : project.guides) {
        const auto facade = std::ranges::find(screen.facades, given.facade, &Facade::name);
        if (facade == screen.facades.end()) {
            warnings.push_back(fmt::format("Facade {} has no slats for its pins or its picture.", given.facade));
            continue;
        }
        Guide& guide = guides.emplace_back(Guide{static_cast<std::size_t>(facade - screen.facades.begin())});
        if (!given.pins.empty()) guide.pins = pins_on(blank[guide.facade], given, warnings);
        if (given.picture) guide.darkness = darkness_on(*facade, *given.picture);
    }
    return guides;
}

}  // namespace slatwright::project_file
