#include "core/robust/format.hpp"

#include <algorithm>

#include "core/codes/fixed_point.hpp"

namespace slatwright::robust {
namespace {

constexpr std::uint64_t format_version = 1;
constexpr std::size_t longest_strand = 1024;

std::uint64_t mix(std::uint64_t value) { return Random(value).next(); }

std::size_t cell_count(const CodeFrame& frame) { return static_cast<std::size_t>(frame.rows) * frame.columns; }

/// The two factors are the inverses of the plastic number and of its square, so any blob of cells is spread evenly.
Cells visiting_order(const CodeFrame& frame, std::size_t count) {
    std::vector<std::uint64_t> keys;
    keys.reserve(cell_count(frame));
    for (std::uint32_t row = 0; std::cmp_less(row, frame.rows); ++row) {
        for (std::uint32_t column = 0; std::cmp_less(column, frame.columns); ++column)
            keys.push_back(std::uint64_t{column * 0xC13FA9A9U + row * 0x91E10DA5U} << 32U | keys.size());
    }
    std::nth_element(keys.begin(), keys.begin() + count, keys.end());
    std::sort(keys.begin(), keys.begin() + count);
    return {keys.begin(), keys.begin() + count};
}

}  // namespace

std::size_t strand_count(const CodeFrame& frame) { return (cell_count(frame) + longest_strand - 1) / longest_strand; }

std::vector<Cells> strands_of(const CodeFrame& frame) {
    const Cells order = visiting_order(frame, cell_count(frame));
    const auto count = strand_count(frame);
    std::vector<Cells> strands;
    strands.reserve(count);
    for (std::size_t strand = 0; strand < count; ++strand) {
        strands.emplace_back(order.begin() + order.size() * strand / count,
                             order.begin() + order.size() * (strand + 1) / count);
    }
    return strands;
}

Cells first_cells(const CodeFrame& frame, std::size_t count) {
    return visiting_order(frame, std::min(count, cell_count(frame) / strand_count(frame)));
}

std::string binary(std::uint64_t value, std::size_t bits) {
    std::string text;
    while (bits-- > 0) text += (value >> bits & 1U) == 1 ? '1' : '0';
    return text;
}

std::string seal_of(int rate) { return binary(mix(rate), seal_bits); }

Machine::Machine(std::size_t types, const CodeFrame& frame, std::size_t strand)
    : types_(types),
      start_(mix(mix(format_version | types << 8U | static_cast<std::uint64_t>(frame.redundancy) << 16U |
                     std::uint64_t{strand} << 24U) +
                 (static_cast<std::uint64_t>(frame.rows) << 32U) + frame.columns)),
      threshold_(codes::fixed_half_power(codes::fixed_log2(static_cast<double>(types)) * frame.redundancy / 16) >>
                 (codes::fixed_bits - 16)) {
    for (std::size_t type = 0; type < types; ++type) offsets_[type] = (type << 16U) / types;
}

std::vector<std::uint32_t> Machine::values(std::span<const std::uint8_t> types) const {
    std::vector<std::uint32_t> values;
    values.reserve(types.size());
    auto state = start_;
    for (const auto type : types) {
        values.push_back(value(state, type));
        state = next(state, type);
    }
    return values;
}

std::string Machine::bits(std::span<const std::uint32_t> values, int rate, std::size_t first) const {
    std::string bits;
    for (std::size_t cell = first; cell < values.size(); ++cell) {
        const auto count = bits_before(cell + 1, rate) - bits_before(cell, rate);
        bits += binary((values[cell] << count) / threshold_, count);
    }
    return bits;
}

}  // namespace slatwright::robust
