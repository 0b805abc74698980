#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

/// Above the floor, as plans are cut.
constexpr double cut_height = 1.2;

/// The usual height, or else the middle of the lowest slat that stands in the storey. None if it has no slats.
std::optional<double> cut_through(const Screen& screen, const std::vector<std::size_t>& facades, Interval storey) {
    const auto meets_slats = [&](double z) {
        return z < storey.high &&
               std::ranges::any_of(facades, [&](std::size_t facade) { return !slats_at(screen, facade, z).empty(); });
    };
    if (meets_slats(storey.low + cut_height)) return storey.low + cut_height;
    std::optional<double> lowest;
    for (const std::size_t index : facades) {
        const Facade& facade = screen.facades[index];
        for (int row = row_at(facade, storey.low - facade.base); row <= row_at(facade, storey.high - facade.base);
             ++row) {
            for (const Slat& slat : slats_in(screen, index, row)) {
                const double z = slat.position.z + slat_length(screen, slat) / 2;
                if (z >= storey.low && z < lowest.value_or(storey.high)) lowest = z;
            }
        }
    }
    return lowest;
}

struct Storey {
    const Building* building = nullptr;
    const Level* level = nullptr;
    PlanScope scope;
};

std::vector<Storey> storeys_with_slats(const Screen& screen) {
    std::vector<std::vector<std::size_t>> facades(screen.buildings.size());
    for (std::size_t i = 0; i < screen.facades.size(); ++i) facades[screen.facades[i].building].push_back(i);
    std::vector<Storey> storeys;
    for (std::size_t index = 0; index < facades.size(); ++index) {
        const std::vector<Level>& levels = screen.buildings[index].levels;
        for (std::size_t i = 0; i < levels.size(); ++i) {
            const Interval heights{levels[i].elevation, i + 1 < levels.size() ? levels[i + 1].elevation : 1e6};
            const auto cut = cut_through(screen, facades[index], heights);
            if (cut) storeys.push_back({&screen.buildings[index], &levels[i], {facades[index], cut}});
        }
    }
    return storeys;
}

}  // namespace

Series draw_level_plans(const Board& board, const std::vector<std::string>& first_sheets) {
    const Words& words = board.words;
    const Point2 room = size_of(board.paper.area) - Point2{0, 8 * board.paper.em};
    const auto storeys = storeys_with_slats(board.screen);
    double scale = 1;
    for (const Storey& storey : storeys) scale = std::max(scale, site_plan_scale(board, storey.scope, room));
    std::vector<View> views;
    for (const auto& [building, level, scope] : storeys) {
        const std::string name = name_of(words, *building, *level);
        const bool has_own_name = board.screen.buildings.size() > 1 && building->name != board.screen.identity.name;
        View view{has_own_name ? building->name + " · " + name : name,
                  as_list({words("Floor at {1}", words.level(level->elevation)),
                           words("cut at {1}", words.level(*scope.cut))}),
                  board.canvas()};
        draw_site_plan(view.canvas, board, scope, {{}, site_plan_size(board, scope, scale)}, scale, first_sheets);
        views.push_back(std::move(view));
    }
    const Strip strip{.signs = {Layer::opening, Layer::window},
                      .notes = words.each(
                          {"Dimensions are in millimetres. Levels are in metres.",
                           "Each plan shows the slats that it cuts, over their rails and brackets.",
                           "Numbers along a wall are its columns. Each facade is named with its elevation's sheet."})};
    return {'L', lay_out_views(board, {words("Plans by level"), strip}, scale, std::move(views))};
}

}  // namespace slatwright::drawing
