#include "core/robust/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace slatwright::robust {
namespace {

using codes::fixed_log2;

constexpr double share_wrong = 0.03;
/// No camera is taken to be surer than this that a slat is not of some type.
constexpr double least_likelihood = 1e-3;

constexpr std::size_t narrow_beam = 128;
constexpr std::size_t middle_beam = 2048;
constexpr std::size_t wide_beam = 16384;

/// So many paths are held against the seals. With at most 192 rates, a wrong one passes less than once in 2^26 times.
constexpr std::size_t paths_to_unseal = 1024;

/// A search has lost its way when its evidence has fallen so far below its best, besides what its width makes up for.
constexpr Cost lost_bits = 14;
/// Chance gives this much evidence less than once in a thousand times.
constexpr Cost telling_evidence = 10 * one_bit;

Cost cost_of_chance(double chance) { return -cost_of(fixed_log2(chance)); }

struct Attempt {
    CodeFrame frame;
    /// The logarithm of how much likelier the slats are under this frame's code than by chance, at its best.
    Cost evidence = 0;
    Load load;
    std::vector<std::uint8_t> types;

    [[nodiscard]] bool has_read() const { return load.rate > 0; }
};

std::pair<int, int> place_of(std::uint32_t cell, const CodeFrame& frame) {
    return {frame.top + static_cast<int>(cell) / frame.columns, frame.left + static_cast<int>(cell) % frame.columns};
}

/// The last cells are enough to rule out nearly every rate.
bool may_be_sealed(const Machine& machine, std::span<const std::uint32_t> values, int rate) {
    constexpr std::size_t last_cells = 6;
    return payload_bits(values.size(), rate) > 0 &&
           seal_of(rate).ends_with(machine.bits(values, rate, values.size() - last_cells));
}

Load unsealed(const Machine& machine, std::span<const std::uint8_t> types) {
    const auto values = machine.values(types);
    const int most = std::min<int>(most_rate, 64 * std::bit_width(machine.types() - 1));
    for (int rate = 1; rate <= most; ++rate) {
        if (!may_be_sealed(machine, values, rate)) continue;
        const auto bits = machine.bits(values, rate);
        if (!bits.ends_with(seal_of(rate))) continue;
        if (auto piece = unpacked(std::string_view(bits).substr(0, bits.size() - seal_bits))) return {rate, *piece};
    }
    return {};
}

/// Grows `beam` over `cells` and raises the attempt's evidence. False if it loses its way.
bool follow(const Sight& sight, const Machine& machine, const Cells& cells, Cost patience, Beam& beam,
            Attempt& attempt) {
    const Cost check = cost_of_chance(machine.threshold(cells.size()) / 65536.0);
    std::vector<Beam::Step> steps;
    Cost gained = 0;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        const auto threshold = machine.threshold(cell);
        const auto [row, column] = place_of(cells[cell], attempt.frame);
        const Costs& costs = sight.costs(row, column);
        beam.list_steps(machine, 0, threshold, steps);
        for (Beam::Step& step : steps) step.cost += costs[step.type];
        if (steps.empty()) return false;
        beam.advance(steps);
        gained += threshold < 65536 ? check : 0;
        const Cost evidence = gained - std::ranges::min(beam.paths(), {}, &Beam::Path::cost).cost;
        attempt.evidence = std::max(attempt.evidence, evidence);
        if (evidence < attempt.evidence - patience) return false;
    }
    return true;
}

Attempt try_strand(const Sight& sight, const CodeFrame& frame, std::size_t strand, const Cells& cells,
                   std::size_t width, bool is_whole = true) {
    const Machine machine(sight.types(), frame, strand);
    Beam beam(machine.start(), width);
    Attempt attempt{frame};
    const Cost patience = (lost_bits + 2 * static_cast<Cost>(std::bit_width(width))) * one_bit;
    if (!follow(sight, machine, cells, patience, beam, attempt) || !is_whole) return attempt;
    auto paths = beam.ranking();
    paths.resize(std::min(paths.size(), paths_to_unseal));
    for (auto path = paths.begin(); path != paths.end() && !attempt.has_read(); ++path) {
        attempt.types = beam.types_of(*path);
        attempt.load = unsealed(machine, attempt.types);
    }
    return attempt;
}

Attempt read_strand(const Sight& sight, const CodeFrame& frame, std::size_t strand, const Cells& cells) {
    auto attempt = try_strand(sight, frame, strand, cells, narrow_beam);
    if (!attempt.has_read()) attempt = try_strand(sight, frame, strand, cells, middle_beam);
    if (!attempt.has_read() && attempt.evidence > telling_evidence / 2)
        attempt = try_strand(sight, frame, strand, cells, wide_beam);
    return attempt;
}

/// Rows at the top, columns at the left, rows at the bottom and columns at the right that a revision has added; or,
/// below 0, taken away.
using Margins = std::array<int, 4>;

/// Each behind its size, the smallest first.
std::set<std::pair<int, Margins>> margins_to_try() {
    std::set<std::pair<int, Margins>> all;
    const auto add = [&](const Margins& margins) {
        int size = 0;
        for (const int margin : margins) size += std::abs(margin);
        all.emplace(size, margins);
    };
    for (std::size_t side = 0; side < 4; ++side) {
        Margins margins{};
        for (margins[side] = -8; margins[side] <= 64; ++margins[side]) add(margins);
        for (std::size_t other = 0; other < side; ++other) {
            for (int pair = 0; pair < 49; ++pair) {
                Margins two{};
                two[side] = pair / 7 - 2;
                two[other] = pair % 7 - 2;
                add(two);
            }
        }
    }
    for (int each = 0; each < 81; ++each) add({each / 27, each / 9 % 3, each / 3 % 3, each % 3});
    return all;
}

/// Finds a facade's frame by reading its first strand: likely frames and narrow beams first.
class FrameSearch {
public:
    explicit FrameSearch(const Sight& sight) : sight_(sight) {}

    /// The attempt that has read, or else the one with the most evidence.
    Attempt run() {
        add({}, probing_beam, true);  // Enough where nothing is damaged.
        attempts_.clear();
        add({}, narrow_beam, true);
        if (found_.has_read() || (is_promising() && widen(3, middle_beam))) return std::move(found_);
        auto likely = std::exchange(attempts_, {});
        for (const auto& [size, margins] : margins_to_try()) {
            if (size > 0) add(margins, probing_beam, false);
        }
        for (const auto& [size, margins] : margins_to_try()) {
            if (size == 1) add(margins, narrow_beam, true);
        }
        if (widen(32, narrow_beam)) return std::move(found_);
        attempts_.resize(std::min<std::size_t>(attempts_.size(), 6));
        attempts_.insert(attempts_.end(), likely.begin(), likely.end());
        if (widen(10, middle_beam) || widen(2, wide_beam)) return std::move(found_);
        return attempts_.empty() ? Attempt{} : attempts_.front();
    }

private:
    static constexpr std::size_t probing_beam = 16;
    static constexpr std::size_t probed_cells = 160;

    [[nodiscard]] Attempt attempt(const CodeFrame& frame, std::size_t width) const {
        return try_strand(sight_, frame, 0, first_cells(frame, size_limits::slats), width);
    }

    [[nodiscard]] bool is_promising() const {
        return std::ranges::any_of(attempts_, [](const Attempt& one) { return one.evidence > telling_evidence; });
    }

    void add(const Margins& margins, std::size_t width, bool is_whole) {
        const auto [top, left, bottom, right] = margins;
        CodeFrame frame{top, left, sight_.rows() - top - bottom, sight_.columns() - left - right};
        if (found_.has_read() || frame.rows < 1 || frame.columns < 1) return;
        const Cells cells = first_cells(frame, is_whole ? size_limits::slats : probed_cells);
        if (payload_bits(cells.size(), most_rate) == 0) return;
        for (frame.redundancy = least_redundancy(frame, cells); frame.redundancy <= most_redundancy;
             ++frame.redundancy) {
            attempts_.push_back(try_strand(sight_, frame, 0, cells, width, is_whole));
            if (!is_whole && attempts_.back().evidence > 2 * telling_evidence)
                attempts_.back() = attempt(frame, narrow_beam);
            if (!attempts_.back().has_read()) continue;
            found_ = attempts_.back();
            return;
        }
    }

    /// Less cannot make up for the hidden cells.
    [[nodiscard]] int least_redundancy(const CodeFrame& frame, const Cells& cells) const {
        const auto hidden = std::ranges::count_if(cells, [&](std::uint32_t cell) {
            const auto [row, column] = place_of(cell, frame);
            return sight_.costs(row, column) == sight_.costs(-1, -1);
        });
        return std::max(static_cast<int>(16 * hidden / std::ssize(cells)), 1);
    }

    /// Tries the `count` best again. True once one has read.
    bool widen(std::size_t count, std::size_t width) {
        std::ranges::stable_sort(attempts_, std::greater{}, &Attempt::evidence);
        for (std::size_t at = 0; at < std::min(count, attempts_.size()) && !found_.has_read(); ++at) {
            attempts_[at] = attempt(attempts_[at].frame, width);
            if (attempts_[at].has_read()) found_ = attempts_[at];
        }
        std::ranges::stable_sort(attempts_, std::greater{}, &Attempt::evidence);
        return found_.has_read();
    }

    const Sight& sight_;
    std::vector<Attempt> attempts_;
    Attempt found_;
};

/// `first` is the attempt at the first strand, if that has been made.
FacadeReading read_strands(const Sight& sight, const CodeFrame& frame, const Attempt* first) {
    FacadeReading reading{frame};
    for (const Cells& cells : strands_of(frame)) {
        const auto strand = reading.strands.size();
        const Attempt attempt = strand == 0 && first != nullptr ? *first : read_strand(sight, frame, strand, cells);
        reading.strands.push_back(attempt.load);
        for (std::size_t at = 0; attempt.has_read() && at < cells.size(); ++at) {
            const auto [row, column] = place_of(cells[at], frame);
            if (const auto seen = sight.seen(row, column); seen && *seen != attempt.types[at]) {
                reading.corrections.push_back({0, sight.rows() - row, column + 1, static_cast<char>(*seen),
                                               static_cast<char>(attempt.types[at])});
            }
        }
    }
    std::ranges::sort(reading.corrections, {}, [](const Correction& one) { return std::pair(-one.row, one.column); });
    return reading;
}

}  // namespace

Sight::Sight(std::size_t rows, std::size_t columns, std::size_t types)
    : rows_(static_cast<int>(rows)), columns_(static_cast<int>(columns)), types_(types) {
    if (rows > 2 * size_limits::slats / std::max<std::size_t>(columns, 1)) {
        throw InputError(fmt::format("A facade of {} and {} is past the limit of {}. Check the lengths of its rows.",
                                     counted(rows, "row"), counted(columns, "column"),
                                     counted(size_limits::slats, "slat")));
    }
    hidden_.fill(cost_of_chance(1.0 / static_cast<double>(types)));
    cells_.assign(rows * columns, hidden_);
}

Sight::Sight(const FacadeSequence& facade, std::string_view symbols)
    : Sight(facade.rows.size(), facade.rows.empty() ? 0 : std::ranges::max(facade.rows, {}, &std::string::size).size(),
            symbols.size()) {
    const Cost right = cost_of_chance(1 - share_wrong);
    const Cost wrong = cost_of_chance(share_wrong / static_cast<double>(types_ - 1));
    for (std::size_t row = 0; row < facade.rows.size(); ++row) {
        for (std::size_t column = 0; column < facade.rows[row].size(); ++column) {
            const auto type = symbols.find(facade.rows[row][column]);
            if (type == std::string_view::npos) continue;
            cells_[row * columns_ + column].fill(wrong);
            cells_[row * columns_ + column][type] = right;
        }
    }
}

Sight::Sight(const FacadeView& view, std::size_t types)
    : Sight(std::max(view.rows, 0), std::max(view.columns, 0), types) {
    if (view.log_likelihoods.size() != cells_.size() * types) {
        throw InputError(fmt::format("A view of {} by {} cells has {}. Give one for each of the {} types in each cell.",
                                     view.columns, view.rows, counted(view.log_likelihoods.size(), "log-likelihood"),
                                     types));
    }
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        const auto logarithms = std::span(view.log_likelihoods).subspan(cell * types, types);
        const auto [least, most] = std::ranges::minmax(logarithms);
        if (least == most || !std::isfinite(most)) continue;
        const auto likelihood = [top = most](double own) { return std::fmax(std::exp(own - top), least_likelihood); };
        double sum = 0;
        for (const double own : logarithms) sum += likelihood(own);
        for (std::size_t type = 0; type < types; ++type)
            cells_[cell][type] = cost_of_chance(likelihood(logarithms[type]) / sum);
    }
}

bool Sight::shows_slats() const {
    return std::ranges::any_of(cells_, [&](const Costs& costs) { return costs != hidden_; });
}

const Costs& Sight::costs(int row, int column) const {
    const bool is_on = row >= 0 && row < rows_ && column >= 0 && column < columns_;
    return is_on ? cells_[static_cast<std::size_t>(row) * columns_ + column] : hidden_;
}

std::optional<std::uint8_t> Sight::seen(int row, int column) const {
    const auto own = std::span(costs(row, column)).first(types_);
    const auto least = std::ranges::min_element(own);
    if (std::ranges::count(own, *least) > 1) return std::nullopt;
    return least - own.begin();
}

FacadeReading read_facade(const Sight& sight, const CodeFrame& frame) {
    return frame.redundancy > 0 && sight.shows_slats() ? read_strands(sight, frame, nullptr) : FacadeReading{};
}

FacadeReading read_facade(const Sight& sight) {
    if (!sight.shows_slats()) return {};
    const Attempt first = FrameSearch(sight).run();
    if (!first.has_read() && first.evidence < 2 * telling_evidence) return {};
    return read_strands(sight, first.frame, &first);
}

}  // namespace slatwright::robust
