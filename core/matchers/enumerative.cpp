#include <algorithm>
#include <array>
#include <map>

#include "core/codes/ranking_limits.hpp"
#include "core/matchers/chunks.hpp"
#include "core/matchers/filler.hpp"
#include "core/matchers/groups.hpp"
#include "core/matchers/text_writer.hpp"

// The matcher `enumerative`: chooses the integers of the ranking. What they mean is in chunks.cpp and ranker.cpp.

namespace slatwright::matchers {
namespace {

using namespace codes;

constexpr int unlimited_millibits = 3000;  // Eight types carry three bits.

/// With unequal weights a chunk runs out of slats now and then, and its last ones must carry what they can, whatever
/// the weights. Loading it a little below the entropy makes that rare.
constexpr int weighted_load_percent = 97;

/// Small zones can afford fine units. Large ones get at least so many, and are cut into chunks to suit.
constexpr std::int64_t least_units = 64;
constexpr std::int64_t most_units = 4096;

/// The unit that adds least to the widths when they are rounded up; of equally good ones the largest.
Micrometres best_unit(const Target& target, std::int64_t units) {
    std::vector<Micrometres> excesses;
    for (const auto& symbol : target.symbols()) {
        if (symbol.weight > 0) excesses.push_back(symbol.width - target.narrowest());
    }
    const auto range = target.widest() - target.narrowest();
    std::pair<Micrometres, Micrometres> best{range * std::ssize(excesses), -1};
    for (const auto excess : excesses) {
        for (std::int64_t parts = 1; parts <= units; ++parts) {
            const auto unit = (excess + parts - 1) / parts;
            if (unit == 0 || unit * units < range) break;
            Micrometres waste = 0;
            for (const auto other : excesses) waste += (unit - other % unit) % unit;
            best = std::min(best, {waste, -unit});
        }
    }
    return -best.second;
}

std::vector<int> whole_weights(const Target& target, Tilt tilt) {
    std::vector<int> weights;
    for (const auto& cost : target.costs(tilt)) {
        weights.push_back(cost ? std::max(static_cast<int>(fixed_half_power(*cost) / (fixed_one / largest_weight)), 1)
                               : 0);
    }
    return weights;
}

/// The entropy of the target when it is tilted to a mean width, in millibits.
class Entropies {
public:
    explicit Entropies(const Target& target) : target_(target) {}

    int at(std::int64_t mean, int percent) {
        const auto [entry, is_new] = known_.try_emplace(mean);
        if (is_new) entry->second = target_.entropy(target_.tilt_for(mean));
        return static_cast<int>(entry->second * 10 * percent / fixed_one);
    }

private:
    const Target& target_;
    std::map<std::int64_t, Fixed> known_;
};

/// Carries the most that the limits and the weights allow.
Ranking plain_ranking(const Canvas& canvas) {
    const auto& target = canvas.target;
    std::int64_t slats = 1;
    for (const auto& zone : canvas.zones)
        slats = std::clamp<std::int64_t>(std::ssize(zone.slats), slats, longest_chunk);
    const auto unit = best_unit(target, std::clamp(2 * most_counts / (slats * slats), least_units, most_units));
    Ranking ranking{unit, static_cast<int>(slats), whole_weights(target, 0)};
    while (!is_sound(target.symbols(), ranking)) --ranking.chunk_slats;

    const bool even = std::ranges::all_of(ranking.weights, [](int weight) { return weight % largest_weight == 0; });
    const auto own_mean = target.mean_width(0);
    Entropies entropies(target);
    for (const auto& facade : canvas.facades) {
        const auto max = facade.aim.max;
        ranking.facades.push_back(
            {max, even ? unlimited_millibits : entropies.at(std::min(max, own_mean), weighted_load_percent)});
    }
    ranking.groups = groups_of(canvas, ranking);
    return ranking;
}

/// Gives up bits for width: the weights pull towards wide slats, and each facade's aim holds them back.
Ranking widened(Ranking ranking, const Canvas& canvas, int load_percent) {
    const auto& target = canvas.target;
    Entropies entropies(target);
    std::int64_t widest_aim = 0;
    for (std::size_t facade = 0; facade < canvas.facades.size(); ++facade) {
        const auto mean = canvas.facades[facade].aim.mean;
        auto& load = ranking.facades[facade];
        load = {mean, std::min(load.millibits, entropies.at(mean, load_percent))};
        widest_aim = std::max(widest_aim, mean);
    }
    const Tilt pull = 3 * fixed_one / std::max<Micrometres>(target.widest() - target.narrowest(), 1);
    ranking.weights = whole_weights(target, target.tilt_for(widest_aim) - pull);
    ranking.groups = groups_of(canvas, ranking);
    return ranking;
}

class EnumerativeWriter final : public TextWriter {
public:
    EnumerativeWriter(const Canvas& canvas, const CodeOptions& options)
        : TextWriter(options.compression.value_or(Compression::huffman)),
          canvas_(canvas),
          seed_(options.seed),
          plain_(plain_ranking(canvas)),
          capacity_bits_(chunks(plain_).capacity_bits()) {}

    [[nodiscard]] std::size_t capacity_bits() const override { return capacity_bits_; }

    /// Every ranking keeps the limits. Others than the plain one are tried only to bring facades up to `min`.
    std::optional<Writing> write(std::u32string_view text, const Progress& progress) override {
        const CompressedText compressed = this->compressed(text);
        if (compressed.bit_count() > capacity_bits_) return std::nullopt;
        const auto letters = PrefixCode::canonical(compressed.lengths());
        const auto bits = compressed.bits(letters);
        const auto goals = goals_of(canvas_, seed_);

        constexpr int plain = 0;
        constexpr std::array loads{plain, 99, 90, 75, plain};
        std::optional<Writing> best;
        Micrometres least_shortfall = 0;
        for (std::size_t attempt = 0; attempt < loads.size() && !(best && least_shortfall == 0); ++attempt) {
            progress(writing_stage, static_cast<double>(attempt) / loads.size());
            if (earlier() != nullptr && std::cmp_not_equal(attempt, earlier()->ranking.salt)) continue;
            auto ranking = loads[attempt] == plain ? plain_ : widened(plain_, canvas_, loads[attempt]);
            ranking.salt = static_cast<int>(attempt);
            const auto ranked = chunks(ranking);
            if (bits.size() > ranked.capacity_bits()) continue;
            Types types(canvas_.size(), unchosen);
            const auto extent = ranked.write(bits, types);
            if (const auto missing = shortfall(types, goals); !best || missing < least_shortfall) {
                best = {std::move(types), compressed.table(letters), {}, std::move(ranking),
                        extent.slats,     extent.padding_bits};
                least_shortfall = missing;
            }
        }
        return best;
    }

private:
    [[nodiscard]] Chunks chunks(const Ranking& ranking) const {
        return {canvas_.blank, canvas_.target.symbols(), canvas_.limits, ranking, seed_};
    }

    [[nodiscard]] Micrometres shortfall(const Types& types, const std::vector<Goal>& goals) const {
        const auto widths = canvas_.facade_widths(filled(types, canvas_, seed_));
        Micrometres sum = 0;
        for (std::size_t facade = 0; facade < goals.size(); ++facade)
            sum += std::max<Micrometres>(goals[facade].floor - widths[facade], 0);
        return sum;
    }

    const Canvas& canvas_;
    std::uint64_t seed_;
    Ranking plain_;
    std::size_t capacity_bits_;
};

}  // namespace

std::unique_ptr<TextWriter> enumerative_writer(const Canvas& canvas, const CodeOptions& options) {
    return std::make_unique<EnumerativeWriter>(canvas, options);
}

}  // namespace slatwright::matchers
