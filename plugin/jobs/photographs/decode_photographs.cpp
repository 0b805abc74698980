#include <fmt/core.h>

#include <algorithm>

#include "plugin/jobs/keyless.hpp"
#include "plugin/jobs/photographs/view.hpp"

namespace slatwright {
namespace photographs {
namespace {

/// The odds are surer of themselves than they should be.
constexpr double tempering = 0.8;
constexpr std::string_view more_pictures = ", with a picture of each";

/// `hidden` are slats that say nothing of the text, by their index and ascending.
std::vector<FacadeView> likelihoods_in(const std::vector<View>& views, const Screen& screen, const std::string& symbols,
                                       const std::vector<std::uint32_t>& hidden) {
    const std::string alphabet = alphabet_of(screen.types);
    std::vector<FacadeView> all;
    for (const Facade& facade : screen.facades) {
        Cells cells = joined(views, all.size());
        for (const auto index : hidden) {
            if (index < screen.slats.size() && screen.slats[index].facade == all.size())
                cells.erase({screen.slats[index].row, screen.slats[index].column});
        }
        FacadeView& view = all.emplace_back();
        if (cells.empty()) continue;
        view = {facade.rows, facade.columns, std::vector<double>(symbols.size() * facade.rows * facade.columns)};
        for (const auto& [place, cell] : cells) {
            const std::size_t first =
                symbols.size() * ((facade.rows - place.first) * facade.columns + place.second - 1);
            for (std::size_t i = 0; cell.shows == photo::Shows::slat && i < symbols.size(); ++i)
                view.log_likelihoods[first + i] = tempering * cell.odds.at(alphabet.find(symbols[i]));
        }
    }
    return all;
}

/// The likeliest types, however slight their lead: the checksum is the judge.
Sequence likeliest_in(const std::vector<View>& views, const Screen& screen) {
    Sequence sequence = blank_of(screen);
    for (std::size_t facade = 0; facade < sequence.size(); ++facade) {
        auto& rows = sequence[facade].rows;
        for (const auto& [place, cell] : joined(views, facade)) {
            if (const auto type = type_in(cell, 0.5))
                rows[rows.size() - place.first][place.second - 1] = screen.types[*type].symbol;
        }
    }
    return sequence;
}

/// Pictures without a facade's name are of one facade if they show the same slats.
void group(std::vector<View>& views, const Screen& screen) {
    for (auto view = views.begin(); view != views.end(); ++view) {
        const auto same = std::find_if(views.begin(), view, [&](const View& earlier) {
            const Facade& first = screen.facades[earlier.facade];
            const Facade& second = screen.facades[view->facade];
            const auto [both, differing] = disagreement(earlier.cells, view->cells);
            return first.rows == second.rows && first.columns == second.columns && both >= 10 && 5 * differing < both;
        });
        if (same != view) view->facade = same->facade;
    }
}

std::string share_read(const std::vector<View>& views, const Screen& screen) {
    std::size_t read = 0;
    std::size_t slats = 0;
    for (std::size_t facade = 0; facade < screen.facades.size(); ++facade) {
        if (std::ranges::count(views, facade, &View::facade) == 0) continue;
        read += std::ranges::count_if(joined(views, facade),
                                      [](const auto& cell) { return type_in(cell.second).has_value(); });
        slats += screen.facades[facade].slat_count;
    }
    return fmt::format("{} of {} could be read", grouped(static_cast<std::int64_t>(read)), counted(slats, "slat"));
}

Reading decode_by_grid(const std::vector<std::filesystem::path>& sources, const std::vector<std::string>& facades,
                       const PhotographOptions& options, Warnings& warnings, const Progress& progress) {
    const auto [screen, shots] = shots_of_grids(sources, facades, options);
    auto views = views_of(shots, screen, progress);
    if (facades.empty()) group(views, screen);
    check_agreement(views, screen);
    const std::string symbols = robust_symbols(symbols_of(screen.types));
    Reading reading = decode_views(likelihoods_in(views, screen, symbols, {}), symbols, nullptr, progress);
    if (reading.pieces == 0) {
        throw InputError(
            fmt::format("{}: {}, but no text. Unless the matcher was \"robust\", give the build's key.json with --key. "
                        "If it was, check --grid, or add a picture from a few metres to one side.",
                        views.front().place, share_read(views, screen)));
    }
    keyless::give_account(reading, screen.facades, warnings, more_pictures);
    return reading;
}

}  // namespace
}  // namespace photographs

Reading decode_photographs(const std::vector<std::filesystem::path>& sources, const std::vector<std::string>& facades,
                           const PhotographOptions& options, const KeyFile* key, Warnings& warnings,
                           const Progress& progress) {
    using namespace photographs;
    if (sources.empty()) throw InputError("There is nothing to decode. Name a photograph.");
    check_formats(sources);
    if (key == nullptr) return decode_by_grid(sources, facades, options, warnings, progress);
    if (!options.grids.empty())
        throw InputError("--grid is given, but the key knows the rows and columns. Leave one of the two out.");
    const Screen& screen = key->layout;
    if (screen.slats.empty())
        throw InputError("The key does not tell where the slats stand. Give the key.json that build wrote.");
    const auto views = views_of(shots_of(sources, facades, options, screen), screen, progress);
    check_agreement(views, screen);
    const std::string symbols = robust_symbols(key->key.symbols);
    Reading reading =
        key->key.matcher == Matcher::robust && key->key.has_text
            ? decode_views(likelihoods_in(views, screen, symbols, key->key.departures), symbols, &key->key, progress)
            : decode(likeliest_in(views, screen), key->key);
    keyless::give_account(reading, screen.facades, warnings, more_pictures);
    if (!key->key.has_text) warnings.emplace_back("This key belongs to a random pattern, which carries no text.");
    if (!reading.intact && reading.missing_pieces.empty()) {
        warnings.push_back(
            fmt::format("The checksum fails: {} in the pictures. Add one from a few metres to one side, and those of "
                        "any other facade with text; or check --facade and the key.",
                        share_read(views, screen)));
    }
    return reading;
}

}  // namespace slatwright
