#include "core/robust/facade_writer.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace slatwright::robust {
namespace {

using codes::Fixed;
using codes::Wide;
using matchers::unchosen;

constexpr int most_tries = 4;
constexpr std::size_t narrowest_beam = 256;
constexpr std::size_t widest_beam = 16384;
constexpr Cost cost_of_change = 6 * one_bit;
/// Of the widest slat where a picture asks for the narrowest.
constexpr Cost cost_of_contrast = 8 * one_bit;

/// A beam carries less than the limits allow: by this much a cell, and it bridges a lean stretch of at most so much.
constexpr Cost search_loss = one_bit / 32;
constexpr Cost beam_reserve = 8 * one_bit;
constexpr int trial_draws = 4;

/// Gumbel's distribution, upside down: with it added to their rarities, the cheapest type is a fair draw.
Cost noise_of(Random& random) {
    static const auto quantiles = [] {
        std::array<Cost, 256> table{};
        for (std::size_t at = 0; at < table.size(); ++at) {
            const Fixed exponential = -codes::fixed_log2((static_cast<double>(at) + 0.5) / table.size());
            table[at] = cost_of(codes::fixed_log2(codes::to_double(exponential)));
        }
        return table;
    }();
    return quantiles[random.below(quantiles.size())];
}

/// What a type adds to a path with these slacks; `forbidden` if it breaks a limit.
template <typename SlackOf>
Cost charged(const std::vector<Charge>& charges, const Palette& palette, std::size_t type, SlackOf slack_of) {
    Cost cost = 0;
    for (const Charge& charge : charges) {
        const Micrometres slack = slack_of(charge);
        const Micrometres left = slack - charge.weight * palette.uses[charge.is_floor ? 1 : 0][type];
        if (left < 0 && !charge.is_floor) return forbidden;
        cost += charge.after.at(left) - charge.before.at(slack);
    }
    return cost;
}

/// A type with a chance of 2^-cost, and the entropy of that choice.
std::pair<std::size_t, Cost> drawn(std::span<const Cost> costs, Random& random) {
    const Cost least = std::ranges::min(costs);
    std::array<Fixed, size_limits::slat_types> ends{};
    Fixed sum = 0;
    Wide weighted = 0;
    for (std::size_t type = 0; type < costs.size(); ++type) {
        if (costs[type] != forbidden && costs[type] - least < 32 * one_bit) {
            const Fixed chance = codes::fixed_half_power((costs[type] - least) * (codes::fixed_one / one_bit));
            weighted += Wide{chance} * (costs[type] - least);
            sum += chance;
        }
        ends[type] = sum;
    }
    const auto lot = static_cast<Fixed>(random.below(sum));
    return {std::upper_bound(ends.begin(), ends.begin() + costs.size(), lot) - ends.begin(),
            static_cast<Cost>(weighted / sum) + cost_of(codes::fixed_log2(codes::to_double(sum)))};
}

/// Whether a beam can say so many bits with what each cell leaves it to choose.
bool bears(const std::vector<Cost>& freedoms, Cost check, int rate) {
    Cost reserve = 2 * check;  // The first cells have none.
    for (std::size_t cell = 0; cell < freedoms.size(); ++cell) {
        const Cost said = bits_before(cell, 64) == bits_before(cell + 1, 64) ? 0 : rate * one_bit / 64;
        reserve = std::min(reserve + freedoms[cell] - check - search_loss - said, beam_reserve);
        if (reserve < -2 * one_bit) return false;
    }
    return true;
}

/// Each path's slack in the sums that a strand has begun and not finished. A sum has a slot for that long.
class Slacks {
public:
    /// Turns the charges' sums into slots.
    Slacks(std::vector<std::vector<Charge>>& charges, Budget& budget) : openings_(charges.size()) {
        std::map<std::uint32_t, std::size_t> last_cells;
        for (std::size_t cell = 0; cell < charges.size(); ++cell) {
            for (const Charge& charge : charges[cell]) last_cells[charge.sum] = cell;
        }
        std::map<std::uint32_t, std::uint32_t> slots;
        std::vector<std::uint32_t> vacant;
        for (std::size_t cell = 0; cell < charges.size(); ++cell) {
            for (const Charge& charge : charges[cell]) {
                if (slots.contains(charge.sum)) continue;
                if (vacant.empty()) vacant.push_back(slot_count_++);
                slots[charge.sum] = vacant.back();
                openings_[cell].emplace_back(vacant.back(), budget.slack(charge.sum));
                vacant.pop_back();
            }
            for (Charge& charge : charges[cell]) {
                if (last_cells[charge.sum] == cell) vacant.push_back(slots[charge.sum]);
                charge.sum = slots[charge.sum];
            }
        }
        rows_.push_back(0);
        table_.resize(slot_count_);
    }

    void open(std::size_t cell) {
        for (const auto& [slot, slack] : openings_[cell]) {
            for (const auto row : rows_) table_[row + slot] = slack;
        }
    }

    [[nodiscard]] Micrometres& at(std::size_t path, const Charge& charge) { return table_[rows_[path] + charge.sum]; }

    /// A path's first child takes over its row, so only the others copy one.
    void follow(const std::vector<Beam::Step>& steps) {
        parents_.swap(rows_);
        rows_.clear();
        auto step = steps.begin();
        for (std::uint32_t parent = 0; parent < parents_.size(); ++parent) {
            if (step == steps.end() || step->parent != parent) spare_.push_back(parents_[parent]);
            for (bool is_first = true; step != steps.end() && step->parent == parent; ++step, is_first = false)
                rows_.push_back(is_first ? parents_[parent] : copy_of(parents_[parent]));
        }
    }

private:
    std::size_t copy_of(std::size_t row) {
        if (spare_.empty()) {
            spare_.push_back(table_.size());
            table_.resize(table_.size() + slot_count_);
        }
        const auto copy = spare_.back();
        spare_.pop_back();
        std::copy_n(table_.begin() + row, slot_count_, table_.begin() + copy);
        return copy;
    }

    std::uint32_t slot_count_ = 0;
    std::vector<std::vector<std::pair<std::uint32_t, Micrometres>>> openings_;  // For each cell: slots and slacks.
    std::vector<Micrometres> table_;
    std::vector<std::size_t> rows_;  // Where each path's slots begin in the table.
    std::vector<std::size_t> parents_;
    std::vector<std::size_t> spare_;
};

/// One strand as the search takes it.
struct Task {
    Machine machine;
    int rate = 0;
    std::string bits;
    std::vector<Costs> costs;  ///< For each cell, as are the charges.
    std::vector<std::vector<Charge>> charges;

    /// The values with which a cell says its bits: the least, and how many.
    [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> values_at(std::size_t cell) const {
        const auto count = bits_before(cell + 1, rate) - bits_before(cell, rate);
        std::uint32_t word = 0;
        for (const char bit : bits.substr(bits_before(cell, rate), count)) word = 2 * word + (bit == '1' ? 1 : 0);
        const auto least = machine.least_value(cell, word, count);
        return {least, machine.least_value(cell, word + 1, count) - least};
    }
};

/// None if all paths end early.
std::optional<Types> cheapest_path(Task task, const Palette& palette, Budget& budget, std::size_t width) {
    Slacks slacks(task.charges, budget);
    Beam beam(task.machine.start(), width);
    std::vector<Beam::Step> steps;
    for (std::size_t cell = 0; cell < task.costs.size(); ++cell) {
        const auto [least, count] = task.values_at(cell);
        const auto& charges = task.charges[cell];
        slacks.open(cell);
        beam.list_steps(task.machine, least, count, steps);
        for (Beam::Step& step : steps) {
            const Cost own = task.costs[cell][step.type];
            const Cost more =
                charged(charges, palette, step.type, [&](const Charge& one) { return slacks.at(step.parent, one); });
            step.cost = own == forbidden || more == forbidden ? forbidden : step.cost + own + more;
        }
        std::erase_if(steps, [](const Beam::Step& step) { return step.cost == forbidden; });
        if (steps.empty()) return std::nullopt;
        beam.advance(steps);
        slacks.follow(steps);
        for (const Charge& charge : charges) {
            const auto& uses = palette.uses[charge.is_floor ? 1 : 0];
            for (std::size_t path = 0; path < steps.size(); ++path)
                slacks.at(path, charge) -= charge.weight * uses[steps[path].type];
        }
    }
    return beam.types_of(beam.ranking().front());
}

void pay(const std::vector<Charge>& charges, const Palette& palette, std::size_t type, Budget& budget) {
    for (const Charge& charge : charges)
        budget.slack(charge.sum) -= charge.weight * palette.uses[charge.is_floor ? 1 : 0][type];
}

std::vector<std::vector<std::uint32_t>> slats_of_strands(const Canvas& canvas, std::size_t facade,
                                                         const CodeFrame& frame) {
    std::vector<std::uint32_t> slats(static_cast<std::size_t>(frame.rows) * frame.columns, gone);
    auto slat = static_cast<std::uint32_t>(canvas.facades[facade].first);
    int row = -frame.top;
    for (const std::string& cells : canvas.blank[facade].rows) {
        int column = -frame.left;
        for (const char cell : cells) {
            const bool is_in = row >= 0 && row < frame.rows && column >= 0 && column < frame.columns;
            if (cell != empty_cell && is_in) slats[static_cast<std::size_t>(row) * frame.columns + column] = slat;
            slat += cell != empty_cell ? 1 : 0;
            ++column;
        }
        ++row;
    }
    auto strands = strands_of(frame);
    for (Cells& cells : strands) {
        for (auto& cell : cells) cell = slats[cell];
    }
    return strands;
}

Types fixed_slats(const Brief& brief, const matchers::FacadeSlats& range,
                  const std::vector<std::vector<std::uint32_t>>& strands, const Types& others) {
    Types fixed(others.begin() + range.first, others.begin() + range.end);
    for (const auto& slats : strands) {
        for (const auto slat : slats) {
            if (slat != gone) fixed[slat - range.first] = brief.pinned[slat];
        }
    }
    return fixed;
}

}  // namespace

int redundancy_for(std::int64_t slats, std::int64_t cells, Strength level) {
    const std::int64_t carrying = 16 - 2 * (static_cast<int>(level) + 1);
    return static_cast<int>(16 - (2 * carrying * slats + cells) / (2 * cells));
}

CodeFrame frame_of(const FacadeSequence& facade, Strength level) {
    CodeFrame frame{.rows = static_cast<int>(facade.rows.size())};
    std::int64_t slats = 0;
    for (const std::string& row : facade.rows) {
        frame.columns = std::max(frame.columns, static_cast<int>(row.size()));
        slats += std::ssize(row) - std::ranges::count(row, empty_cell);
    }
    frame.redundancy =
        redundancy_for(slats, std::max<std::int64_t>(std::int64_t{frame.rows} * frame.columns, 1), level);
    if (frame.redundancy > most_redundancy) frame.redundancy = 0;
    return frame;
}

FacadeWriter::FacadeWriter(const Brief& brief, std::size_t facade, const CodeFrame& frame, const Types& others)
    : brief_(brief),
      facade_(facade),
      range_(brief.canvas.facades[facade]),
      frame_(frame),
      strands_(slats_of_strands(brief.canvas, facade, frame)),
      fixed_(fixed_slats(brief, range_, strands_, others)),
      budget_(brief.canvas, brief.palette, facade, fixed_, brief.floors[facade]),
      highest_rates_(strands_.size()) {
    if (frame.redundancy > 0 && budget_.can_be_kept()) estimate_rates();
}

void FacadeWriter::estimate_rates() {
    const Cost check =
        cost_of(codes::fixed_log2(static_cast<double>(brief_.palette.types.size()))) * frame_.redundancy / 16;
    const auto all = freedoms();
    for (std::size_t strand = 0; strand < strands_.size(); ++strand) {
        int& rate = highest_rates_[strand] = 0;
        for (int step = 128; step > 0; step /= 2) {
            if (rate + step <= most_rate && bears(all[strand], check, rate + step)) rate += step;
        }
    }
}

std::size_t FacadeWriter::payload_at(std::size_t strand, int rate) const {
    return payload_bits(strands_[strand].size(), rate);
}

bool FacadeWriter::is_free(std::uint32_t slat) const { return slat != gone && fixed_[slat - range_.first] == unchosen; }

Costs FacadeWriter::plain_costs(std::uint32_t slat) const {
    if (slat == gone) return {};
    Costs costs = brief_.palette.rarity;
    for (std::size_t type = 0; type < brief_.palette.types.size() && !is_free(slat); ++type)
        costs[type] = brief_.palette.types[type] == fixed_[slat - range_.first] ? 0 : forbidden;
    return costs;
}

Costs FacadeWriter::wished_costs(std::uint32_t slat, Effort effort, Cost noise, Random& random) const {
    Costs costs = plain_costs(slat);
    if (!is_free(slat)) return costs;
    const Palette& palette = brief_.palette;
    const Wide range = std::max<Micrometres>(palette.range, 1);
    for (std::size_t type = 0; type < palette.types.size(); ++type) {
        if (brief_.issued[slat] != unchosen) {
            costs[type] = palette.types[type] == brief_.issued[slat] ? 0 : cost_of_change >> effort.tries;
            continue;
        }
        const bool is_guided = brief_.wishes[slat] >= 0;
        const Wide miss = is_guided ? brief_.canvas.width(palette.types[type]) - brief_.wishes[slat] : 0;
        costs[type] += static_cast<Cost>((cost_of_contrast >> 2 * effort.tries) * miss * miss / (range * range) +
                                         effort.pull * palette.uses[1][type] / range) +
                       noise_of(random) * (is_guided ? noise / 3 : noise) / one_bit;
    }
    return costs;
}

/// For each cell of each strand, the entropy of its type when types are drawn by their costs.
std::vector<std::vector<Cost>> FacadeWriter::freedoms() const {
    std::vector<std::vector<Cost>> freedoms;
    freedoms.reserve(strands_.size());
    for (const Slats& slats : strands_) freedoms.emplace_back(slats.size());
    Random random(0);
    const auto types = brief_.palette.types.size();
    for (int draw = 0; draw < trial_draws; ++draw) {
        Budget budget = budget_;
        for (std::size_t strand = 0; strand < strands_.size(); ++strand) {
            for (std::size_t cell = 0; cell < strands_[strand].size(); ++cell) {
                const auto slat = strands_[strand][cell];
                const auto charges = is_free(slat) ? budget.take(slat) : std::vector<Charge>{};
                Costs costs = plain_costs(slat);
                for (std::size_t type = 0; type < types && !charges.empty(); ++type) {
                    const Cost more = charged(charges, brief_.palette, type,
                                              [&](const Charge& one) { return budget.slack(one.sum); });
                    costs[type] = more == forbidden ? forbidden : costs[type] + more;
                }
                const auto [type, entropy] = drawn(std::span(costs).first(types), random);
                pay(charges, brief_.palette, type, budget);
                freedoms[strand][cell] += entropy / trial_draws;
            }
        }
    }
    return freedoms;
}

std::optional<Types> FacadeWriter::search(std::size_t strand, const Load& load, Effort effort, Budget& budget) const {
    const Slats& slats = strands_[strand];
    CodeFrame frame = frame_;
    if (load.rate == 0) frame.redundancy = 0;
    Task task{{brief_.palette.types.size(), frame, strand}, load.rate};
    if (load.rate > 0) task.bits = packed(load.piece, payload_at(strand, load.rate)) + seal_of(load.rate);

    // The freedom that the text leaves goes into looking random.
    const int highest = std::max({highest_rates_[strand], load.rate, 1});
    const Cost spare = one_bit * (highest - load.rate) / highest;
    const Cost noise = std::max(spare * (2 * one_bit - spare) / one_bit, one_bit / 16) >> effort.tries;
    Random random(Random(brief_.seed, facade_).next(), strand * most_tries + effort.tries);
    for (const auto slat : slats) {
        task.costs.push_back(wished_costs(slat, effort, noise, random));
        task.charges.push_back(is_free(slat) ? budget.take(slat) : std::vector<Charge>{});
    }
    const bool has_wishes = std::ranges::any_of(slats, [&](std::uint32_t slat) {
        return slat != gone && (brief_.issued[slat] != unchosen || brief_.wishes[slat] >= 0);
    });
    const auto width = narrowest_beam * (spare < one_bit / 8 ? (has_wishes ? 16 : 2) : (has_wishes ? 4 : 1))
                       << 2 * effort.tries;
    auto types = cheapest_path(task, brief_.palette, budget, std::min(width, widest_beam));
    for (std::size_t cell = 0; cell < slats.size(); ++cell)
        types ? pay(task.charges[cell], brief_.palette, (*types)[cell], budget) : budget.give_back(task.charges[cell]);
    return types;
}

/// Pins at the very start of a strand may fail its checks at any rate. Another redundancy has other checks.
void FacadeWriter::give_way(std::size_t strand, int rate) {
    const auto is_pinned = [&](std::uint32_t slat) { return slat != gone && !is_free(slat); };
    const auto start = std::span(strands_[strand]).first(std::min<std::size_t>(strands_[strand].size(), 6));
    if (std::ranges::count_if(start, is_pinned) >= 3 && frame_.redundancy < most_redundancy) {
        ++frame_.redundancy;
        estimate_rates();
    } else {
        highest_rates_[strand] = std::max(rate - 1 - rate / 16, 0);
    }
}

/// The facade's own slats.
std::optional<Types> FacadeWriter::write_strands(const std::vector<Load>& loads, Cost pull, bool may_give_way) {
    Types own = fixed_;
    Budget budget = budget_;
    for (std::size_t strand = 0; strand < strands_.size(); ++strand) {
        std::optional<Types> types;
        for (int tries = 0; !types && tries < most_tries; ++tries)
            types = search(strand, loads[strand], {tries, pull >> tries}, budget);
        if (!types) {
            if (may_give_way) give_way(strand, loads[strand].rate);
            return std::nullopt;
        }
        for (std::size_t cell = 0; cell < types->size(); ++cell) {
            const auto slat = strands_[strand][cell];
            if (slat != gone) own[slat - range_.first] = brief_.palette.types[(*types)[cell]];
        }
    }
    return own;
}

Micrometres FacadeWriter::width_of(const Types& own) const {
    Micrometres sum = 0;
    for (std::size_t at = 0; at < own.size(); ++at)
        sum += brief_.canvas.width(own[at]) * brief_.canvas.weight(range_.first + at);
    return sum;
}

bool FacadeWriter::write(const std::vector<Load>& loads, Types& types) {
    auto own = budget_.can_be_kept() ? write_strands(loads, 0, true) : std::nullopt;
    if (!own) return false;
    for (const Cost pull : {one_bit, 3 * one_bit}) {
        if (width_of(*own) >= brief_.floors[facade_]) break;
        if (auto wider = write_strands(loads, pull, false); wider && width_of(*wider) > width_of(*own)) own = wider;
    }
    std::ranges::copy(*own, types.begin() + range_.first);
    return true;
}

}  // namespace slatwright::robust
