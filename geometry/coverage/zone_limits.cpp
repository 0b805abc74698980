#include <algorithm>

#include "geometry/coverage/hidden.hpp"

namespace slatwright {
namespace {

constexpr std::int64_t picometres = 1'000'000;

/// The mean width at which slats cover `share` of their cells, in picometres.
std::int64_t mean_width(double share, const Grid& grid) {
    __extension__ using Wide = __int128;
    const Wide numerator = Wide{std::llround(share * 1e12)} * micrometres(grid.pitch) * micrometres(grid.cell_height());
    const Wide denominator = Wide{std::max<Micrometres>(micrometres(grid.slat_height), 1)} * 1'000'000;
    // Rounded up, so that slats exactly at the limit pass when the quotient does not terminate.
    return static_cast<std::int64_t>(std::min((numerator + denominator - 1) / denominator, Wide{1} << 56));
}

std::int64_t widest_of(const Screen& screen) {
    std::int64_t widest = 0;
    for (const SlatType& type : screen.types) widest = std::max(widest, micrometres(width(type)) * picometres);
    return widest;
}

/// A filled cell, in metres.
struct Account {
    double area = 0;
    double supports = 0;  ///< The area that they hide, at most.
    double height = 0;    ///< Over which its slat's width counts.
};

std::vector<Account> accounts_of(const Screen& screen) {
    const auto faces = covering::support_faces(screen);
    std::vector<Account> accounts;
    std::vector<double> hidden;  // By column.
    const Slat* last = nullptr;
    for (const Slat& slat : screen.slats) {
        const Facade& facade = screen.facades[slat.facade];
        if (last == nullptr || last->facade != slat.facade || last->row != slat.row) {
            hidden.assign(facade.columns + 1, 0);
            for (const Box& face : faces[slat.facade].at(slat.row - 1)) {
                const auto [first, end] = covering::columns_under(facade, face);
                for (int column = first; column <= end; ++column)
                    hidden[column] += covering::overlap_area(face, room_of(facade, slat.row, column));
            }
        }
        last = &slat;
        const Point2 room = size_of(room_of(facade, slat.row, slat.column));
        const auto [foot, head] = covering::heights_hidden(screen, slat);
        accounts.push_back({room.x * room.y, hidden.at(slat.column), head - foot});
    }
    return accounts;
}

/// Weights are rounded up and allowances down, so that slats that keep these limits keep the true ones.
void weigh_slats(const Screen& screen, std::int64_t widest, Limits& limits) {
    constexpr double heaviest = 4096;
    const std::vector<Account> accounts = accounts_of(screen);
    const auto [shortest, longest] = std::ranges::minmax(accounts, {}, &Account::height);
    const double unit = longest.height - shortest.height < 1e-7 ? longest.height : longest.height / heaviest;
    for (std::size_t index = 0; index < screen.facades.size(); ++index) {
        const Facade& facade = screen.facades[index];
        const auto allowance = [&](double share, const Account& cell) {
            return 1e12 * (share * cell.area - cell.supports) / unit;
        };
        double most = 0;
        double least = 0;
        double weights = 0;
        for (const Account& cell : std::span(accounts).subspan(facade.first_slat, facade.slat_count)) {
            const double weight = std::ceil(cell.height / unit - 1e-7);
            const double max = facade.max_coverage >= 1
                                   ? std::max(weight * static_cast<double>(widest), allowance(1, cell))
                                   : allowance(facade.max_coverage, cell);
            limits.slats.push_back({static_cast<std::int64_t>(weight), std::llround(std::clamp(max, -1e18, 1e18))});
            most += max;
            least += allowance(facade.min_coverage, cell) * weight * unit / cell.height;
            weights += weight;
        }
        if (weights == 0) continue;
        limits.facades[index].max = static_cast<std::int64_t>(most / weights);
        limits.facades[index].min =
            static_cast<std::int64_t>(std::clamp(std::ceil(least), 0., std::max(most, 0.)) / weights);
    }
}

}  // namespace

bool covering::is_uneven(const Screen& screen) {
    return screen.supports || std::ranges::any_of(screen.facades, [](const Facade& facade) {
               return !facade.row_tops.empty() || !facade.cut_cells.empty();
           });
}

Limits covering::even_limits_of(const Screen& screen) {
    Limits limits{screen.zoning, {}};
    for (const Facade& facade : screen.facades) {
        std::int64_t max = mean_width(facade.max_coverage, facade.grid);
        // Slats wider than the pitch overlap and hide no more than their cells, so such a limit binds nothing.
        if (max >= micrometres(facade.grid.pitch) * picometres) max = std::max(max, widest_of(screen));
        limits.facades.push_back({max, mean_width(facade.min_coverage, facade.grid), facade.own_limit,
                                  facade.row_number(0), facade.column_number(0)});
    }
    return limits;
}

Limits limits_of(const Screen& screen) {
    Limits limits = covering::even_limits_of(screen);
    if (covering::is_uneven(screen) && !screen.slats.empty()) weigh_slats(screen, widest_of(screen), limits);
    return limits;
}

}  // namespace slatwright
