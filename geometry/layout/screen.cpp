#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/uuid/name_generator_sha1.hpp>

#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

template <class Symbol>
Sequence cells_of(const Screen& screen, Symbol symbol) {
    Sequence sequence;
    for (const Facade& facade : screen.facades) {
        sequence.push_back({facade.name, std::vector(facade.rows, std::string(facade.columns, empty_cell))});
    }
    for (const Slat& slat : screen.slats) {
        const Facade& facade = screen.facades[slat.facade];
        if (slat.row < 1 || slat.row > facade.rows || slat.column < 1 || slat.column > facade.columns) continue;
        sequence[slat.facade].rows[facade.rows - slat.row][slat.column - 1] = symbol(slat);
    }
    return sequence;
}

}  // namespace

std::string hex(Colour colour) { return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue); }

Polygon blade(double length, double thickness) {
    return corners({{-length / 2, -thickness / 2}, {length / 2, thickness / 2}});
}

Polygon turned_profile(const SlatType& type) { return placed(type.profile, type.angle); }

double section_area(const SlatType& type) {
    double area = signed_area(type.profile);
    for (const Polygon& hole : type.holes) area -= signed_area(hole);
    return area;
}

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

std::span<const Slat> slats_of(const Screen& screen, const Facade& facade) {
    return std::span(screen.slats).subspan(facade.first_slat, facade.slat_count);
}

std::vector<Station> column_stations(const Facade& facade) {
    return stations_at(facade.path, facade.margin + facade.grid.pitch / 2, facade.grid.pitch, facade.columns);
}

double ground_of(const Screen& screen, const Facade& facade) {
    const Building& building = screen.buildings[facade.building];
    const double level = building.levels.empty() ? building.bottom : building.levels.front().elevation;
    return std::min(facade.base, level > facade.base ? building.bottom : std::max(building.bottom, level));
}

Polygon wall_of(const Facade& facade) {
    return facade.outline.empty() ? corners({{0, 0}, {length(facade.path), facade.height}}) : facade.outline;
}

Polygon footprint_of(const Screen& screen, const Slat& slat) {
    return placed(turned_profile(screen.types[slat.type]), slat.rotation, in_plan(slat.position));
}

std::string tag_of(const Facade& facade, int row, int column) {
    return fmt::format("{}.{:02}.{:02}", facade.name, facade.row_number(row), facade.column_number(column));
}

Sequence sequence_of(const Screen& screen) {
    return cells_of(screen, [&](const Slat& slat) { return screen.types[slat.type].symbol; });
}

Sequence blank_of(const Screen& screen) {
    return cells_of(screen, [](const Slat&) { return unknown_slat; });
}

std::string guid(const Identity& identity, std::string_view kind, std::string_view name) {
    // No id or kind holds a line break, so different things never give the same text.
    std::string text = "slatwright\n" + identity.id + '\n';
    text.append(kind).append("\n").append(name);
    const auto uuid = boost::uuids::name_generator_sha1(boost::uuids::ns::url())(text.data(), text.size());

    // 128 bits behind four zero bits, six to a character.
    constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    std::string result;
    unsigned pending = 0;
    unsigned count = 4;
    for (const std::uint8_t byte : uuid) {
        pending = (pending << 8U) | byte;
        for (count += 8; count >= 6; count -= 6) result += digits[(pending >> (count - 6)) & 63U];
    }
    return result;
}

}  // namespace slatwright
