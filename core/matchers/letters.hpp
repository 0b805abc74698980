#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/prefix_code.hpp"
#include "slatwright/message.hpp"

namespace slatwright::matchers {

using namespace codes;

/// A text and the lengths of the Huffman code of its own frequencies; or else its bits, which are then settled.
class CompressedText {
public:
    explicit CompressedText(std::u32string_view text);

    /// With a code that is given; none if it lacks a letter.
    [[nodiscard]] static std::optional<CompressedText> by_letters(std::u32string_view text,
                                                                  const std::vector<Codeword>& letters);
    [[nodiscard]] static CompressedText by_model(std::u32string_view text, int model);

    [[nodiscard]] const std::vector<int>& lengths() const { return lengths_; }
    [[nodiscard]] std::size_t bit_count() const { return bit_count_; }

    /// The table of a code with those lengths, and the text in it as '0's and '1's.
    [[nodiscard]] std::vector<Codeword> table(const PrefixCode& code) const;
    [[nodiscard]] std::string bits(const PrefixCode& code) const;

private:
    CompressedText(std::string bits, std::vector<Codeword> table)
        : bit_count_(bits.size()), settled_bits_(std::move(bits)), settled_table_(std::move(table)) {}

    std::u32string alphabet_;             // Ascending.
    std::vector<std::uint32_t> letters_;  // The text, as indices into it.
    std::vector<int> lengths_;
    std::size_t bit_count_ = 0;
    std::string settled_bits_;
    std::vector<Codeword> settled_table_;
};

/// Turns bits into letters as they come. After a loss it starts afresh: a Huffman code falls back into step within a
/// few letters.
class LetterReader {
public:
    LetterReader(const std::vector<Codeword>& letters, std::size_t most_letters);

    /// `slats` are those that carry the bit.
    void take(char bit, Span slats);

    /// Marks bits that cannot be read with one U+FFFD, however many losses follow each other.
    void lose(Span slats);

    [[nodiscard]] bool is_full() const { return reading_.spans.size() >= most_letters_; }
    [[nodiscard]] const Reading& reading() const { return reading_; }

private:
    void reach_to(Span slats);
    void finish(std::string_view letter);

    const std::vector<Codeword>& letters_;
    std::optional<PrefixCode> code_;
    std::size_t most_letters_;
    PrefixCode::Node node_ = PrefixCode::root;
    Span span_;  // Of the letter under way.
    bool just_lost_ = false;
    Reading reading_;
};

}  // namespace slatwright::matchers
