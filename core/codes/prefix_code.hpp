#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright::codes {

/// A binary prefix-free code as a tree. A walk starts at `root` and follows `next` until it reaches a leaf.
class PrefixCode {
public:
    using Node = std::int32_t;
    static constexpr Node root = 0;

    /// Shorter words count first, and among equal lengths the earlier symbol. `lengths` come from `huffman` or `ghc`.
    [[nodiscard]] static PrefixCode canonical(const std::vector<int>& lengths);

    /// Any of the codes with these lengths, each as likely as another.
    [[nodiscard]] static PrefixCode shuffled(const std::vector<int>& lengths, Random& random);

    /// None if a word is or begins another, or is empty although no symbol `may_be_dropped`.
    [[nodiscard]] static std::optional<PrefixCode> from_words(const std::vector<Codeword>& words,
                                                              bool may_be_dropped = false);

    /// Whether any bits, if there are enough, begin with a word.
    [[nodiscard]] bool is_complete() const;

    [[nodiscard]] bool has_words() const { return next(root, false) != next(root, true); }

    /// `root` where no word goes on like this.
    [[nodiscard]] Node next(Node node, bool bit) const { return children_[node][bit ? 1 : 0]; }
    [[nodiscard]] static bool is_leaf(Node node) { return node < 0; }
    [[nodiscard]] static std::size_t symbol_at(Node leaf) { return static_cast<unsigned>(~leaf); }

    /// For each symbol its '0's and '1's; nothing for one without a word.
    [[nodiscard]] std::vector<std::string> words() const;

private:
    explicit PrefixCode(std::size_t symbols) : children_(1), symbols_(symbols) {}
    static PrefixCode grown(const std::vector<int>& lengths, Random* random);
    static Node leaf_of(std::size_t symbol) { return ~static_cast<Node>(symbol); }

    std::vector<std::array<Node, 2>> children_;  // A parent comes before its children.
    std::size_t symbols_;
};

}  // namespace slatwright::codes
