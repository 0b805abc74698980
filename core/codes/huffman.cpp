#include "core/codes/huffman.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "slatwright/message.hpp"

// Huffman coding and geometric Huffman coding. They differ only in how the two lightest nodes are joined.

namespace slatwright::codes {
namespace {

/// The depths of leaves that come lightest first. Joined nodes arise in that order too, so two queues do the work of
/// a heap. On a tie the leaf goes first. Where `join` gives nothing, the lighter node is dropped.
template <typename Value, typename Lighter, typename Join>
std::vector<int> depths(std::vector<Value> nodes, Lighter lighter, Join join) {
    const std::size_t leaves = nodes.size();
    if (leaves == 0) return {};
    nodes.reserve(2 * leaves);
    std::vector<std::uint32_t> parents(2 * leaves);  // 0 for none: node 0 is a leaf.
    std::size_t next_leaf = 0;
    std::size_t next_joined = leaves;
    const auto waiting = [&] { return next_leaf < leaves || next_joined < nodes.size(); };
    const auto take = [&] {
        const bool joined =
            next_leaf == leaves || (next_joined < nodes.size() && lighter(nodes[next_joined], nodes[next_leaf]));
        return joined ? next_joined++ : next_leaf++;
    };
    std::size_t lightest = take();
    while (waiting()) {
        const std::size_t second = take();
        if (const std::optional<Value> parent = join(nodes[lightest], nodes[second])) {
            parents[lightest] = parents[second] = static_cast<std::uint32_t>(nodes.size());
            nodes.push_back(*parent);
            lightest = take();
        } else {
            lightest = second;
        }
    }
    std::vector<int> result(nodes.size(), dropped);
    result[lightest] = 0;
    for (std::size_t node = nodes.size(); node-- > 0;) {
        if (parents[node] != 0 && result[parents[node]] != dropped) result[node] = result[parents[node]] + 1;
    }
    result.resize(leaves);
    return result;
}

/// Runs `code` on the weights above 0, lightest first. Among equals the earlier one gets the shorter word.
template <typename Weight, typename Code>
std::vector<int> lengths_in_place(const std::vector<Weight>& weights, Code code) {
    std::vector<std::size_t> order;
    for (std::size_t symbol = weights.size(); symbol-- > 0;) {
        if (weights[symbol] > 0) order.push_back(symbol);
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t symbol) { return weights[symbol]; });
    std::vector<Weight> rising(order.size());
    std::ranges::transform(order, rising.begin(), [&](std::size_t symbol) { return weights[symbol]; });
    const auto sorted_lengths = code(rising);
    std::vector<int> lengths(weights.size(), dropped);
    for (std::size_t rank = 0; rank < order.size(); ++rank) lengths[order[rank]] = sorted_lengths[rank];
    return lengths;
}

}  // namespace

std::vector<int> ghc_of_costs(std::vector<Fixed> falling_costs) {
    return depths(std::move(falling_costs), std::greater{}, [](Fixed light, Fixed heavy) -> std::optional<Fixed> {
        if (light - heavy >= 2 * fixed_one) return std::nullopt;  // A quarter of the weight, or less.
        return heavy + (light - heavy) / 2 - fixed_one;           // Twice the geometric mean.
    });
}

}  // namespace slatwright::codes

namespace slatwright {

using namespace codes;

std::vector<int> huffman(const std::vector<std::size_t>& counts) {
    return lengths_in_place(counts, [](const std::vector<std::size_t>& rising) {
        return rising.size() == 1 ? std::vector{1} : depths(rising, std::less{}, std::plus{});
    });
}

std::vector<int> ghc(const std::vector<double>& weights) {
    return lengths_in_place(weights, [](const std::vector<double>& rising) {
        std::vector<Fixed> costs(rising.size());
        std::ranges::transform(rising, costs.begin(), [](double weight) { return -fixed_log2(weight); });
        return ghc_of_costs(std::move(costs));
    });
}

}  // namespace slatwright
