#include "core/robust/brief.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/matchers/filler.hpp"

namespace slatwright::robust {
namespace {

/// A picture counts as faint if the slats' widths correlate less with it.
constexpr double least_correlation = 0.35;

/// The items of `rows` in the cells of a facade that are not empty.
template <typename Row>
auto in_cells(const std::vector<Row>& rows, const FacadeSequence& facade, std::string_view what) {
    if (!std::ranges::equal(rows, facade.rows, {}, &Row::size, &std::string::size)) {
        throw InputError(fmt::format("The {} of facade {} must have its {}, each of {}.", what, facade.name,
                                     counted(facade.rows.size(), "row"),
                                     counted(facade.rows.empty() ? 0 : facade.rows[0].size(), "cell")));
    }
    std::vector<typename Row::value_type> items;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t column = 0; column < rows[row].size(); ++column) {
            if (facade.rows[row][column] != empty_cell) items.push_back(rows[row][column]);
        }
    }
    return items;
}

void pin(const Guide& guide, const Canvas& canvas, Types& pinned) {
    const auto& symbols = canvas.target.symbols();
    auto slat = canvas.facades[guide.facade].first;
    for (const char symbol : in_cells(guide.pins, canvas.blank[guide.facade], "pins")) {
        const auto type = std::ranges::find(symbols, symbol, &SlatSymbol::symbol);
        if (type != symbols.end() && type->weight == 0) {
            throw InputError(fmt::format("Facade {} has a pin of type '{}', whose weight is 0. Give it a weight.",
                                         canvas.blank[guide.facade].name, symbol));
        }
        pinned[slat++] = type == symbols.end() ? matchers::unchosen : type - symbols.begin();
    }
}

void check_pins(const Canvas& canvas, const Types& pinned) {
    matchers::Slack slack(canvas);
    for (std::size_t slat = 0; slat < canvas.size(); ++slat) {
        if (pinned[slat] == matchers::unchosen) continue;
        if (slack.widen(slat, canvas.width(pinned[slat]) - canvas.target.narrowest())) continue;
        throw InputError(fmt::format(
            "The pins in {}{} are over the limit, even with the narrowest slat in every other cell. Pin fewer wide "
            "slats, or raise the limit.",
            canvas.zones[canvas.zone_of[slat]].name,
            canvas.windows_of(slat).empty() ? "" : " or before a window there"));
    }
}

/// From the lightest cell to the darkest runs the whole range of widths, shifted until their mean is the facade's aim.
std::vector<Micrometres> wished_widths(const std::vector<std::uint8_t>& darkness, const codes::Target& target,
                                       const matchers::Aim& aim) {
    const auto [lightest, darkest] = std::ranges::minmax(darkness);
    const auto range = target.widest() - target.narrowest();
    const auto goal = total_width(aim.floor > 0 ? aim.low : aim.max, darkness.size());
    std::vector<Micrometres> widths(darkness.size());
    Micrometres shift = 0;
    for (Micrometres step = range / 2; step > 0; step /= 2) {
        Micrometres sum = 0;
        for (std::size_t at = 0; at < widths.size(); ++at) {
            const auto excess = range * (darkness[at] - lightest) / std::max(darkest - lightest, 1);
            sum += widths[at] = target.narrowest() + std::clamp<Micrometres>(excess + shift, 0, range);
        }
        shift += sum > goal ? -step : step;
    }
    return widths;
}

}  // namespace

Brief::Brief(const Canvas& cells, const CodeOptions& options)
    : canvas(cells),
      palette(cells.target),
      seed(options.seed),
      pinned(cells.size(), matchers::unchosen),
      issued(pinned),
      wishes(cells.size(), -1) {
    for (const auto& goal : matchers::goals_of(canvas, seed)) floors.push_back(goal.floor);
    for (const Guide& guide : options.guides) {
        const auto& facade = canvas.facades.at(guide.facade);
        if (!guide.pins.empty()) pin(guide, canvas, pinned);
        if (guide.darkness.empty() || facade.size() == 0) continue;
        const auto darkness = in_cells(guide.darkness, canvas.blank[guide.facade], "picture");
        std::ranges::copy(wished_widths(darkness, canvas.target, facade.aim), wishes.begin() + facade.first);
    }
    check_pins(canvas, pinned);
}

void Brief::warn_of_faint_pictures(const Types& types, Warnings& warnings) const {
    for (std::size_t index = 0; index < canvas.facades.size(); ++index) {
        const auto& facade = canvas.facades[index];
        if (facade.size() == 0 || wishes[facade.first] < 0) continue;
        const auto mean_of = [&](auto term) {
            double sum = 0;
            for (auto slat = facade.first; slat < facade.end; ++slat)
                sum += term(static_cast<double>(wishes[slat]), static_cast<double>(canvas.width(types[slat])));
            return sum / static_cast<double>(facade.size());
        };
        const double wished = mean_of([](double wish, double) { return wish; });
        const double built = mean_of([](double, double width) { return width; });
        const double spread = std::sqrt(mean_of([&](double wish, double) { return std::pow(wish - wished, 2); }) *
                                        mean_of([&](double, double width) { return std::pow(width - built, 2); }));
        const double together = mean_of([&](double wish, double width) { return (wish - wished) * (width - built); });
        if (together > least_correlation * spread) continue;
        warnings.push_back(fmt::format(
            "The picture on facade {} hardly shows: the slats' widths correlate with it by {:.2f}. It needs a shorter "
            "text, a lower level, more contrast or more widths of slat, and it does not move slats that are issued.",
            canvas.blank[index].name, spread > 0 ? together / spread : 0));
    }
}

}  // namespace slatwright::robust
