#include "geometry/map/map_system.hpp"

#include <fmt/core.h>
#include <proj.h>

#include <memory>

#include "slatwright/base.hpp"

namespace slatwright::maps {
namespace {

using Context = std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)>;
using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

Object owned(PJ* object) { return {object, proj_destroy}; }

Context open_registry() {
    Context context(proj_context_create(), proj_context_destroy);
    proj_log_level(context.get(), PJ_LOG_NONE);
    proj_context_set_enable_network(context.get(), 0);
    if (proj_context_get_database_path(context.get()) == nullptr) {
        throw SystemError("The EPSG registry, proj.db, is missing. Install PROJ's data, or unset PROJ_DATA.");
    }
    return context;
}

/// The horizontal part of a system that has heights too.
Object projected_system(PJ_CONTEXT* context, int epsg) {
    Object system =
        owned(proj_create_from_database(context, "EPSG", std::to_string(epsg).c_str(), PJ_CATEGORY_CRS, 0, nullptr));
    if (!system) throw InputError("which the EPSG registry does not have as a coordinate system");
    if (proj_get_type(system.get()) == PJ_TYPE_COMPOUND_CRS)
        system = owned(proj_crs_get_sub_crs(context, system.get(), 0));
    if (proj_get_type(system.get()) != PJ_TYPE_PROJECTED_CRS) {
        throw InputError(fmt::format("which is {}: not a projected system with eastings and northings",
                                     proj_get_name(system.get())));
    }
    return system;
}

/// National grids are used well beyond their zones.
bool is_near_area_of_use(PJ_CONTEXT* context, const PJ* system, Location place) {
    constexpr double margin = 5;
    double west = 0;
    double south = 0;
    double east = 0;
    double north = 0;
    if (proj_get_area_of_use(context, system, &west, &south, &east, &north, nullptr) == 0) return true;
    if (east < west) east += 360;
    const double aside = std::abs(std::remainder(place.longitude - (west + east) / 2, 360));
    return place.latitude > south - margin && place.latitude < north + margin && aside < (east - west) / 2 + margin;
}

void locate(MapPlace& place, PJ_CONTEXT* context, const PJ* system, Point2 position) {
    const Object globe = owned(proj_crs_get_geodetic_crs(context, system));
    const Object operation = owned(proj_create_crs_to_crs_from_pj(context, globe.get(), system, nullptr, nullptr));
    const Object onto_map = owned(operation ? proj_normalize_for_visualization(context, operation.get()) : nullptr);
    if (!onto_map) return;
    const PJ_XY angles = proj_trans(onto_map.get(), PJ_INV, proj_coord(position.x, position.y, 0, 0)).xy;

    // A few old systems count in grads, or from another meridian than Greenwich.
    double radians_a_unit = 0;
    double meridian = 0;
    double radians_of_meridian = 0;
    proj_cs_get_axis_info(context, owned(proj_crs_get_coordinate_system(context, globe.get())).get(), 0, nullptr,
                          nullptr, nullptr, &radians_a_unit, nullptr, nullptr, nullptr);
    proj_prime_meridian_get_parameters(context, owned(proj_get_prime_meridian(context, globe.get())).get(), &meridian,
                                       &radians_of_meridian, nullptr);
    const Location location{degrees(angles.y * radians_a_unit),
                            degrees(angles.x * radians_a_unit + meridian * radians_of_meridian)};
    if (!is_near_area_of_use(context, system, location)) return;

    const auto north_by = [&](double step) {
        const PJ_XY point = proj_trans(onto_map.get(), PJ_FWD, proj_coord(angles.x, angles.y + step, 0, 0)).xy;
        return Point2{point.x, point.y};
    };
    const double convergence = std::remainder(angle_of(north_by(1e-4) - north_by(-1e-4)) - 90, 360);
    if (!std::isfinite(convergence)) return;
    place.location = location;
    place.convergence = rounded(convergence);
}

}  // namespace

MapPlace place_on_map(const MapPosition& position) {
    const Context context = open_registry();
    const Object system = projected_system(context.get(), position.epsg);
    MapPlace place{proj_get_name(system.get())};
    const Object axes = owned(proj_crs_get_coordinate_system(context.get(), system.get()));
    const char* unit = "metre";
    proj_cs_get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, nullptr, &place.metres, &unit, nullptr,
                          nullptr);
    place.unit = unit;
    locate(place, context.get(), system.get(), (1 / place.metres) * Point2{position.easting, position.northing});
    return place;
}

}  // namespace slatwright::maps
