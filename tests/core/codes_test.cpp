// The codes by themselves, held against the paper, closed forms and brute force.

#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "cases.hpp"
#include "slatwright/message.hpp"

namespace slatwright::cases {
namespace {

constexpr std::int64_t paper_limit = 206'300'000'000;

double divergence(const std::vector<int>& lengths, const std::vector<double>& weights) {
    double sum = 0;
    for (std::size_t at = 0; at < lengths.size(); ++at) {
        if (lengths[at] != dropped) sum -= std::ldexp(lengths[at] + std::log2(weights[at]), -lengths[at]);
    }
    return sum;
}

/// The lengths of every full prefix-free code on some of so many symbols.
std::vector<std::vector<int>> dyadic_pmfs(int symbols) {
    std::vector<std::vector<int>> all;
    std::vector<int> lengths;
    const std::function<void(int)> extend = [&](int room) {
        if (std::ssize(lengths) == symbols) {
            if (room == 0) all.push_back(lengths);
            return;
        }
        for (int length = dropped; length < symbols; ++length) {
            const int taken = length == dropped ? 0 : 1 << (symbols - length);
            lengths.push_back(length);
            if (taken <= room) extend(room - taken);
            lengths.pop_back();
        }
    };
    extend(1 << symbols);
    return all;
}

std::string binary(std::size_t value, std::size_t bits) {
    std::string word;
    while (bits-- > 0) word += (value >> bits & 1) == 1 ? '1' : '0';
    return word;
}

std::size_t sequences_within(const std::vector<std::int64_t>& units, std::size_t slats, std::int64_t budget) {
    if (budget < 0 || slats == 0) return budget < 0 ? 0 : 1;
    std::size_t count = 0;
    for (const auto own : units) count += sequences_within(units, slats - 1, budget - own);
    return count;
}

}  // namespace

TEST_CASE("geometric Huffman coding drops a light symbol, and so beats Huffman coding") {
    const std::vector weights{0.328, 0.32, 0.22, 0.11, 0.022};
    CHECK(ghc(weights) == std::vector{1, 2, 3, 3, dropped});
    CHECK(divergence(ghc(weights), weights) == Approx(0.1361863).margin(1e-7));
    CHECK(divergence(huffman({328, 320, 220, 110, 22}), weights) == Approx(0.1954754).margin(1e-7));
}

TEST_CASE("a weight of exactly a quarter is dropped, at any scale") {
    for (const double scale : {1.0, 0.1, 3.0, 1e-200, 7e150}) {
        CHECK(ghc({4 * scale, scale}) == std::vector{0, dropped});
        CHECK(ghc({3.999999 * scale, scale}) == std::vector{1, 1});
    }
    CHECK(ghc({0, 1, 0, 1}) == std::vector{dropped, 1, dropped, 1});
}

TEST_CASE("no dyadic pmf is nearer to the weights than that of GHC, and no code is shorter than Huffman's") {
    Random random(1);
    for (int symbols = 2; symbols <= 6; ++symbols) {
        const auto all = dyadic_pmfs(symbols);
        for (int trial = 0; trial < 30; ++trial) {
            std::vector<std::size_t> counts(symbols);
            for (auto& count : counts) count = 1 + random.below(std::uint64_t{2} << random.below(8));
            const std::vector<double> weights(counts.begin(), counts.end());
            const auto bits = [&](const std::vector<int>& lengths) {
                return std::inner_product(lengths.begin(), lengths.end(), weights.begin(), 0.0);
            };
            double least_divergence = 1e9;
            double least_bits = 1e9;
            for (const auto& lengths : all) {
                least_divergence = std::min(least_divergence, divergence(lengths, weights));
                if (std::ranges::min(lengths) != dropped) least_bits = std::min(least_bits, bits(lengths));
            }
            CAPTURE(counts);
            CHECK(std::ranges::count(all, ghc(weights)) == 1);
            CHECK(divergence(ghc(weights), weights) == Approx(least_divergence).margin(1e-9));
            CHECK(bits(huffman(counts)) == least_bits);
        }
    }
}

TEST_CASE("the optimum is the paper's") {
    const auto [limit, middle, distance, lambda] = GENERATE(table<std::int64_t, double, double, double>(
        {{paper_limit, 0.2023077, 0.0607507, 7.532932}, {percent(33), 0.2019231, 0.0611280, 7.559400}}));
    const auto best = optimum(paper_slats, limit);
    CHECK(best.point.shares[2] == Approx(middle).margin(1e-7).epsilon(0));
    CHECK(best.point.shares[0] == best.point.shares[1]);
    CHECK(best.point.divergence == Approx(distance).margin(1e-7).epsilon(0));
    CHECK(best.lambda == Approx(lambda).margin(1e-6).epsilon(0));
}

TEST_CASE("the distance-cost function has its closed form") {
    for (const double width : {0.181, 0.19, 0.2063, 0.22}) {
        const double middle = (width - 0.18) / 0.13;
        const double closed = middle * std::log2(3 * middle) + (1 - middle) * std::log2(1.5 * (1 - middle));
        CHECK(distance_cost(paper_slats, width) == Approx(closed).margin(1e-8));
    }
    CHECK(distance_cost(paper_slats, 0.18) == Approx(std::log2(1.5)));
    CHECK(distance_cost(paper_slats, 0.23) == 0);
    CHECK(std::isinf(distance_cost(paper_slats, 0.17)));
}

TEST_CASE("ccGhc gives the known codes for the paper's slats") {
    const auto [length, limit, lambda, width, distance] = GENERATE(
        table<int, std::int64_t, double, double, double>({{1, paper_limit, 15.38462, 0.18000000, 0.584963},
                                                          {2, paper_limit, 9.23077, 0.19828125, 0.178713},
                                                          {3, paper_limit, 9.23077, 0.20606771, 0.069338},
                                                          {4, paper_limit, 7.69231, 0.20075684, 0.120119},
                                                          {6, paper_limit, 7.69231, 0.20492249, 0.075360},
                                                          {3, 206'000'000'000, 10.25641, 0.20200521, 0.111004}}));
    CAPTURE(length, limit);
    const auto code = ccghc(paper_slats, limit, length);
    const auto point = operating_point(table_of(code, paper_slats), paper_slats);
    CHECK(code.lambda == Approx(lambda).margin(1e-5).epsilon(0));
    CHECK(point.width == Approx(width).margin(1e-8).epsilon(0));
    CHECK(point.divergence == Approx(distance).margin(1e-6).epsilon(0));
}

TEST_CASE("blocks of three have the lengths of the paper's matching table") {
    std::map<std::pair<long, std::size_t>, int> blocks;
    for (const auto& [block, bits] : table_of(ccghc(paper_slats, paper_limit, 3), paper_slats).blocks)
        ++blocks[{std::ranges::count(block, 'm'), bits.size()}];
    CHECK(blocks == decltype(blocks){{{0, 4}, 8}, {{1, 4}, 1}, {{1, 5}, 11}, {{2, 6}, 5}, {{2, 7}, 1}, {{3, 7}, 1}});
}

TEST_CASE("the code beside a tie does not depend on how its numbers round") {
    // The same problem in other numbers: every logarithm, product and step of the bisection rounds differently.
    for (const int length : {2, 3, 4, 6}) {
        const auto lengths = ccghc(paper_slats, paper_limit, length).lengths;
        for (const auto& [factor, shift, weight] : {std::tuple{3, 0, 1 / 3.0}, {7, 11, 0.1}, {1, 70'001, 1e9}}) {
            auto slats = paper_slats;
            for (auto& slat : slats) slat = {slat.symbol, slat.width * factor + shift, weight};
            CHECK(ccghc(slats, paper_limit * factor + shift * 1'000'000LL, length).lengths == lengths);
        }
    }
}

TEST_CASE("any ccGhc code is full, keeps its limit and is no better than the optimum") {
    Random random(2);
    for (int trial = 0; trial < 60; ++trial) {
        std::vector<SlatSymbol> slats(2 + random.below(7));
        char symbol = 'a';
        for (auto& slat : slats)
            slat = {symbol++, static_cast<Micrometres>(random.below(500'000)),
                    1.0 + static_cast<double>(random.below(9))};
        const auto narrowest = std::ranges::min(slats, {}, &SlatSymbol::width).width;
        const auto limit = (narrowest + static_cast<Micrometres>(random.below(200'000))) * 1'000'000;
        const auto table = table_of(ccghc(slats, limit, 1 + static_cast<int>(random.below(3))), slats);
        double kraft = 0;
        for (const auto& block : table.blocks) kraft += std::exp2(-static_cast<double>(block.bits.size()));
        const auto point = operating_point(table, slats);
        CAPTURE(trial);
        CHECK(kraft == 1);
        CHECK(point.width <= static_cast<double>(limit) / 1e12 + 1e-12);
        CHECK(point.divergence >= optimum(slats, limit).point.divergence - 1e-7);
    }
}

TEST_CASE("a limit that no slats keep, and too many blocks, are refused") {
    CHECK_THAT(refusal_of([] { return ccghc(paper_slats, percent(28), 3); }),
               Mentions("0.175 m") && Mentions("0.18 m"));
    CHECK_THAT(refusal_of([] { return ccghc(paper_slats, paper_limit, 13); }),
               Mentions("2^20") && Mentions("at most 12"));
    CHECK_THAT(refusal_of([] { return ccghc(paper_slats, paper_limit, 0); }), Mentions("from 1 to 12"));
}

TEST_CASE("every rank of a small zone has its own sequence within the budget, and comes back") {
    using Units = std::vector<std::int64_t>;
    const auto [units, weights, slats] = GENERATE(
        table<Units, std::vector<int>, std::size_t>({{{0, 1}, {1, 1}, 9},
                                                     {{0, 0, 1}, {1, 1, 1}, 6},
                                                     {{3, 0, 7, 2}, {1, 65'536, 900, 30'000}, 5},
                                                     {{0, 1, 1, 2, 3, 5, 8, 13}, {8, 7, 6, 5, 4, 3, 2, 1}, 3}}));
    const auto most = std::ranges::max(units) * static_cast<std::int64_t>(slats);
    const Ranker ranker(units, weights, slats, most);
    for (std::int64_t budget = 0; budget <= most; ++budget) {
        const auto bits = ranker.capacity_bits(slats, budget);
        REQUIRE(sequences_within(units, slats, budget) >> bits == 1);
        std::vector<std::uint8_t> previous;
        bool sound = true;
        for (std::size_t rank = 0; rank < std::size_t{1} << bits; ++rank) {
            auto types = ranker.unrank(binary(rank, bits), slats, budget, Random(budget));
            std::int64_t sum = 0;
            for (const auto type : types) sum += units[type];
            sound = sound && types.size() <= slats && sum <= budget && (rank == 0 || previous < types);
            previous = types;
            types.resize(slats, static_cast<std::uint8_t>(rank % units.size()));
            sound = sound && ranker.rank(types, bits, budget, Random(budget)) == binary(rank, bits);
        }
        CAPTURE(units, budget);
        CHECK(sound);
    }
}

TEST_CASE("the ranking counts the bits of the paper's facades and rows") {
    const Ranker ranker({0, 0, 1}, {1, 1, 1}, 533, 107);
    CHECK(8 * ranker.capacity_bits(533, 107) == 6464);
    CHECK(104 * ranker.capacity_bits(41, 8) == 6240);
}

TEST_CASE("the generator is SplitMix64") {
    Random random(1234567);
    CHECK(random.next() == 6457827717110365317U);
    CHECK(random.next() == 3203168211198807973U);
}

}  // namespace slatwright::cases
