#include <fmt/core.h>

#include "geometry/supports/section.hpp"
#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"

namespace slatwright::project_file {
namespace {

Wind read_wind(const Value& table) {
    Wind wind;
    if (const auto value = table.find("corner_factor")) wind.corner_factor = read_number(*value, 1, 3);
    if (const auto pressure = table.find("pressure")) {
        if (table.find("speed") || table.find("terrain"))
            pressure->fail("[wind] takes a pressure, or else a speed and a terrain. Remove one.");
        wind.pressure = read_number(*pressure, 0, 20'000);
        if (wind.pressure < 50) pressure->refuse("but it is in Pa: 0.8 kN/m2 is 800.");
        return wind;
    }
    const Value speed = table.need("speed", "25");
    wind.speed = read_number(speed, 5, 1000);
    if (wind.speed > 80) speed.refuse("but it is in m/s: 90 km/h is 25.");
    const Value terrain = table.need("terrain", "\"III\"");
    wind.terrain = static_cast<int>(terrain.is_text() ? read_choice(terrain, {"0", "I", "II", "III", "IV"})
                                                      : read_whole(terrain, 0, 4));
    return wind;
}

void check_materials(const Value& table, const std::vector<SlatType>& types) {
    for (const SlatType& type : types) {
        const auto [modulus, strength, density] = supports::material_of(type);
        if (modulus * strength * density > 0) continue;
        table.fail(
            fmt::format("the wind check does not know \"{}\", the material of slat {}. Give that slat its modulus and "
                        "strength in N/mm2, and its density in kg/m3.",
                        type.material, type.name));
    }
}

Fabrication read_fabrication(const Value& table, double slat) {
    Fabrication shop;
    if (const auto value = table.find("kerf")) shop.kerf = read_length(*value, 0, 0.05);
    if (const auto value = table.find("trim")) shop.trim = read_length(*value, 0, 0.5);
    if (const auto value = table.find("spares")) shop.spares = read_share(*value);
    if (const auto value = table.find("stock")) {
        shop.stock = read_length(*value, 0.01, 200);
        if (micrometres(*shop.stock) < micrometres(slat) + 2 * micrometres(shop.trim)) {
            value->refuse(fmt::format(
                "but a slat of {:g} m and its two trims need a bar of {:g} m. Lengthen the bar, or shorten the slats.",
                slat, slat + 2 * shop.trim));
        }
    }
    return shop;
}

}  // namespace

void read_works(const Value& top, Screen& plan) {
    if (const auto table = top.find("wind")) {
        plan.wind = read_wind(*table);
        check_materials(*table, plan.types);
    }
    if (const auto table = top.find("fabrication"))
        plan.fabrication = read_fabrication(*table, plan.facades.front().grid.slat_height);
}

}  // namespace slatwright::project_file
