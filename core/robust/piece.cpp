#include "core/robust/piece.hpp"

#include <algorithm>
#include <bit>

#include "core/robust/format.hpp"
#include "core/text/compression.hpp"
#include "slatwright/base.hpp"

namespace slatwright::robust {
namespace {

constexpr std::size_t model_bits = 4;
constexpr std::size_t length_bits = 12;

/// Two texts are in step again where so many characters agree.
constexpr std::size_t agreeing_characters = 6;
constexpr std::size_t longest_sought_edit = 400;

/// Exp-Golomb.
std::string counted_bits(std::size_t number) { return binary(number + 1, 2 * std::bit_width(number + 1) - 1); }

std::string front_bits(const Piece& piece) {
    auto bits = binary(piece.model, model_bits) + counted_bits(piece.count - 1);
    if (piece.count > 1) bits += binary(piece.number, std::bit_width(piece.count - 1)) + binary(piece.mark, mark_bits);
    return bits + binary(piece.written.size(), length_bits) + compression::compressed(piece.written, piece.model);
}

/// They stand backwards before the seal, so that an erratum leaves the strand's start as it is.
std::string errata_bits(const Piece& piece) {
    std::string bits;
    for (const Edit& edit : piece.errata) {
        const auto bytes = utf8(edit.inserted);
        bits += '1' + binary(edit.at, std::bit_width(piece.written.size())) + counted_bits(edit.deleted) +
                counted_bits(bytes.size());
        for (const char byte : bytes) bits += binary(static_cast<unsigned char>(byte), 8);
    }
    std::ranges::reverse(bits);
    return bits;
}

/// Gives 0s past the end.
struct BitReader {
    std::string_view rest;

    std::size_t number(std::size_t bits) {
        std::size_t value = 0;
        for (; bits > 0; --bits) {
            value = 2 * value + (rest.starts_with('1') ? 1 : 0);
            rest.remove_prefix(rest.empty() ? 0 : 1);
        }
        return value;
    }

    std::size_t count() {
        const auto zeros = std::min<std::size_t>(rest.find('1'), 16);
        return std::max<std::size_t>(number(2 * zeros + 1), 1) - 1;
    }
};

/// False if they leave the text, or are out of order.
bool read_errata(std::string bits, Piece& piece) {
    std::ranges::reverse(bits);
    BitReader reader{bits};
    for (std::size_t reached = 0; reader.number(1) == 1;) {
        Edit edit{reader.number(std::bit_width(piece.written.size())), reader.count()};
        std::string bytes(reader.count(), 0);
        for (char& byte : bytes) byte = static_cast<char>(reader.number(8));
        edit.inserted = code_points(bytes);
        if (edit.at < reached || edit.at + edit.deleted > piece.written.size()) return false;
        reached = edit.at + edit.deleted;
        piece.errata.push_back(std::move(edit));
    }
    return true;
}

/// The fewest characters to pass over in two texts until they agree.
std::pair<std::size_t, std::size_t> back_in_step(std::u32string_view before, std::u32string_view after) {
    for (std::size_t most = 1; most <= longest_sought_edit; ++most) {
        for (std::size_t other = 0; other <= most; ++other) {
            for (const auto& [deleted, inserted] : {std::pair(most, other), std::pair(other, most)}) {
                if (deleted <= before.size() && inserted <= after.size() &&
                    before.substr(deleted, agreeing_characters) == after.substr(inserted, agreeing_characters))
                    return {deleted, inserted};
            }
        }
    }
    return {before.size(), after.size()};
}

}  // namespace

std::vector<Edit> edits_between(std::u32string_view before, std::u32string_view after) {
    while (!before.empty() && !after.empty() && before.back() == after.back()) {
        before.remove_suffix(1);
        after.remove_suffix(1);
    }
    std::vector<Edit> edits;
    for (std::size_t at = 0; at < before.size() || !after.empty();) {
        const bool agree = at < before.size() && after.starts_with(before[at]);
        const auto [deleted, inserted] =
            agree ? std::pair<std::size_t, std::size_t>(1, 1) : back_in_step(before.substr(at), after);
        if (!agree) edits.push_back({at, deleted, std::u32string(after.substr(0, inserted))});
        at += deleted;
        after.remove_prefix(inserted);
    }
    return edits;
}

std::u32string Piece::text() const {
    auto text = written;
    for (auto edit = errata.rbegin(); edit != errata.rend(); ++edit)
        text.replace(edit->at, edit->deleted, edit->inserted);
    return text;
}

std::size_t heading_bits(std::size_t count) { return front_bits({.count = count}).size(); }

std::size_t bits_of(const Piece& piece) { return front_bits(piece).size() + errata_bits(piece).size(); }

std::string packed(const Piece& piece, std::size_t bits) {
    const auto errata = errata_bits(piece);
    auto payload = front_bits(piece);
    payload.resize(bits - errata.size(), '0');
    return payload + errata;
}

std::optional<Piece> unpacked(std::string_view payload) {
    BitReader reader{payload};
    Piece piece{.model = static_cast<int>(reader.number(model_bits))};
    piece.count = reader.count() + 1;
    if (piece.count > 1) {
        piece.number = reader.number(std::bit_width(piece.count - 1));
        piece.mark = reader.number(mark_bits);
    }
    const auto length = reader.number(length_bits);
    if (piece.model >= compression::model_count || piece.count > most_pieces || piece.number >= piece.count)
        return std::nullopt;
    auto [text, ends] = compression::expanded(reader.rest, piece.model, length);
    piece.written = std::move(text);
    if (!read_errata(std::string(reader.rest.substr(ends.empty() ? 0 : ends.back())), piece)) return std::nullopt;
    if (bits_of(piece) > payload.size() || packed(piece, payload.size()) != payload) return std::nullopt;
    return piece;
}

}  // namespace slatwright::robust
