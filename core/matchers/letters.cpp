#include "core/matchers/letters.hpp"

#include <algorithm>
#include <map>

#include "core/text/compression.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright::matchers {

using namespace codes;
using namespace unicode;

CompressedText::CompressedText(std::u32string_view text) {
    std::map<char32_t, std::size_t> counted_letters;
    for (const char32_t letter : text) ++counted_letters[letter];
    std::vector<std::size_t> counts;
    for (const auto& [letter, count] : counted_letters) {
        alphabet_ += letter;
        counts.push_back(count);
    }
    lengths_ = huffman(counts);
    letters_.reserve(text.size());
    for (const char32_t letter : text) {
        letters_.push_back(static_cast<std::uint32_t>(std::ranges::lower_bound(alphabet_, letter) - alphabet_.begin()));
        bit_count_ += lengths_[letters_.back()];
    }
}

std::optional<CompressedText> CompressedText::by_letters(std::u32string_view text,
                                                         const std::vector<Codeword>& letters) {
    std::map<std::string, std::string_view> words;
    for (const auto& letter : letters) words.emplace(letter.text, letter.bits);
    std::string bits;
    for (const char32_t letter : text) {
        const auto word = words.find(utf8({&letter, 1}));
        if (word == words.end()) return std::nullopt;
        bits += word->second;
    }
    return CompressedText(std::move(bits), letters);
}

CompressedText CompressedText::by_model(std::u32string_view text, int model) {
    return {compression::compressed(text, model), {}};
}

std::vector<Codeword> CompressedText::table(const PrefixCode& code) const {
    std::vector<Codeword> table = settled_table_;
    for (auto& word : code.words()) table.push_back({utf8(alphabet_.substr(table.size(), 1)), std::move(word)});
    return table;
}

std::string CompressedText::bits(const PrefixCode& code) const {
    const auto words = code.words();
    std::string bits = settled_bits_;
    bits.reserve(bit_count_);
    for (const auto letter : letters_) bits += words[letter];
    return bits;
}

LetterReader::LetterReader(const std::vector<Codeword>& letters, std::size_t most_letters)
    : letters_(letters), code_(PrefixCode::from_words(letters)), most_letters_(most_letters) {}

void LetterReader::take(char bit, Span slats) {
    if (is_full()) return;
    ++reading_.bits;
    const auto next = code_ ? code_->next(node_, bit == '1') : PrefixCode::root;
    if (next == PrefixCode::root) return lose(slats);
    reach_to(slats);
    node_ = next;
    if (PrefixCode::is_leaf(node_)) {
        finish(letters_[PrefixCode::symbol_at(node_)].text);
        just_lost_ = false;
    }
}

void LetterReader::lose(Span slats) {
    if (is_full()) return;
    reach_to(slats);
    if (just_lost_) {
        reading_.spans.back().last_slat = std::max(reading_.spans.back().last_slat, span_.last_slat);
        node_ = PrefixCode::root;
    } else {
        finish(utf8({&replacement_character, 1}));
        just_lost_ = true;
    }
}

void LetterReader::reach_to(Span slats) {
    if (node_ == PrefixCode::root) span_ = slats;
    span_ = {std::min(span_.first_slat, slats.first_slat), std::max(span_.last_slat, slats.last_slat)};
}

void LetterReader::finish(std::string_view letter) {
    reading_.text += letter;
    reading_.spans.push_back(span_);
    node_ = PrefixCode::root;
}

}  // namespace slatwright::matchers
