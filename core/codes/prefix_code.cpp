#include "core/codes/prefix_code.hpp"

#include <algorithm>
#include <numeric>

namespace slatwright::codes {
namespace {

/// The symbols that have a word, shortest first.
std::vector<std::uint32_t> by_length(const std::vector<int>& lengths) {
    std::vector<std::uint32_t> starts(2);
    for (const int length : lengths) {
        if (length <= 0) continue;
        starts.resize(std::max<std::size_t>(starts.size(), length + 2));
        ++starts[length + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> order(starts.back());
    for (std::uint32_t symbol = 0; symbol < lengths.size(); ++symbol) {
        if (lengths[symbol] > 0) order[starts[lengths[symbol]]++] = symbol;
    }
    return order;
}

}  // namespace

PrefixCode PrefixCode::canonical(const std::vector<int>& lengths) { return grown(lengths, nullptr); }

PrefixCode PrefixCode::shuffled(const std::vector<int>& lengths, Random& random) { return grown(lengths, &random); }

PrefixCode PrefixCode::grown(const std::vector<int>& lengths, Random* random) {
    const auto order = by_length(lengths);
    PrefixCode code(lengths.size());
    code.children_.reserve(order.size());
    std::vector<std::size_t> branches;  // Those that end at this depth: twice their parent, plus their bit.
    branches.reserve(order.size());
    auto symbol = order.begin();
    std::size_t first_parent = 0;
    for (int depth = 1; symbol != order.end(); ++depth) {
        branches.resize(2 * (code.children_.size() - first_parent));
        std::iota(branches.begin(), branches.end(), 2 * first_parent);
        if (random != nullptr) random->shuffle(branches);
        first_parent = code.children_.size();
        for (const auto branch : branches) {
            if (symbol == order.end()) break;
            const bool leaf = lengths[*symbol] == depth;
            code.children_[branch / 2][branch % 2] =
                leaf ? leaf_of(*symbol++) : static_cast<Node>(code.children_.size());
            if (!leaf) code.children_.emplace_back();
        }
    }
    return code;
}

std::optional<PrefixCode> PrefixCode::from_words(const std::vector<Codeword>& words, bool may_be_dropped) {
    PrefixCode code(words.size());
    for (std::size_t symbol = 0; symbol < words.size(); ++symbol) {
        const auto& bits = words[symbol].bits;
        if (bits.empty() && !may_be_dropped) return std::nullopt;
        Node node = root;
        for (std::size_t at = 0; at < bits.size(); ++at) {
            const bool last = at + 1 == bits.size();
            Node child = code.next(node, bits[at] == '1');
            if (is_leaf(child) || (last && child != root)) return std::nullopt;
            if (child == root) {
                child = last ? leaf_of(symbol) : static_cast<Node>(code.children_.size());
                code.children_[node][bits[at] == '1' ? 1 : 0] = child;
                if (!last) code.children_.emplace_back();
            }
            node = child;
        }
    }
    return code;
}

bool PrefixCode::is_complete() const {
    return std::ranges::none_of(children_, [](const auto& pair) { return pair[0] == root || pair[1] == root; });
}

std::vector<std::string> PrefixCode::words() const {
    std::vector<std::string> words(symbols_);
    std::vector<std::string> paths(children_.size());
    for (Node node = root; node < static_cast<Node>(children_.size()); ++node) {
        for (const bool bit : {false, true}) {
            const Node child = next(node, bit);
            if (child != root)
                (is_leaf(child) ? words[symbol_at(child)] : paths[child]) = paths[node] + (bit ? '1' : '0');
        }
    }
    return words;
}

}  // namespace slatwright::codes
