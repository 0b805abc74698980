#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"
#include "slatwright/base.hpp"

namespace slatwright::project_file {
namespace {

bool is_symbol(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9');
}

char read_symbol(const Value& table) {
    if (const auto name = table.find("name"); name && !table.find("symbol") && is_symbol(read_name(*name).front())) {
        return lower_case(read_name(*name)).front();
    }
    const Value value = table.need("symbol", "\"w\"");
    const std::string symbol = read_name(value);
    if (symbol.size() != 1 || !is_symbol(symbol.front()))
        value.refuse("but it must be one letter a to z, or one digit.");
    return symbol.front();
}

Colour read_colour(const Value& value) {
    const std::string text = value.text();
    unsigned number = 0;
    const char* end = text.data() + text.size();
    if (text.size() != 7 || text[0] != '#' || std::from_chars(text.data() + 1, end, number, 16).ptr != end) {
        value.refuse("but a colour is written \"#rrggbb\", as in \"#0072b2\".");
    }
    return {static_cast<std::uint8_t>(number >> 16U), static_cast<std::uint8_t>(number >> 8U),
            static_cast<std::uint8_t>(number)};
}

SlatType read_type(const Value& table, std::size_t index, const std::filesystem::path& folder, Warnings& warnings) {
    SlatType type{.symbol = read_symbol(table), .colour = default_colour(index)};
    read_section(table, folder, type, warnings);
    type.name = table.find("name") ? read_name(*table.find("name")) : std::string(1, type.symbol);
    if (const auto value = table.find("angle")) type.angle = read_angle(*value);
    if (const auto value = table.find("weight")) type.weight = read_number(*value, 0, 1e6);
    if (const auto value = table.find("colour")) type.colour = read_colour(*value);
    if (const auto value = table.find("material")) type.material = read_name(*value);
    if (const auto value = table.find("density")) {
        type.density = read_number(*value, 0, 25000);
        if (type.density < 25) value->refuse("but it is in kg/m3: aluminium has 2700.");
    }
    if (const auto value = table.find("finish")) type.finish = read_name(*value);
    if (const auto value = table.find("modulus")) type.modulus = 1e6 * read_number(*value, 500, 1e6);
    if (const auto value = table.find("strength")) type.strength = 1e6 * read_number(*value, 1, 5000);
    if (width(type) < 1e-4) table.fail(fmt::format("slat {} is under 0.1 mm wide. Lengths are in metres.", type.name));
    return type;
}

void check_distinct(const Value& table, const SlatType& type, const SlatType& earlier) {
    if (type.name == earlier.name) table.fail(fmt::format("two slat types are named {}. Rename one.", type.name));
    if (lower_case({&type.symbol, 1}) == lower_case({&earlier.symbol, 1})) {
        table.fail(
            fmt::format("the slat types {} and {} both have the symbol {}; letter case does not count. "
                        "Give one another symbol.",
                        earlier.name, type.name, type.symbol));
    }
}

}  // namespace

std::vector<SlatType> read_slat_types(const Value& top, const std::filesystem::path& folder, Warnings& warnings) {
    const std::vector<Value> tables = top.tables("slat");
    const auto site = top.find("site");
    const auto usual = site ? site->find("reflectance") : std::nullopt;
    const double reflectance = usual ? read_share(*usual) : SlatType{}.reflectance;
    if (tables.empty()) {
        std::vector<SlatType> types = paper_slat_types();
        for (SlatType& type : types) type.reflectance = reflectance;
        return types;
    }
    if (tables.size() > size_limits::slat_types) {
        tables[size_limits::slat_types].fail(fmt::format("there are {} slat types, and the limit is {}. Remove some.",
                                                         tables.size(), size_limits::slat_types));
    }
    std::vector<SlatType> types;
    for (const Value& table : tables) {
        SlatType type = read_type(table, types.size(), folder, warnings);
        const auto own = table.find("reflectance");
        type.reflectance = own ? read_share(*own) : reflectance;
        for (const SlatType& earlier : types) check_distinct(table, type, earlier);
        types.push_back(std::move(type));
    }
    if (std::ranges::count_if(types, [](const SlatType& type) { return type.weight > 0; }) < 2) {
        tables.front().fail(
            "a pattern needs at least 2 slat types with a weight above 0. Add a [[slat]], or remove "
            "them all to get left, right and middle.");
    }
    return types;
}

}  // namespace slatwright::project_file
