#include "plugin/jobs/photographs/shots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "plugin/project/survey/source.hpp"

namespace slatwright::photographs {
namespace {

namespace fs = std::filesystem;

/// None if anything but numbers stands between the separators.
template <class Number>
std::vector<Number> numbers_between(std::string_view text, std::string_view separators) {
    std::vector<Number> numbers;
    for (auto first = text.find_first_not_of(separators); first != std::string_view::npos;) {
        const auto end = std::min(text.find_first_of(separators, first), text.size());
        Number number{};
        const auto [stop, error] = std::from_chars(text.data() + first, text.data() + end, number);
        if (error != std::errc{} || stop != text.data() + end || !(number > -1e6 && number < 1e6)) return {};
        numbers.push_back(number);
        first = text.find_first_not_of(separators, end);
    }
    return numbers;
}

/// One value for each picture. With `may_share`, one may stand for all.
std::vector<std::string> one_each(std::vector<std::string> values, std::size_t pictures, std::string_view option,
                                  bool may_share) {
    if (may_share && values.size() == 1) values.resize(pictures, std::string(values[0]));
    if (values.size() == pictures) return values;
    throw InputError(fmt::format("{} is given {} for {}. Give it once for each picture, in their order.", option,
                                 counted(values.size(), "time"), counted(pictures, "picture")));
}

photo::Corners corners_in(const std::string& text, const std::string& place) {
    const auto refuse = [&](std::string_view fault) {
        throw InputError(
            fmt::format("{}: --corners is \"{}\", {}. Give X,Y of the top left, top right, bottom right and bottom "
                        "left corner, in that order, in pixels from the top left of the upright picture.",
                        place, text, fault));
    };
    const auto numbers = numbers_between<double>(text, ",; ()[]");
    if (numbers.size() != 8) refuse("which is not eight numbers");
    photo::Corners corners;
    for (std::size_t i = 0; i < 4; ++i) corners[i] = {numbers[2 * i], numbers[2 * i + 1]};
    int clockwise = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        const double turn = cross(corners[(i + 1) % 4] - corners[i], corners[(i + 2) % 4] - corners[(i + 1) % 4]);
        clockwise += turn > 0 ? 1 : turn < 0 ? -1 : 0;
    }
    if (clockwise != 4) refuse(clockwise == -4 ? "which go round anticlockwise" : "which do not go round four sides");
    const Point2 up = corners[0] - corners[3] + corners[1] - corners[2];
    if (-up.y < std::abs(up.x)) refuse("which do not begin at the top left");
    return corners;
}

/// The row and column of "A1.02.05" or "2.5", if that is a cell of the facade.
std::optional<std::pair<int, int>> cell_tagged(const std::string& tag, const Facade& facade) {
    const std::string name = caseless(facade.name) + '.';
    const std::string words = caseless(tag);
    auto numbers = numbers_between<int>(words, ". ");
    if (numbers.size() != 2 && words.starts_with(name)) numbers = numbers_between<int>(words.substr(name.size()), ". ");
    if (numbers.size() != 2) return std::nullopt;
    const int row = numbers[0] - facade.row_number(0);
    const int column = numbers[1] - facade.column_number(0);
    if (row < 1 || row > facade.rows || column < 1 || column > facade.columns) return std::nullopt;
    return std::pair(row, column);
}

Part part_in(const std::string& text, const Facade& facade, const std::string& place) {
    if (caseless(text) == "all") return {facade.rows, 1, 1, facade.columns};
    for (auto colon = text.find(':'); colon != std::string::npos; colon = text.find(':', colon + 1)) {
        const auto first = cell_tagged(text.substr(0, colon), facade);
        const auto last = cell_tagged(text.substr(colon + 1), facade);
        if (first && last && first->first >= last->first && first->second < last->second)
            return {first->first, first->second, last->first, last->second};
    }
    throw InputError(
        fmt::format("{}: --part is \"{}\". Give the tags of its top left and its bottom right slat, which for all of "
                    "this facade are {}:{}, or write all. Rows count from the bottom.",
                    place, text, tag_of(facade, facade.rows, 1), tag_of(facade, 1, facade.columns)));
}

std::size_t facade_named(const std::string& name, const Screen& screen) {
    std::vector<std::string> known;
    known.reserve(screen.facades.size());
    for (const Facade& facade : screen.facades) known.push_back(facade.name);
    if (name.empty() && known.size() == 1) return 0;
    auto found = std::ranges::find(known, composed(name));
    if (found == known.end()) found = std::ranges::find(known, caseless(name), caseless);
    if (found != known.end()) return found - known.begin();
    throw InputError(fmt::format("--facade is {}, and the design's facades are {}. Name one for each picture.",
                                 name.empty() ? "missing" : '"' + name + '"', fmt::join(known, ", ")));
}

Facade standard_facade(const std::string& name, const std::string& grid) {
    const auto counts = numbers_between<int>(grid, "xX*\u00d7 ");
    if (counts.size() != 2 || counts[0] < 2 || counts[1] < 1 || 1. * counts[0] * counts[1] > size_limits::slats) {
        throw InputError(
            fmt::format("--grid is \"{}\". Give the facade's columns and rows, as in 41x13, of at most {}.", grid,
                        counted(size_limits::slats, "slat")));
    }
    const Grid standard;
    return {.name = name,
            .path = {{{0, 0}}, {{counts[0] * standard.pitch, 0}}},
            .height = counts[1] * standard.cell_height(),
            .rows = counts[1]};
}

}  // namespace

std::vector<Shot> shots_of(const std::vector<fs::path>& sources, const std::vector<std::string>& facades,
                           const PhotographOptions& options, const Screen& screen) {
    const auto corners = one_each(options.corners, sources.size(), "--corners X,Y,X,Y,X,Y,X,Y", false);
    const auto names =
        one_each(facades.empty() ? std::vector{std::string()} : facades, sources.size(), "--facade", true);
    const auto parts = options.parts.empty() ? std::vector<std::string>(sources.size(), "all")
                                             : one_each(options.parts, sources.size(), "--part", false);
    std::vector<Shot> shots;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const std::string place = survey::place_of(sources[i]);
        const std::size_t facade = facade_named(names[i], screen);
        shots.push_back(
            {sources[i], facade, corners_in(corners[i], place), part_in(parts[i], screen.facades[facade], place)});
    }
    return shots;
}

std::pair<Screen, std::vector<Shot>> shots_of_grids(const std::vector<fs::path>& sources,
                                                    std::vector<std::string> facades,
                                                    const PhotographOptions& options) {
    if (options.grids.empty()) {
        throw InputError(
            "A photograph is read with --key KEY, or for the matcher robust with the standard slats with --grid "
            "COLUMNSxROWS. Add one of them.");
    }
    const auto grids = one_each(options.grids, sources.size(), "--grid", true);
    const bool has_names = !facades.empty();
    while (!has_names && facades.size() < sources.size()) facades.push_back(std::to_string(facades.size() + 1));
    facades = one_each(facades, sources.size(), "--facade", true);
    Screen plan{.types = paper_slat_types(), .buildings = {{}}};
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const Facade facade = standard_facade(composed(facades[i]), grids[i]);
        const auto known = std::ranges::find(plan.facades, facade.name, &Facade::name);
        if (known == plan.facades.end()) {
            plan.facades.push_back(facade);
        } else if (known->rows != facade.rows || known->path[1].point != facade.path[1].point) {
            throw InputError(
                fmt::format("--grid is {} for {}, but another for an earlier picture of facade {}. Give the whole "
                            "facade's columns and rows each time, and --part for a picture of a part.",
                            grids[i], survey::place_of(sources[i]), facade.name));
        }
    }
    Screen screen = lay_out(std::move(plan));
    auto shots = shots_of(sources, facades, options, screen);
    for (Shot& shot : shots) shot.has_design = false;
    return {std::move(screen), std::move(shots)};
}

}  // namespace slatwright::photographs
