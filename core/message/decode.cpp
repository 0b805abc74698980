#include <algorithm>
#include <limits>
#include <unordered_map>

#include "core/codes/ranking_limits.hpp"
#include "core/matchers/chunks.hpp"
#include "core/matchers/letters.hpp"
#include "core/message/origin.hpp"
#include "core/robust/joining.hpp"
#include "core/text/compression.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;
using namespace matchers;
using namespace unicode;

/// Looks up block after block. Their places are fixed, so a damaged one takes no other with it.
class BlockReader {
public:
    BlockReader(const Sequence& sequence, const Key& key)
        : key_(key), slats_(message::slats_of(sequence)), starts_(facade_starts(sequence)) {}

    /// Adds the blocks that it reads to `blocks`, if that is given.
    void read(LetterReader& reader, std::vector<Codeword>* blocks) {
        for (auto table = key_.tables.begin(); table != key_.tables.end(); ++table) {
            const auto next_facade = table + 1 == key_.tables.end() ? starts_.size() : table[1].first_facade;
            const auto end = std::min(starts_[std::min(next_facade, starts_.size() - 1)], key_.text_slats);
            if (!table->blocks.empty() && table->block_length > 0) read(*table, end, reader, blocks);
            slat_ = std::max(slat_, end);
        }
    }

private:
    void read(const MatcherTable& table, std::size_t end, LetterReader& reader, std::vector<Codeword>* blocks) {
        std::unordered_map<std::string_view, const Codeword*> words;
        for (const auto& block : table.blocks) words.emplace(block.text, &block);
        const auto length = static_cast<std::size_t>(table.block_length);
        for (; slat_ < end && slat_ + length <= slats_.size() && !reader.is_full(); slat_ += length) {
            const Span span{static_cast<std::uint32_t>(slat_), static_cast<std::uint32_t>(slat_ + length - 1)};
            const auto found = words.find(std::string_view(slats_).substr(slat_, length));
            if (found == words.end()) {
                reader.lose(span);
                continue;
            }
            if (blocks != nullptr) blocks->push_back(*found->second);
            std::string_view bits = found->second->bits;
            if (slat_ + length >= key_.text_slats) bits.remove_suffix(std::min(key_.padding_bits, bits.size()));
            for (const char bit : bits) reader.take(bit, span);
        }
    }

    const Key& key_;
    std::string slats_;
    std::vector<std::size_t> starts_;
    std::size_t slat_ = 0;
};

Reading read_words(const Sequence& sequence, const Key& key, const std::vector<Codeword>& words, std::size_t most,
                   std::vector<Codeword>* blocks) {
    const auto& symbols = key.origin ? key.origin->symbols : key.symbols;
    LetterReader reader(words, most);
    if (key.matcher != Matcher::enumerative) {
        BlockReader(sequence, key).read(reader, blocks);
    } else if (is_sound(symbols, key.ranking)) {
        Chunks(sequence, symbols, key.origin ? key.origin->limits : key.limits, key.ranking, key.seed)
            .read(types_of(sequence, symbols), {key.text_slats, key.padding_bits}, reader);
    }
    return reader.reading();
}

/// A model never falls back into step, so the text ends at the first bit that is lost.
Reading read_by_model(const Sequence& sequence, const Key& key, std::size_t most_letters) {
    const std::vector<Codeword> digits{{"0", "0"}, {"1", "1"}};
    const Reading bits = read_words(sequence, key, digits, std::numeric_limits<std::size_t>::max(), nullptr);
    const auto length = std::min({most_letters, key.length, size_limits::message_bytes});
    auto [text, ends] =
        compression::expanded(bits.text.substr(0, bits.text.find_first_not_of("01")), key.text_model, length);
    Reading reading{.bits = ends.empty() ? 0 : ends.back()};
    if (text.size() < length) {
        text += replacement_character;
        ends.push_back(reading.bits + 1);
    }
    const auto span_of = [&](std::size_t bit) {
        return bits.spans.empty() ? Span{} : bits.spans[std::min(bit, bits.spans.size() - 1)];
    };
    for (std::size_t at = 0; at < ends.size(); ++at) {
        const Span first = span_of(at == 0 ? 0 : std::min(ends[at - 1], ends[at] - 1));
        const Span last = span_of(ends[at] - 1);
        reading.spans.push_back(
            {std::min(first.first_slat, last.first_slat), std::max(first.last_slat, last.last_slat)});
    }
    reading.text = utf8(text);
    return reading;
}

Reading read_letters(const Sequence& sequence, const Key& key, std::size_t most_letters,
                     std::vector<Codeword>* blocks) {
    if (!key.has_text) return {};
    const Sequence old = key.origin ? message::restored(sequence, *key.origin) : Sequence{};
    const Sequence& written = key.origin ? old : sequence;
    auto reading = key.compression == Compression::model ? read_by_model(written, key, most_letters)
                                                         : read_words(written, key, key.letters, most_letters, blocks);
    if (key.origin) message::move_spans(reading.spans, *key.origin, facade_starts(sequence).back());
    return reading;
}

}  // namespace

Reading decode(const Sequence& sequence, const Key& key) {
    if (key.matcher == Matcher::robust && key.has_text) return robust::read_text(sequence, key);
    // Damage can turn long words into several short ones.
    auto reading = read_letters(sequence, key, 2 * key.length + 16, nullptr);
    reading.intact = !key.has_text || (reading.spans.size() == key.length && crc32(reading.text) == key.checksum);
    reading.capacity_bits = key.capacity_bits;
    return reading;
}

bool spell_it_alone(const Sequence& sequence, const Key& key) {
    if (!key.has_text) return false;
    if (key.matcher == Matcher::robust) {
        Sequence carrying;
        for (std::size_t facade = 0; facade < sequence.size(); ++facade) {
            if (facade >= key.frames.size() || key.frames[facade].redundancy > 0) carrying.push_back(sequence[facade]);
        }
        const Reading reading = decode_without_key(carrying, robust_symbols(key.symbols));
        return reading.intact && crc32(reading.text) == key.checksum;
    }
    Key forgetful = key;
    forgetful.origin.reset();
    return decode(sequence, forgetful).intact;
}

ReadingSteps first_steps(const Sequence& sequence, const Key& key, std::size_t letters) {
    ReadingSteps steps;
    const Reading reading =
        key.matcher == Matcher::robust ? decode(sequence, key) : read_letters(sequence, key, letters, &steps.blocks);
    for (const char32_t point : code_points(reading.text).substr(0, letters)) {
        const auto letter = utf8({&point, 1});
        const auto found = std::ranges::find(key.letters, letter, &Codeword::text);
        steps.letters.push_back(found == key.letters.end() ? Codeword{letter, ""} : *found);
    }
    return steps;
}

}  // namespace slatwright
