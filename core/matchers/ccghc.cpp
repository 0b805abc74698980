#include <algorithm>
#include <map>

#include "core/matchers/labelling.hpp"
#include "slatwright/base.hpp"

// The matcher `ccghc`: chooses the block length and hands the text to the search.

namespace slatwright::matchers {
namespace {

using namespace codes;

/// A slat's divergence from the target, but for a term that is the same for all codes.
Fixed divergence_of(const BlockCode& code, const BlockCodes& codes, const Target& target) {
    const auto costs = target.costs(0);
    Wide cross_entropy = 0;
    for (std::size_t block = 0; block < code.lengths.size(); ++block) {
        if (code.lengths[block] == dropped || code.lengths[block] > fixed_bits) continue;
        for (int slat = 0; slat < code.block_length; ++slat)
            cross_entropy += *costs[codes.types_of(block)[slat]] >> code.lengths[block];
    }
    return static_cast<Fixed>((cross_entropy - bits_a_block(code)) / code.block_length);
}

/// Over all slats. One that is left over after the last whole block counts as a bit.
Wide divergence_of(const Canvas& canvas, BlockCodes& codes) {
    std::map<const BlockCode*, std::size_t> slats;
    for (const auto& facade : canvas.facades) slats[&codes.within(facade.aim.max)] += facade.size();
    Wide sum = Wide{fixed_one} * (canvas.size() % codes.block_length());
    for (const auto& [code, count] : slats) sum += Wide{divergence_of(*code, codes, canvas.target)} * count;
    return sum;
}

/// The codes of each block length that does better than all shorter ones; so the best is last.
std::vector<BlockCodes> automatic_codes(const Canvas& canvas) {
    const auto types = canvas.target.symbols().size();
    const Wide negligible = Wide{fixed_one >> 20} * canvas.size();
    std::vector<BlockCodes> records;
    Wide least = 0;
    for (int length = 1; length <= longest_automatic_block(types); ++length) {
        // Each facade may need a table of its own.
        if (length > 3 && checked_block_count(types, length) * canvas.facades.size() > size_limits::blocks / 4) break;
        BlockCodes codes(canvas.target, length);
        if (const Wide divergence = divergence_of(canvas, codes); records.empty() || divergence < least - negligible) {
            least = divergence;
            records.push_back(std::move(codes));
        }
    }
    return records;
}

class CcghcWriter final : public TextWriter {
public:
    CcghcWriter(const Canvas& canvas, const CodeOptions& options)
        : TextWriter(options.compression.value_or(Compression::huffman)), canvas_(canvas), seed_(options.seed) {
        if (options.block_length) {
            candidates_.emplace_back(canvas.target, *options.block_length);
        } else {
            candidates_ = automatic_codes(canvas);
        }
        capacity_bits_ = mean_capacity_bits(canvas, candidates_.back());
    }

    [[nodiscard]] std::size_t capacity_bits() const override { return capacity_bits_; }

    std::optional<Writing> write(std::u32string_view text, const Progress& progress) override {
        const CompressedText compressed = this->compressed(text);
        if (earlier() != nullptr) return follow_tables(compressed, canvas_, earlier()->tables, seed_, progress);
        for (auto codes = candidates_.rbegin(); codes != candidates_.rend(); ++codes) {
            if (compressed.bit_count() > std::min(capacity_bits_, mean_capacity_bits(canvas_, *codes))) continue;
            if (auto writing = search_labellings(compressed, canvas_, *codes, seed_, progress)) return writing;
        }
        return std::nullopt;
    }

private:
    const Canvas& canvas_;
    std::uint64_t seed_;
    std::vector<BlockCodes> candidates_;
    std::size_t capacity_bits_ = 0;
};

}  // namespace

std::unique_ptr<TextWriter> ccghc_writer(const Canvas& canvas, const CodeOptions& options) {
    return std::make_unique<CcghcWriter>(canvas, options);
}

}  // namespace slatwright::matchers
