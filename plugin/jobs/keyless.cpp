#include "plugin/jobs/keyless.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text/unicode.hpp"
#include "plugin/project/survey/listed_slats.hpp"

namespace slatwright::keyless {
namespace {

/// Metres. Types that differ less may have been numbered either way round.
constexpr double alike_widths = 0.002;
constexpr std::size_t most_orders = 16;

/// A shape that is rarer than one slat in so many is taken for damage.
constexpr std::size_t rarest_type = 200;

/// A row with a slat too many or too few cannot be placed. Gives the number of such rows.
std::size_t hide_odd_rows(FacadeSequence& facade) {
    std::map<std::size_t, std::size_t, std::greater<>> rows_by_length;
    for (const std::string& row : facade.rows) ++rows_by_length[row.size()];
    const auto [length, usual] =
        *std::ranges::max_element(rows_by_length, {}, [](const auto& entry) { return entry.second; });
    for (std::string& row : facade.rows) {
        if (row.size() != length) row.assign(length, unknown_slat);
    }
    return facade.rows.size() - usual;
}

/// Rows of another length are hidden. Where a facade does not read so, they may only lack the empty cells at their end.
Decoding decode_typed(Sequence typed, std::string_view symbols, Warnings& warnings, const Progress& progress) {
    std::erase_if(typed, [](const FacadeSequence& facade) { return facade.rows.empty(); });
    for (FacadeSequence& facade : typed) {
        FacadeSequence even = facade;
        const auto odd = hide_odd_rows(even);
        if (odd == 0 || decode_without_key({even}, symbols).pieces == 0) continue;
        warnings.push_back(fmt::format("{} not {} cells long{}, and so taken as hidden.",
                                       counted(odd, "row") + (odd == 1 ? " is" : " are"), even.rows[0].size(),
                                       facade.name.empty() ? "" : " in facade " + facade.name));
        facade = std::move(even);
    }
    return {typed, decode_without_key(typed, symbols, progress)};
}

/// The ways to number the commonest types by their widths.
std::vector<std::string> orders_of(const Screen& screen) {
    std::vector<std::size_t> counts(screen.types.size());
    for (const Slat& slat : screen.slats) ++counts[slat.type];
    std::map<char, double> widths;
    std::string order;
    for (std::size_t type = 0; type < counts.size(); ++type) {
        if (counts[type] * rarest_type < screen.slats.size()) continue;
        widths[screen.types[type].symbol] = width(screen.types[type]);
        order += screen.types[type].symbol;
    }
    std::vector<std::string> orders;
    if (order.size() < 2 || order.size() > size_limits::slat_types) return orders;
    std::ranges::sort(order);
    const auto is_wider = [&](char first, char second) { return widths[first] > widths[second] + alike_widths; };
    do {
        if (std::ranges::adjacent_find(order, is_wider) == order.end()) orders.push_back(order);
    } while (orders.size() < most_orders && std::ranges::next_permutation(order).found);
    return orders;
}

/// A screen without its building may have been measured from behind.
FacadeSequence from_behind(FacadeSequence facade) {
    for (std::string& row : facade.rows) std::ranges::reverse(row);
    return facade;
}

Decoding decode_model(const Audit& audit, const Progress& progress) {
    Sequence sequence = audit.sequence;
    const auto& facades = audit.screen.facades;
    const FacadeSequence largest =
        sequence[std::ranges::max_element(facades, {}, &Facade::slat_count) - facades.begin()];
    for (const bool is_behind : {false, true}) {
        for (const std::string& order : orders_of(audit.screen)) {
            if (decode_without_key({is_behind ? from_behind(largest) : largest}, order).pieces == 0) continue;
            if (is_behind) std::ranges::transform(sequence, sequence.begin(), from_behind);
            return {sequence, decode_without_key(sequence, order, progress)};
        }
    }
    return {sequence, {.intact = false}};
}

std::string names_of(const std::vector<std::size_t>& indices, const std::vector<Facade>& facades) {
    std::vector<std::string> names;
    names.reserve(indices.size());
    for (const auto index : indices) names.push_back(facades[index].name);
    return fmt::format("{} {}", names.size() == 1 ? "facade" : "facades", unicode::listed(names));
}

}  // namespace

void give_account(Reading& reading, const std::vector<Facade>& facades, Warnings& warnings,
                  std::string_view how_to_add) {
    std::vector<std::string> slats;
    for (Correction& slat : reading.corrections) {
        slat.tag = tag_of(facades[slat.facade], slat.row, slat.column);
        slats.push_back(fmt::format("{} is {} and not {}", slat.tag, slat.meant, slat.seen));
    }
    if (!slats.empty())
        warnings.push_back(fmt::format("Corrected {}: {}.", counted(slats.size(), "slat"), unicode::listed(slats)));
    if (!reading.unread_facades.empty()) {
        warnings.push_back(fmt::format("Not read: {}. Too many slats are wrong or hidden there, or they carry no text.",
                                       names_of(reading.unread_facades, facades)));
    }
    if (!reading.other_facades.empty()) {
        warnings.push_back(fmt::format("What stands on {} belongs to another text or split. Decode that by itself.",
                                       names_of(reading.other_facades, facades)));
    }
    if (reading.missing_pieces.empty()) return;
    std::vector<std::string> numbers;
    numbers.reserve(reading.missing_pieces.size());
    for (const auto number : reading.missing_pieces) numbers.push_back(std::to_string(number));
    warnings.push_back(
        fmt::format("The text is split into {} pieces. Missing, and marked \uFFFD: {}. Add the other "
                    "facades{}.",
                    reading.pieces, unicode::listed(numbers), how_to_add));
}

Decoding decode_source(const survey::Source& source, std::string_view symbols, const std::string& place,
                       Warnings& warnings, const Progress& progress) {
    if (source.model) return decode_model(measure_model(*source.model, {}, place), progress);
    return decode_typed(source.typed ? *source.typed : survey::sequence_in(source.schedules, symbols), symbols,
                        warnings, progress);
}

}  // namespace slatwright::keyless
