#include <fmt/core.h>

#include "geometry/shapes/region.hpp"
#include "geometry/supports/pieces.hpp"
#include "geometry/supports/section.hpp"
#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"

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

double longest_slat(const Screen& plan) {
    double longest = 0;
    for (const Facade& facade : plan.facades) {
        for (int row = 1; row <= facade.rows; ++row) longest = std::max(longest, slat_length(facade, row, 0));
    }
    return longest;
}

/// A rail comes from one bar. Unless the project names the stock, that is as long as a rail which it asks for.
void fit_rails_to_stock(const Value& top, Screen& plan) {
    const Fabrication& shop = plan.fabrication;
    SupportSystem& system = plan.supports->system;
    if (shop.stock || system.rail_length <= 6)
        system.rail_length = std::min(system.rail_length, rounded(shop.stock.value_or(6) - 2 * shop.trim));
    if (const double pitch = plan.facades.front().grid.pitch; system.rail_length + system.joint() < pitch) {
        top.find("supports")
            ->fail(fmt::format("a rail may be {:g} m long, which is less than grid.pitch ({:g} m). Raise "
                               "supports.rail_length and fabrication.stock.",
                               system.rail_length, pitch));
    }
}

void read_rail(const Value& value, SupportSystem& system) {
    const auto sizes = read_tuple(value, 3, "[0.10, 0.05, 0.004]");
    system.rail_depth = read_length(sizes[0], 0.02, 1);
    system.rail_height = read_length(sizes[1], 0.01, 0.3);
    system.rail_wall = read_length(sizes[2], 0.0005, 1);
    if (const double half = std::min(system.rail_depth, system.rail_height) / 2; system.rail_wall > half - 0.0005)
        value.refuse(fmt::format(
            "but its wall must be thinner than {:g} m to leave a hollow. The order is depth, height, wall.", half));
}

SupportSystem read_system(const Value& table, const Grid& grid) {
    SupportSystem system;
    if (const auto value = table.find("rail")) read_rail(*value, system);
    if (const auto value = table.find("rail_length"))
        system.rail_length = read_length(*value, grid.pitch, 20 + grid.pitch);
    if (const auto value = table.find("bracket_spacing")) system.bracket_spacing = read_length(*value, 0.25, 20);
    if (const auto value = table.find("end_plate")) system.end_plate = read_length(*value, 0, 0.05);
    if (const auto value = table.find("gap")) system.gap = read_length(*value, 0, 0.5);
    if (const auto value = table.find("panel_width"))
        system.panel_width = read_length(*value, grid.pitch, 20 + grid.pitch);
    if (const auto value = table.find("material")) system.material = read_name(*value);
    if (const auto value = table.find("finish")) system.finish = read_name(*value);
    if (const auto value = table.find("reflectance")) system.reflectance = read_share(*value);
    if (supports::material_of({.profile = blade(1, 1), .material = system.material}).strength == 0)
        table.find("material")->refuse("but supports are of aluminium: EN AW-6060 or 6063, in the temper T6 or T66.");
    return system;
}

void check_room_for(const SupportSystem& system, const Value& table, const Screen& plan, const Grid& grid) {
    const double least = system.rail_depth / 2 + 2 * Bracket::plate;
    if (grid.offset < least - 1e-9)
        table.fail(
            fmt::format("grid.offset is {:g} m, which leaves no room for the rails and their brackets. Raise it to at "
                        "least {:g} m.",
                        grid.offset, least));
    for (const SlatType& type : plan.types) {
        const auto [low, high] = bounds(turned_profile(type));
        if (const double reach = std::max(-low.x, high.x); reach > grid.pitch / 2 + 1e-6) {
            table.fail(
                fmt::format("slat {} reaches {:.3f} m from its axis, beyond its cell, where rails end and brackets "
                            "pass. With [supports], widen grid.pitch to {:.3f} m or narrow the slat.",
                            type.name, reach, 2 * reach));
        }
        if (shapes::contains({supports::end_plate_of(type)}, {})) continue;
        table.fail(fmt::format(
            "the profile of slat {} lies beside its axis, so it would miss the rails. Draw it around [0, 0].",
            type.name));
    }
}

}  // namespace

void read_supports(const Value& top, Screen& plan, Grid& grid) {
    const auto table = top.find("supports");
    if (!table) return;
    static_cast<void>(table->keys());  // Refuses what is not a table.
    SupportSystem system = read_system(*table, grid);
    if (!table->find("finish")) system.finish = plan.types.front().finish;
    check_room_for(system, *table, plan, grid);
    const double room = rounded(system.rail_height + 2 * system.end_plate + system.gap);
    if (grid.row_gap > room + 1e-9) {
        top.find("grid")->find("row_gap")->refuse(fmt::format(
            "but with [supports] the rail, the end plates and supports.gap part the rows, by {:g} m. Remove it.",
            room));
    }
    grid.row_gap = room;
    grid.foot = rounded(system.rail_height + system.end_plate);
    plan.supports = {system};
}

void read_works(const Value& top, Screen& plan) {
    if (const auto table = top.find("wind")) {
        plan.wind = read_wind(*table);
        check_materials(*table, plan.types);
    }
    if (const auto table = top.find("fabrication")) plan.fabrication = read_fabrication(*table, longest_slat(plan));
    if (plan.supports) fit_rails_to_stock(top, plan);
}

}  // namespace slatwright::project_file
