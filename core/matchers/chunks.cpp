#include "core/matchers/chunks.hpp"

#include <algorithm>

#include "core/codes/ranking_limits.hpp"
#include "core/matchers/filler.hpp"

namespace slatwright::matchers {
namespace {

using namespace codes;

/// A chunk ends where a facade does, unless it would be shorter than this: every chunk loses about three bits.
constexpr std::size_t shortest_run = 128;

std::size_t facade_at(const std::vector<std::size_t>& starts, std::size_t slat) {
    return static_cast<std::size_t>(std::ranges::upper_bound(starts, slat) - starts.begin()) - 1;
}

/// Its own inverse.
void scramble(std::string& bits, Random& random) {
    for (char& bit : bits) {
        if (random.next() >> 63 == 1) bit = bit == '1' ? '0' : '1';
    }
}

}  // namespace

Chunks::Chunks(const Sequence& shape, const std::vector<SlatSymbol>& symbols, Limits limits, const Ranking& ranking,
               std::uint64_t seed)
    : seed_(Random(generator(seed, Stream::scrambler).next(), ranking.salt).next()) {
    auto loads = ranking.facades;
    loads.resize(shape.size());
    limits.facades.resize(shape.size());
    for (std::size_t facade = 0; facade < shape.size(); ++facade) limits.facades[facade].max = loads[facade].ceiling;
    zones_ = ranking.groups.empty() ? zones_of(shape, limits) : ranking.groups;

    const auto starts = facade_starts(shape);
    std::erase_if(zones_, [&](const Zone& zone) { return zone.slats.empty() || zone.slats.back() >= starts.back(); });
    const auto base = base_width(symbols, ranking);
    for (const auto& zone : zones_) {
        const auto spare = zone.max_width - base * std::ssize(zone.slats);
        if (spare >= 0) divide(zone, starts, spare / ranking.unit, ranking.chunk_slats);
    }
    std::ranges::sort(chunks_, {}, [](const Chunk& chunk) { return chunk.slats.front(); });

    std::size_t most_slats = 0;
    std::int64_t most_budget = 0;
    for (const auto& chunk : chunks_) {
        most_slats = std::max(most_slats, chunk.slats.size());
        most_budget = std::max(most_budget, chunk.budget);
    }
    ranker_.emplace(units_of(symbols, ranking), ranking.weights, most_slats, most_budget);
    for (auto& chunk : chunks_) {
        const std::size_t load =
            (chunk.slats.size() * loads[facade_at(starts, chunk.slats.front())].millibits + 500) / 1000;
        chunk.bits = std::min(ranker_->capacity_bits(chunk.slats.size(), chunk.budget), load);
    }
}

void Chunks::divide(const Zone& zone, const std::vector<std::size_t>& starts, std::int64_t budget,
                    std::size_t chunk_slats) {
    const std::span slats(zone.slats);
    const auto budget_before = [&](std::size_t slat) {
        return static_cast<std::int64_t>(Wide{budget} * slat / slats.size());
    };
    for (std::size_t first = 0, end = 0; first < slats.size(); first = end) {
        const auto facade = facade_at(starts, slats[std::min(first + shortest_run, slats.size()) - 1]);
        end = static_cast<std::size_t>(std::ranges::lower_bound(slats, starts[facade + 1]) - slats.begin());
        const std::size_t parts = (end - first + chunk_slats - 1) / chunk_slats;
        for (std::uint64_t part = 0; part < parts; ++part) {
            const std::size_t from = first + (end - first) * part / parts;
            const std::size_t to = first + (end - first) * (part + 1) / parts;
            chunks_.push_back({slats.subspan(from, to - from), budget_before(to) - budget_before(from)});
        }
    }
}

Random Chunks::scrambler(const Chunk& chunk) const { return {seed_, chunk.slats.front()}; }

std::size_t Chunks::capacity_bits() const {
    std::size_t bits = 0;
    for (const auto& chunk : chunks_) bits += chunk.bits;
    return bits;
}

Chunks::Extent Chunks::write(std::string_view bits, Types& types) const {
    Extent extent;
    for (auto chunk = chunks_.begin(); !bits.empty(); ++chunk) {
        std::string word(bits.substr(0, chunk->bits));
        bits.remove_prefix(word.size());
        extent = {extent.slats + chunk->slats.size(), chunk->bits - word.size()};
        word.resize(chunk->bits, '0');
        auto random = scrambler(*chunk);
        const Random dither(random.next());
        scramble(word, random);
        const auto chosen = ranker_->unrank(word, chunk->slats.size(), chunk->budget, dither);
        for (std::size_t at = 0; at < chosen.size(); ++at) types[chunk->slats[at]] = chosen[at];
    }
    return extent;
}

void Chunks::read(const Types& types, Extent extent, LetterReader& reader) const {
    std::size_t slats_read = 0;
    for (auto chunk = chunks_.begin(); chunk != chunks_.end() && slats_read < extent.slats && !reader.is_full();
         ++chunk) {
        const auto slats = chunk->slats;
        slats_read += slats.size();
        Types own(slats.size());
        std::ranges::transform(slats, own.begin(), [&](std::uint32_t slat) { return types[slat]; });
        auto random = scrambler(*chunk);
        auto word = ranker_->rank(own, chunk->bits, chunk->budget, Random(random.next()));
        scramble(word, random);

        const auto due = chunk->bits - (slats_read < extent.slats ? 0 : std::min(extent.padding_bits, chunk->bits));
        // The first slats settle the first bits, so a bit is said to lie at its share of the way.
        const auto slat_of = [&](std::size_t bit) { return slats[bit * slats.size() / chunk->bits]; };
        for (std::size_t bit = 0; bit < std::min(due, word.size()); ++bit) {
            reader.take(word[bit], {slat_of(bit), slats[((bit + 1) * slats.size() - 1) / chunk->bits]});
        }
        if (word.size() < due) reader.lose({slat_of(word.size()), slats.back()});
    }
}

}  // namespace slatwright::matchers
