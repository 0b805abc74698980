#include <fmt/core.h>

#include <algorithm>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/lattice.hpp"
#include "geometry/audit/screens.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

using namespace auditing;

constexpr std::string_view symbols = "abcdefghijklmnopqrstuvwxyz0123456789";

/// A, B, ... Z, AA, AB.
std::string letters_for(std::size_t index) {
    return (index < 26 ? "" : letters_for(index / 26 - 1)) + static_cast<char>('A' + index % 26);
}

/// Gives each fin a type, and makes a new one for each outline and angle that it has not met.
class Catalogue {
public:
    explicit Catalogue(const Tolerance& tolerance) : tolerance_(tolerance) {}

    [[nodiscard]] const std::vector<SlatType>& types() const { return types_; }

    Found classify(const FinInCell& in_cell, const Path& wall) {
        // The direction of a bent wall is only estimated from its fins.
        const double leeway = wall.size() > 2 ? 4 : 0;
        const Prism& fin = *in_cell.fin;
        Match match = shapes_.empty() ? Match{} : best_match(shapes_, Shape(fin.outline), in_cell.rotation);
        const bool is_new =
            shapes_.empty() || match.error > tolerance_.profile || std::abs(match.turn) > tolerance_.angle + leeway;
        if (is_new && types_.size() < symbols.size()) {
            match = {.type = types_.size()};
            add(placed(fin.outline, -in_cell.rotation));
        }
        Found found{.slat = {.row = in_cell.row,
                             .column = in_cell.column,
                             .type = static_cast<std::uint8_t>(match.type),
                             .position = fin.foot,
                             .rotation = in_cell.rotation + match.turn},
                    .warp = fin.warp};
        if (match.error > rounding) found.outline = placed(fin.outline, 0, in_plan(fin.foot));
        return found;
    }

private:
    void add(const Polygon& outline) {
        const char symbol = symbols[types_.size()];
        const double angle = lie_of(outline);
        types_.push_back({.name = fmt::format("{} at {}°", dimensions_of(outline), std::lround(angle)),
                          .symbol = symbol,
                          .profile = placed(outline, -angle),
                          .angle = angle,
                          .colour = default_colour(types_.size())});
        shapes_.emplace_back(outline);
    }

    Tolerance tolerance_;
    std::vector<SlatType> types_;
    std::vector<Shape> shapes_;
};

/// A screen that grows facade by facade.
struct Discovery {
    Catalogue catalogue;
    Screen screen;
    Sequence cells;
    std::vector<Found> found;

    void add_building(const std::vector<Front>& fronts) {
        Building building{.name = letters_for(screen.buildings.size()), .bottom = 1e300, .top = -1e300};
        int number = 0;
        for (const Front& front : fronts) {
            for (Lattice& lattice : lattices_of(front.line, front.offset)) {
                lattice.facade.name = fmt::format("{}{}", building.name, ++number);
                building.bottom = std::min(building.bottom, lattice.facade.base);
                building.top = std::max(building.top, lattice.facade.base + lattice.facade.height);
                add_facade(std::move(lattice));
            }
        }
        building.levels = {{"Level 1", building.bottom}};
        screen.buildings.push_back(std::move(building));
    }

    void add_facade(Lattice lattice) {
        Facade& facade = lattice.facade;
        facade.building = screen.buildings.size();
        facade.max_coverage = 1;
        facade.min_coverage = 0;
        std::ranges::stable_sort(lattice.fins, {},
                                 [](const FinInCell& fin) { return std::pair(-fin.row, fin.column); });
        for (const FinInCell& fin : lattice.fins) {
            Slat& slat = found.emplace_back(catalogue.classify(fin, facade.path)).slat;
            slat.facade = static_cast<std::uint32_t>(screen.facades.size());
            slat.tag = tag_of(facade, slat.row, slat.column);
        }
        cells.push_back({facade.name, std::move(lattice.cells)});
        screen.facades.push_back(std::move(facade));
    }
};

}  // namespace

Audit measure_model(const Model& model, const Tolerance& tolerance, std::string_view place) {
    const Bodies bodies(model);
    const std::size_t count = bodies.count();
    const std::vector<Prism> prisms = bodies.prisms({});
    Discovery discovery{Catalogue(tolerance)};
    for (const std::vector<Front>& fronts : screens_among(prisms)) discovery.add_building(fronts);
    if (discovery.found.empty()) {
        throw InputError(fmt::format(
            "{} holds no slats: none of its {} bodies are upright fins in a row, at most {:g} m apart. Check that the "
            "export includes them, that Z is up and that its unit is right.",
            place, grouped(static_cast<std::int64_t>(count)), max_pitch));
    }
    discovery.screen.identity.name = model.name;
    discovery.screen.site = model.site;
    discovery.screen.types = discovery.catalogue.types();
    Audit audit = measured(std::move(discovery.screen), discovery.found, discovery.cells);
    audit.sequence = sequence_of(audit.screen);
    audit.tolerance = tolerance;
    audit.other_shapes = count - discovery.found.size();
    audit.not_checked.emplace_back("Nothing was held against a design or a limit.");
    const auto bent =
        std::ranges::count_if(discovery.found, [&](const Found& one) { return one.warp > tolerance.distance; });
    if (bent > 0)
        audit.warnings.push_back(
            fmt::format("{} of the fins are bent, tapered or flared. Coverage takes them as straight.", grouped(bent)));
    if (audit.other_shapes > 0) {
        audit.not_checked.push_back(fmt::format("Coverage counts the fins alone, and none of the {}.",
                                                counted(audit.other_shapes, "other shape")));
    }
    return audit;
}

}  // namespace slatwright
