#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/matchers/text_writer.hpp"
#include "core/text/folding.hpp"

// The matcher `paper`: Tables I and II of Böcherer, Altenbach, Malsbender and Mathar (2011), bit for bit.

namespace slatwright::matchers {
namespace {

using namespace codes;
using namespace unicode;

constexpr int block_length = 3;

/// The space, then a to z.
constexpr std::array<std::string_view, 27> letter_words{
    "000",  "0100",      "101110",   "01101", "11110",    "110",    "11111",     "001110", "00110",
    "0101", "001111111", "00111101", "01100", "10110",    "1000",   "0111",      "100101", "001111110",
    "1010", "1110",      "0010",     "10011", "00111100", "101111", "001111100", "100100", "001111101"};

/// lll, llr, llm, lrl, ... mmm.
constexpr std::array<std::string_view, 27> block_words{
    "0010",  "1101",  "00000",  "1100",  "1111", "00011",  "00010",  "01101",  "0000111",
    "1110",  "1001",  "01100",  "1000",  "1011", "01111",  "01110",  "01001",  "000010",
    "01000", "01011", "001101", "01010", "1010", "001100", "001111", "001110", "0000110"};

std::string_view word_of(char32_t letter) { return letter_words[letter == U' ' ? 0 : letter - U'a' + 1]; }

Types types_in(std::size_t block) {
    return {static_cast<std::uint8_t>(block / 9), static_cast<std::uint8_t>(block / 3 % 3),
            static_cast<std::uint8_t>(block % 3)};
}

class PaperWriter final : public TextWriter {
public:
    explicit PaperWriter(const Canvas& canvas) : canvas_(canvas) {
        const auto& symbols = canvas.target.symbols();
        if (symbols.size() != 3) {
            throw InputError(
                fmt::format("Matcher \"paper\" needs three slat types, in the order left, right, middle, but "
                            "there are {}. Use matcher = \"ccghc\", which takes 2 to 8.",
                            symbols.size()));
        }
        for (const auto word : block_words) {
            Codeword block{"", std::string(word)};
            for (const auto type : types_in(table_.blocks.size())) block.text += symbols[type].symbol;
            table_.blocks.push_back(std::move(block));
        }
    }

    [[nodiscard]] std::size_t capacity_bits() const override {
        constexpr std::size_t longest = 7;
        std::size_t scaled_bits = 0;
        for (const auto word : block_words) scaled_bits += word.size() << (longest - word.size());
        return (canvas_.size() / block_length * scaled_bits) >> longest;
    }

    std::u32string spelled(std::u32string_view text, std::string_view place, Warnings& warnings) override {
        return folding_.folded(text, place, warnings);
    }

    [[nodiscard]] std::size_t bits_for(std::u32string_view text) const override {
        std::size_t bits = 0;
        for (const char32_t letter : text) bits += word_of(letter).size();
        return bits;
    }

    std::optional<Writing> write(std::u32string_view text, const Progress& /*progress*/) override {
        Writing writing{.tables = {table_}};
        for (const char letter : std::string_view(" abcdefghijklmnopqrstuvwxyz")) {
            writing.letters.push_back({{letter}, std::string(word_of(letter))});
        }
        const auto code = PrefixCode::from_words(table_.blocks).value();
        auto node = PrefixCode::root;
        const auto take = [&](char bit) {
            node = code.next(node, bit == '1');
            if (!PrefixCode::is_leaf(node)) return;
            for (const auto type : types_in(PrefixCode::symbol_at(node))) writing.types.push_back(type);
            node = PrefixCode::root;
        };
        for (const char32_t letter : text) std::ranges::for_each(word_of(letter), take);
        for (; node != PrefixCode::root; ++writing.padding_bits) take('0');
        writing.text_slats = writing.types.size();
        if (writing.text_slats > canvas_.size()) return std::nullopt;
        writing.types.resize(canvas_.size(), unchosen);
        return writing;
    }

private:
    const Canvas& canvas_;
    MatcherTable table_{0, block_length, {}};
    Folding folding_;
};

}  // namespace

std::unique_ptr<TextWriter> paper_writer(const Canvas& canvas) { return std::make_unique<PaperWriter>(canvas); }

}  // namespace slatwright::matchers
