#include "slatwright/layout/slat_type.hpp"

#include <fmt/core.h>

#include <array>

namespace slatwright {

std::string hex(Colour colour) { return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue); }

Polygon blade(double length, double thickness) {
    return corners({{-length / 2, -thickness / 2}, {length / 2, thickness / 2}});
}

Polygon turned_profile(const SlatType& type) { return placed(type.profile, type.angle); }

Micrometres micrometres(double metres) { return std::llround(metres * 1e6); }

double width(const SlatType& type) {
    const Box box = bounds(turned_profile(type));
    return static_cast<double>(micrometres(box.high.x - box.low.x)) / 1e6;
}

std::vector<SlatType> paper_slat_types() {
    constexpr double turn = 60.2214;  // Solves 0.31 cos a + 0.03 sin a = 0.18.
    const Polygon profile = blade(0.31, 0.03);
    return {{"left", 'l', profile, turn, 1, default_colour(0)},
            {"right", 'r', profile, -turn, 1, default_colour(1)},
            {"middle", 'm', profile, 0, 1, default_colour(2)}};
}

Colour default_colour(std::size_t index) {
    // From the Okabe-Ito palette, with a grey.
    constexpr std::array<Colour, 8> palette{{{0x00, 0x72, 0xb2},
                                             {0xe6, 0x9f, 0x00},
                                             {0x9a, 0x9f, 0xa5},
                                             {0x00, 0x9e, 0x73},
                                             {0xd5, 0x5e, 0x00},
                                             {0x56, 0xb4, 0xe9},
                                             {0xcc, 0x79, 0xa7},
                                             {0xf0, 0xe4, 0x42}}};
    return palette[index % palette.size()];
}

std::vector<SlatSymbol> symbols_of(const std::vector<SlatType>& types) {
    std::vector<SlatSymbol> symbols;
    symbols.reserve(types.size());
    for (const SlatType& type : types) symbols.push_back({type.symbol, micrometres(width(type)), type.weight});
    return symbols;
}

std::string alphabet_of(const std::vector<SlatType>& types) {
    std::string alphabet;
    for (const SlatType& type : types) alphabet += type.symbol;
    return alphabet;
}

}  // namespace slatwright
