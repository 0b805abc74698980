#include <algorithm>
#include <unordered_map>

#include "core/codes/ranking_limits.hpp"
#include "core/matchers/chunks.hpp"
#include "core/matchers/letters.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;
using namespace matchers;
using namespace unicode;

std::string slats_of(const Sequence& sequence) {
    std::string slats;
    for (const auto& facade : sequence) {
        for (const auto& row : facade.rows) slats += row;
    }
    std::erase(slats, empty_cell);
    return slats;
}

/// Looks up block after block. Their places are fixed, so a damaged one takes no other with it.
class BlockReader {
public:
    BlockReader(const Sequence& sequence, const Key& key)
        : key_(key), slats_(slats_of(sequence)), starts_(facade_starts(sequence)) {}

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

Reading read_letters(const Sequence& sequence, const Key& key, std::size_t most_letters,
                     std::vector<Codeword>* blocks) {
    if (!key.has_text) return {};
    LetterReader reader(key.letters, most_letters);
    if (key.matcher != Matcher::enumerative) {
        BlockReader(sequence, key).read(reader, blocks);
    } else if (is_sound(key.symbols, key.ranking)) {
        Chunks(sequence, key.symbols, key.limits, key.ranking, key.seed)
            .read(types_of(sequence, key.symbols), {key.text_slats, key.padding_bits}, reader);
    }
    return reader.reading();
}

}  // namespace

Reading decode(const Sequence& sequence, const Key& key) {
    // Damage can turn long words into several short ones.
    auto reading = read_letters(sequence, key, 2 * key.length + 16, nullptr);
    reading.intact = !key.has_text || (reading.spans.size() == key.length && crc32(reading.text) == key.checksum);
    reading.capacity_bits = key.capacity_bits;
    return reading;
}

ReadingSteps first_steps(const Sequence& sequence, const Key& key, std::size_t letters) {
    ReadingSteps steps;
    for (const char32_t point : code_points(read_letters(sequence, key, letters, &steps.blocks).text)) {
        const auto letter = utf8({&point, 1});
        const auto found = std::ranges::find(key.letters, letter, &Codeword::text);
        steps.letters.push_back(found == key.letters.end() ? Codeword{letter, ""} : *found);
    }
    return steps;
}

}  // namespace slatwright
