#include "core/robust/joining.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/matchers/canvas.hpp"
#include "core/text/unicode.hpp"

namespace slatwright::robust {
namespace {

/// The pieces that were found of one split of a text.
struct Split {
    std::size_t count = 1;
    std::uint32_t mark = 0;
    std::map<std::size_t, std::pair<const Piece*, std::size_t>> pieces;  ///< By number, each with its first facade.
    std::set<std::size_t> facades;

    [[nodiscard]] bool takes(const Piece& piece) const {
        const auto known = pieces.find(piece.number);
        return piece.count == count && piece.mark == mark &&
               (known == pieces.end() || known->second.first->text() == piece.text());
    }

    [[nodiscard]] std::u32string text_of(std::size_t number) const {
        const auto found = pieces.find(number);
        return found == pieces.end() ? std::u32string(1, unicode::replacement_character) : found->second.first->text();
    }

    [[nodiscard]] bool is_whole() const { return pieces.size() == count; }

    [[nodiscard]] bool is_part_of(std::u32string_view text) const {
        std::size_t size = 0;
        for (const auto& [number, found] : pieces) {
            if (text.find(text_of(number)) == std::u32string_view::npos) return false;
            size += text_of(number).size();
        }
        return !is_whole() || size == text.size();
    }
};

/// The fullest first, and of those the one on the most facades.
std::vector<Split> splits_of(const std::vector<FacadeReading>& facades) {
    std::vector<Split> splits;
    for (std::size_t facade = 0; facade < facades.size(); ++facade) {
        for (const auto& [rate, piece] : facades[facade].strands) {
            if (rate == 0) continue;
            auto split = std::ranges::find_if(splits, [own = &piece](const Split& one) { return one.takes(*own); });
            if (split == splits.end()) split = splits.insert(split, {piece.count, piece.mark});
            split->pieces.try_emplace(piece.number, &piece, facade);
            split->facades.insert(facade);
        }
    }
    std::ranges::stable_sort(splits, std::greater{}, [](const Split& split) {
        return std::pair(split.pieces.size() * most_pieces / split.count, split.facades.size());
    });
    return splits;
}

/// A character's span is all of its facade, if `starts` gives the facades' slats.
Reading joined(const std::vector<FacadeReading>& facades, const std::vector<std::size_t>& starts) {
    Reading reading{.intact = false};
    const auto splits = splits_of(facades);
    if (splits.empty()) return reading;
    const Split& best = splits.front();
    std::u32string text;
    Span span;
    for (std::size_t number = 0; number < best.count; ++number) {
        text += best.text_of(number);
        if (const auto found = best.pieces.find(number); found == best.pieces.end()) {
            reading.missing_pieces.push_back(number + 1);
        } else {
            const auto [piece, facade] = found->second;
            reading.bits += bits_of(*piece);
            if (!starts.empty() && starts[facade + 1] > starts[facade])
                span = {static_cast<std::uint32_t>(starts[facade]), static_cast<std::uint32_t>(starts[facade + 1] - 1)};
        }
        reading.spans.resize(text.size(), span);
    }
    std::set<std::size_t> others;
    for (const Split& split : std::span(splits).subspan(1)) {
        const bool is_rival = split.count == best.count && split.mark == best.mark;
        if (is_rival || !best.is_whole() || !split.is_part_of(text))
            others.insert(split.facades.begin(), split.facades.end());
    }
    reading.text = utf8(text);
    reading.pieces = best.count;
    reading.other_facades.assign(others.begin(), others.end());
    reading.intact = best.is_whole() && others.empty();
    return reading;
}

void check_symbols(std::string_view symbols) {
    if (symbols.size() >= 2 && symbols.size() <= size_limits::slat_types &&
        std::set(symbols.begin(), symbols.end()).size() == symbols.size())
        return;
    throw InputError(
        fmt::format("The symbols are \"{}\". Give 2 to {} different ones, from the narrowest slat to the "
                    "widest, as in lrm.",
                    symbols, size_limits::slat_types));
}

std::vector<Sight> sights_of(const Sequence& sequence, std::string_view symbols, const Key* key) {
    std::vector<Sight> sights;
    std::uint32_t slat = 0;
    for (const FacadeSequence& facade : sequence) {
        Sight& sight = sights.emplace_back(facade, symbols);
        for (int row = 0; key != nullptr && row < sight.rows(); ++row) {
            for (int column = 0; column < std::ssize(facade.rows[row]); ++column) {
                if (facade.rows[row][column] != empty_cell && std::ranges::binary_search(key->departures, slat++))
                    sight.hide(row, column);
            }
        }
    }
    return sights;
}

/// A key's frames serve only if the sights are its facades.
bool has_frames(const Key* key, const std::vector<Sight>& sights) {
    return key != nullptr && key->frames.size() == sights.size();
}

std::vector<FacadeReading> read_sights(const std::vector<Sight>& sights, const Key* key, const Progress& progress) {
    std::vector<FacadeReading> facades;
    for (const Sight& sight : sights) {
        progress("Reading the slats", static_cast<double>(facades.size()) / static_cast<double>(sights.size()));
        facades.push_back(has_frames(key, sights) ? read_facade(sight, key->frames[facades.size()])
                                                  : read_facade(sight));
    }
    return facades;
}

Reading reading_of(const std::vector<Sight>& sights, std::string_view symbols, const Key* key,
                   const std::vector<std::size_t>& starts, const Progress& progress) {
    const auto facades = read_sights(sights, key, progress);
    Reading reading = joined(facades, starts);
    for (std::size_t facade = 0; facade < facades.size(); ++facade) {
        const auto& strands = facades[facade].strands;
        const bool may_carry = !has_frames(key, sights) || key->frames[facade].redundancy > 0;
        if (may_carry && sights[facade].shows_slats() &&
            (strands.empty() || std::ranges::count(strands, 0, &Load::rate) > 0))
            reading.unread_facades.push_back(facade);
        for (const Correction& one : facades[facade].corrections)
            reading.corrections.push_back({facade, one.row, one.column, symbols[one.seen], symbols[one.meant]});
    }
    if (key == nullptr) return reading;
    reading.intact =
        reading.intact && reading.spans.size() == key->length && unicode::crc32(reading.text) == key->checksum;
    reading.capacity_bits = key->capacity_bits;
    return reading;
}

}  // namespace

std::vector<FacadeReading> read_facades(const Sequence& sequence, const Key& key) {
    return read_sights(sights_of(sequence, robust_symbols(key.symbols), &key), &key, no_progress);
}

Reading joined(const std::vector<FacadeReading>& facades) { return joined(facades, {}); }

Reading read_text(const Sequence& sequence, const Key& key) {
    const auto symbols = robust_symbols(key.symbols);
    check_symbols(symbols);
    return reading_of(sights_of(sequence, symbols, &key), symbols, &key, matchers::facade_starts(sequence),
                      no_progress);
}

}  // namespace slatwright::robust

namespace slatwright {

std::string robust_symbols(const std::vector<SlatSymbol>& symbols) {
    std::set<std::pair<Micrometres, char>> used;
    for (const auto& [symbol, width, weight] : symbols) {
        if (weight > 0) used.emplace(width, symbol);
    }
    std::string order;
    for (const auto& [width, symbol] : used) order += symbol;
    return order;
}

Reading decode_without_key(const Sequence& sequence, std::string_view symbols, const Progress& progress) {
    robust::check_symbols(symbols);
    return robust::reading_of(robust::sights_of(sequence, symbols, nullptr), symbols, nullptr,
                              matchers::facade_starts(sequence), progress);
}

Reading decode_views(const std::vector<FacadeView>& views, std::string_view symbols, const Key* key,
                     const Progress& progress) {
    robust::check_symbols(symbols);
    std::vector<robust::Sight> sights;
    sights.reserve(views.size());
    for (const FacadeView& view : views) sights.emplace_back(view, symbols.size());
    return robust::reading_of(sights, symbols, key, {}, progress);
}

}  // namespace slatwright
