#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/matchers/canvas.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;
using namespace matchers;
using namespace unicode;

/// Blocks of a matcher's code leave a few hundredths of a bit between neighbours, which no one sees.
constexpr double unseen_dependence = 0.1;

/// A run or a repeat is visible if chance gives one as long in fewer than one of so many buildings...
constexpr double rarity = 1000;
/// ...with this margin on its length, since slats from a code and a text are not quite independent.
constexpr double length_margin = 1.5;

/// Above this share one type dominates.
constexpr double dominant_share = 0.9;
constexpr std::size_t least_slats_to_judge = 20;
constexpr std::size_t longest_period = 256;
constexpr std::size_t most_warnings = 8;

double real(std::size_t count) { return static_cast<double>(count); }

/// Counts of the types of pairs of neighbours.
class Pairs {
public:
    explicit Pairs(std::size_t types) : types_(types), counts_(types * types) {}

    void add(std::size_t first, std::size_t second) {
        if (first < types_ && second < types_) ++counts_[first * types_ + second];
    }

    void add(const Pairs& other) { std::ranges::transform(counts_, other.counts_, counts_.begin(), std::plus{}); }

    [[nodiscard]] std::size_t size() const { return std::reduce(counts_.begin(), counts_.end()); }

    [[nodiscard]] double mutual_information() const {
        std::vector<double> firsts(types_);
        std::vector<double> seconds(types_);
        for (std::size_t pair = 0; pair < counts_.size(); ++pair) {
            firsts[pair / types_] += real(counts_[pair]);
            seconds[pair % types_] += real(counts_[pair]);
        }
        const double total = real(size());
        double bits = 0;
        for (std::size_t pair = 0; pair < counts_.size(); ++pair) {
            const double count = real(counts_[pair]);
            if (count > 0)
                bits += count / total * std::log2(count * total / (firsts[pair / types_] * seconds[pair % types_]));
        }
        return std::max(bits, 0.0);
    }

private:
    std::size_t types_;
    std::vector<std::size_t> counts_;
};

struct Tally {
    explicit Tally(std::size_t types) : counts(types), along(types), across(types) {}

    void add(const Tally& other) {
        std::ranges::transform(counts, other.counts, counts.begin(), std::plus{});
        along.add(other.along);
        across.add(other.across);
        longest_run = std::max(longest_run, other.longest_run);
    }

    [[nodiscard]] std::size_t slats() const { return std::reduce(counts.begin(), counts.end()); }
    [[nodiscard]] double dependence() const {
        return std::max(along.mutual_information(), across.mutual_information());
    }

    /// Among n independent pairs, 2 n ln 2 times the mutual information is chi-squared. This is the bound of Laurent
    /// and Massart on its tail, at a chance of e^-10.
    [[nodiscard]] double dependence_limit() const {
        constexpr double tail = 10;
        const double freedom = std::pow(real(counts.size()) - 1, 2);
        const auto [fewer, more] = std::minmax({along.size(), across.size()});
        const double pairs = real(std::max<std::size_t>(fewer > 0 ? fewer : more, 1));
        return unseen_dependence +
               (freedom + 2 * std::sqrt(freedom * tail) + 2 * tail) / (2 * pairs * std::numbers::ln2);
    }

    std::vector<std::size_t> counts;
    Pairs along;
    Pairs across;
    std::size_t longest_run = 0;
};

Tally tally_of(const FacadeSequence& facade, std::string_view alphabet) {
    Tally tally(alphabet.size());
    std::string_view above;
    for (const auto& row : facade.rows) {
        std::size_t run = 0;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const auto type = alphabet.find(row[column]);
            if (type == std::string_view::npos) continue;
            ++tally.counts[type];
            if (column > 0) tally.along.add(alphabet.find(row[column - 1]), type);
            if (column < above.size()) tally.across.add(alphabet.find(above[column]), type);
            run = column > 0 && row[column - 1] == row[column] ? run + 1 : 1;
            tally.longest_run = std::max(tally.longest_run, run);
        }
        above = row;
    }
    return tally;
}

/// The chance that a slat goes on with a run, and that it equals some other slat, where each is greatest: in a free
/// draw from the target, tilted to a facade's mean width. The facade's own shares would excuse the very fault that is
/// sought. A small facade's width says little, so it is drawn towards that of the whole.
std::pair<double, double> chances_of_likeness(const std::vector<Tally>& facades, const std::vector<double>& shares,
                                              const std::vector<SlatSymbol>& symbols) {
    constexpr double prior_slats = 50;
    std::vector<double> means;
    for (const auto& facade : facades) {
        double sum = 0;
        for (std::size_t type = 0; type < shares.size(); ++type) {
            sum += (real(facade.counts[type]) + prior_slats * shares[type]) * static_cast<double>(symbols[type].width);
        }
        means.push_back(sum / (real(facade.slats()) + prior_slats));
    }
    const Target target(symbols);
    double run = 0;
    double match = 0;
    for (const double mean : {std::ranges::min(means), std::ranges::max(means)}) {
        double squares = 0;
        for (const Fixed share : target.shares(target.tilt_for(std::llround(mean * picometres_per_micrometre)))) {
            run = std::max(run, to_double(share));
            squares += to_double(share) * to_double(share);
        }
        match = std::max(match, squares);
    }
    const double most = std::clamp(std::ranges::max(shares), dominant_share, 0.999);
    return {std::min(run, most), std::min(match, most)};
}

/// The length that something which goes on with this chance rarely reaches from any of so many starts.
std::size_t rare_length(std::size_t starts, double chance) {
    return static_cast<std::size_t>(std::ceil(length_margin * std::log(real(starts) * rarity) / -std::log(chance)));
}

/// Tells each facade of a stretch in reading order that shows the same slats at least three times.
void find_repeats(const Sequence& sequence, const Types& types, std::size_t least_matches,
                  std::vector<std::string>& faults) {
    const auto starts = facade_starts(sequence);
    for (std::size_t period = 1; period <= longest_period; ++period) {
        const auto repeats = [&](std::size_t slat) {
            return types[slat] == types[slat - period] && types[slat] != unchosen;
        };
        const std::size_t needed = std::max(least_matches, 2 * period);
        // So many matches in a row cannot lie between two probes.
        for (std::size_t probe = period; probe < types.size(); probe += needed) {
            std::size_t first = probe;
            std::size_t end = probe;
            while (end < types.size() && repeats(end)) ++end;
            while (first > period && repeats(first - 1)) --first;
            if (end - first < needed) continue;
            first -= period;
            const auto fault =
                period == 1
                    ? fmt::format("{} in reading order are all of one type", counted(end - first, "slat"))
                    : fmt::format("a stretch of {} repeats itself every {}", counted(end - first, "slat"), period);
            for (auto next = std::ranges::upper_bound(starts, first); next != starts.end() && next[-1] < end; ++next) {
                auto& known = faults[static_cast<std::size_t>(next - starts.begin()) - 1];
                const std::size_t shown = std::min(*next, end) - std::max(next[-1], first);
                if (known.empty() && 2 * shown > std::min(*next - next[-1], needed - 1)) known = fault;
            }
            probe = end;
        }
    }
}

std::string fault_of(const Tally& tally, std::size_t run_limit) {
    if (tally.longest_run > run_limit) {
        return fmt::format("{} equal slats stand side by side, where chance gives at most {}", tally.longest_run,
                           run_limit);
    }
    if (tally.dependence() <= tally.dependence_limit()) return {};
    return fmt::format("a slat tells {:.2f} bits about the one {} it, where up to {:.2f} go unseen", tally.dependence(),
                       tally.along.mutual_information() >= tally.dependence() ? "beside" : "below",
                       tally.dependence_limit());
}

std::string fault_of_shares(const Tally& tally, std::size_t least_slats, const std::vector<SlatSymbol>& symbols) {
    if (tally.slats() < least_slats) return {};
    const auto type = static_cast<std::size_t>(std::ranges::max_element(tally.counts) - tally.counts.begin());
    const double share = real(tally.counts[type]) / real(tally.slats());
    double total_weight = 0;
    for (const auto& symbol : symbols) total_weight += symbol.weight;
    const bool asked_for = symbols[type].weight >= (2 * dominant_share - 1) * total_weight;
    if (share <= dominant_share || asked_for) return {};
    return fmt::format("{:.0f} % of its slats are of type '{}'", 100 * share, symbols[type].symbol);
}

Warnings warnings_of(const Sequence& sequence, const std::vector<std::string>& faults) {
    Warnings warnings;
    std::size_t faulty = 0;
    for (std::size_t facade = 0; facade < faults.size(); ++facade) {
        if (faults[facade].empty() || ++faulty > most_warnings) continue;
        warnings.push_back(fmt::format("Facade {} does not look random: {}.", sequence[facade].name, faults[facade]));
    }
    if (faulty > most_warnings)
        warnings.push_back(fmt::format("The same holds for {}.", counted(faulty - most_warnings, "more facade")));
    if (faulty > 0)
        warnings.back() += " If a text that repeats itself is the cause, matcher = \"enumerative\" scrambles it.";
    return warnings;
}

}  // namespace

Pattern measure_pattern(const Sequence& sequence, const std::vector<SlatSymbol>& symbols) {
    std::string alphabet;
    for (const auto& symbol : symbols) alphabet += symbol.symbol;
    std::vector<Tally> facades;
    Tally whole(symbols.size());
    for (const auto& facade : sequence) whole.add(facades.emplace_back(tally_of(facade, alphabet)));

    Pattern pattern{.shares = std::vector<double>(symbols.size())};
    const auto slats = whole.slats();
    if (slats == 0) return pattern;
    std::ranges::transform(whole.counts, pattern.shares.begin(),
                           [&](std::size_t count) { return real(count) / real(slats); });
    pattern.divergence = operating_point(pattern.shares, symbols).divergence;
    pattern.dependence_along = whole.along.mutual_information();
    pattern.dependence_across = whole.across.mutual_information();
    pattern.dependence_limit = whole.dependence_limit();
    pattern.longest_run = whole.longest_run;
    const auto [run_chance, match_chance] = chances_of_likeness(facades, pattern.shares, symbols);
    pattern.run_limit = rare_length(slats, run_chance);

    std::vector<std::string> faults(facades.size());
    find_repeats(sequence, types_of(sequence, symbols),
                 rare_length(slats * std::min(slats, longest_period), match_chance), faults);
    for (std::size_t facade = 0; facade < facades.size(); ++facade) {
        if (faults[facade].empty()) faults[facade] = fault_of(facades[facade], pattern.run_limit);
        if (faults[facade].empty())
            faults[facade] = fault_of_shares(facades[facade], 3 * least_slats_to_judge, symbols);
    }
    pattern.warnings = warnings_of(sequence, faults);
    for (const auto& fault :
         {fault_of_shares(whole, least_slats_to_judge, symbols), fault_of(whole, pattern.run_limit)}) {
        if (pattern.warnings.empty() && !fault.empty())
            pattern.warnings.push_back(fmt::format("The pattern does not look random: {}.", fault));
    }
    pattern.looks_random = pattern.warnings.empty();
    return pattern;
}

}  // namespace slatwright
