#include "geometry/supports/cutting.hpp"

#include <algorithm>
#include <map>

#include "slatwright/base.hpp"

namespace slatwright::supports {
namespace {

constexpr double stock_step = 0.05;

/// Pieces of one part. A size includes one kerf, and so does the room in a bar.
struct Demand {
    std::size_t part = 0;
    Micrometres size = 0;
    std::size_t count = 0;
};

/// How many bars are cut in each way. A way's parts are indices of demands.
using Patterns = std::map<std::vector<CutPieces>, std::size_t>;

/// Bar by bar, each filled from the longest piece that fits, and repeated while the pieces last.
Patterns first_fit_decreasing(std::vector<Demand> demands, Micrometres room) {
    std::multimap<Micrometres, std::size_t, std::greater<>> open;
    for (std::size_t i = 0; i < demands.size(); ++i) open.emplace(demands[i].size, i);
    Patterns patterns;
    while (!open.empty()) {
        std::vector<CutPieces> way;
        std::vector<decltype(open)::iterator> used;
        std::size_t bars = SIZE_MAX;
        Micrometres left = room;
        for (auto next = open.begin(); next != open.end();) {
            const Demand& demand = demands[next->second];
            const std::size_t count = std::min<std::size_t>(demand.count, left / demand.size);
            way.push_back({next->second, count});
            used.push_back(next);
            bars = std::min(bars, demand.count / count);
            left -= static_cast<Micrometres>(count) * demand.size;
            next = left < demand.size ? open.lower_bound(left) : std::next(next);
        }
        for (std::size_t i = 0; i < way.size(); ++i) {
            std::size_t& count = demands[way[i].part].count;
            count -= bars * way[i].count;
            if (count == 0) open.erase(used[i]);
        }
        patterns[way] += bars;
    }
    return patterns;
}

/// Over all sets of the pieces: the fewest bars, and then the least use of the last one. None for too many sets.
std::optional<Patterns> fewest_bars(const std::vector<Demand>& demands, Micrometres room) {
    constexpr std::size_t most_sets = 1 << 16;
    std::vector<std::size_t> strides{1};
    for (const Demand& demand : demands) {
        if (demand.count + 1 > most_sets / strides.back()) return std::nullopt;
        strides.push_back(strides.back() * (demand.count + 1));
    }
    struct Best {
        std::pair<std::size_t, Micrometres> use{SIZE_MAX, 0};
        std::size_t last = 0;
    };
    std::vector<Best> best(strides.back());
    best[0].use = {0, room};
    for (std::size_t set = 1; set < best.size(); ++set) {
        for (std::size_t i = 0; i < demands.size(); ++i) {
            if (set % strides[i + 1] < strides[i]) continue;
            const auto [bars, used] = best[set - strides[i]].use;
            const Micrometres size = demands[i].size;
            const auto use = used + size <= room ? std::pair(bars, used + size) : std::pair(bars + 1, size);
            if (use < best[set].use) best[set] = {use, i};
        }
    }
    std::vector<std::map<std::size_t, std::size_t>> bars(best.back().use.first);
    for (std::size_t set = best.size() - 1; set > 0; set -= strides[best[set].last])
        ++bars[best[set].use.first - 1][best[set].last];
    Patterns patterns;
    for (const auto& bar : bars) {
        std::vector<CutPieces> way;
        way.reserve(bar.size());
        for (const auto& [demand, count] : bar) way.push_back({demand, count});
        ++patterns[way];
    }
    return patterns;
}

Micrometres room_in(double stock, const Fabrication& shop) {
    return micrometres(stock) - 2 * micrometres(shop.trim) + micrometres(shop.kerf);
}

Cutting cutting_of(const Patterns& patterns, const std::vector<Demand>& demands, double stock,
                   const Fabrication& shop) {
    Cutting cutting{stock};
    double useful = 0;
    for (const auto& [way, bars] : patterns) {
        Cut cut{way, bars};
        Micrometres left = room_in(stock, shop);
        for (auto& [part, count] : cut.pieces) {
            const Demand& demand = demands[part];
            left -= static_cast<Micrometres>(count) * demand.size;
            useful += static_cast<double>(bars * count) * (1e-6 * static_cast<double>(demand.size) - shop.kerf);
            part = demand.part;
        }
        cut.rest = rounded(1e-6 * static_cast<double>(left));
        cutting.bars += bars;
        cutting.cuts.push_back(std::move(cut));
    }
    std::ranges::stable_sort(cutting.cuts, std::greater{}, &Cut::bars);
    cutting.waste = 1 - useful / (static_cast<double>(cutting.bars) * stock);
    return cutting;
}

Cutting quickly_cut(const std::vector<Demand>& demands, double stock, const Fabrication& shop) {
    return cutting_of(first_fit_decreasing(demands, room_in(stock, shop)), demands, stock, shop);
}

Cutting well_cut(const std::vector<Demand>& demands, double stock, const Fabrication& shop) {
    const Cutting quick = quickly_cut(demands, stock, shop);
    const auto patterns = demands.size() > 1 ? fewest_bars(demands, room_in(stock, shop)) : std::nullopt;
    const Cutting best = patterns ? cutting_of(*patterns, demands, stock, shop) : quick;
    return best.bars < quick.bars ? best : quick;
}

/// `demands` are from the longest.
CutList cut_list(const std::vector<Demand>& demands, const Fabrication& shop) {
    const double needed = 1e-6 * static_cast<double>(demands.front().size) - shop.kerf + 2 * shop.trim;
    const double least = rounded(stock_step * std::ceil(needed / stock_step - 1e-6));
    const double stock = shop.stock && *shop.stock > needed - 1e-7 ? *shop.stock : std::max(6., least);
    CutList list{.from_stock = well_cut(demands, stock, shop)};
    std::pair<double, double> best{list.from_stock.waste - 0.01, 0};
    for (int steps = 60; steps <= 150; ++steps) {
        const double special = rounded(steps * stock_step);
        if (special < least) continue;
        const double waste = quickly_cut(demands, special, shop).waste;
        if (waste < best.first - 1e-9) best = {waste, special};
    }
    if (best.second > 0) list.from_special_bars = well_cut(demands, best.second, shop);
    return list;
}

}  // namespace

std::vector<CutList> cut_lists(const Order& order, const Fabrication& fabrication) {
    std::map<std::size_t, std::vector<Demand>> by_bar;
    for (std::size_t i = 0; i < order.parts.size(); ++i) {
        const OrderPart& part = order.parts[i];
        const Micrometres size = micrometres(part.length) + micrometres(fabrication.kerf);
        if (part.section > 0) by_bar[part.bar].push_back({i, size, part.count + part.spares});
    }
    std::vector<CutList> lists;
    for (const auto& [bar, demands] : by_bar) {
        const OrderPart& part = order.parts[demands.front().part];
        lists.push_back(cut_list(demands, fabrication));
        lists.back().profile =
            part.description.substr(0, part.kind == PartKind::rail ? part.description.find(',') : SIZE_MAX);
    }
    return lists;
}

}  // namespace slatwright::supports
