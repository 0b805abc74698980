#include "geometry/exchange/ifc/spatial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "geometry/map/map_system.hpp"

namespace slatwright::exchange {
namespace {

using part21::Ref;

/// A slat whose foot is up to a millimetre below a floor still stands on it.
constexpr double floor_tolerance = 0.001;

/// Degrees, minutes, seconds and millionths of a second, all of one sign.
part21::Code compound_angle(double angle) {
    const auto millionths = std::llround(angle * 3600e6);
    const auto seconds = millionths / 1'000'000;
    return part21::code("(?,?,?,?)", seconds / 3600, seconds / 60 % 60, seconds % 60, millionths % 1'000'000);
}

Ref add_degree(IfcFile& file) {
    const Ref radian = file.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)");
    const Ref size = file.add("IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.017453292519943295),?)", radian);
    const Ref dimensions = file.add("IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)");
    return file.add("IFCCONVERSIONBASEDUNIT(?,.PLANEANGLEUNIT.,'DEGREE',?)", dimensions, size);
}

Ref add_units(IfcFile& file, Ref metre, bool has_loads) {
    std::vector units{metre, file.add("IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)"),
                      file.add("IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)"),
                      file.add("IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)"), add_degree(file)};
    if (has_loads) {
        const Ref newton = file.add("IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.)");
        const std::array factors{file.add("IFCDERIVEDUNITELEMENT(?,1)", newton),
                                 file.add("IFCDERIVEDUNITELEMENT(?,1)", metre)};
        const bool has_name = file.schema() == IfcSchema::ifc4x3;
        units.insert(
            units.end(),
            {newton,
             file.add(has_name ? "IFCDERIVEDUNIT(?,.TORQUEUNIT.,$,$)" : "IFCDERIVEDUNIT(?,.TORQUEUNIT.,$)", factors)});
    }
    return file.add("IFCUNITASSIGNMENT(?)", units);
}

Ref add_map_unit(IfcFile& file, const maps::MapPlace& place, Ref metre) {
    if (place.metres == 1) return metre;
    const Ref size = file.add("IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(?),?)", place.metres, metre);
    const Ref dimensions = file.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)");
    return file.add("IFCCONVERSIONBASEDUNIT(?,.LENGTHUNIT.,?,?)", dimensions, place.unit, size);
}

/// This alone turns the model, to grid north. The context's TrueNorth is for information.
void add_map_position(IfcFile& file, const Site& site, Ref project, Ref metre) {
    const maps::MapPlace place = maps::place_on_map(*site.map);
    const auto system = fmt::format("EPSG:{}", site.map->epsg);
    const double scale = 1 / place.metres;
    const Point3 origin{scale * site.map->easting, scale * site.map->northing, scale * site.elevation};
    const Point2 x_axis = direction(site.north + place.convergence);
    if (!file.is_2x3()) {
        const Ref map =
            file.add("IFCPROJECTEDCRS(?,?,$,$,$,$,?)", system, place.system, add_map_unit(file, place, metre));
        file.add("IFCMAPCONVERSION(?,?,?,?,?,?,?,?)", file.model_context(), map, origin.x, origin.y, origin.z, x_axis.x,
                 x_axis.y, scale);
        return;
    }
    file.describe(
        {project}, "ePSet_ProjectedCRS", "",
        {file.add_property("Name", "IFCLABEL", system), file.add_property("MapUnit", "IFCIDENTIFIER", place.unit)});
    file.describe(
        {project}, "ePSet_MapConversion", "",
        {file.add_property("Eastings", "IFCLENGTHMEASURE", origin.x),
         file.add_property("Northings", "IFCLENGTHMEASURE", origin.y),
         file.add_property("OrthogonalHeight", "IFCLENGTHMEASURE", origin.z),
         file.add_property("XAxisAbscissa", "IFCREAL", x_axis.x),
         file.add_property("XAxisOrdinate", "IFCREAL", x_axis.y), file.add_property("Scale", "IFCREAL", scale)});
}

Ref add_project(IfcFile& file, const Screen& screen) {
    const Ref metre = file.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
    const Ref project = file.add("IFCPROJECT(?,$,$,$,(?),?)", file.root("project", "", screen.identity.name),
                                 file.model_context(), add_units(file, metre, screen.supports && screen.wind));
    if (screen.site.map) add_map_position(file, screen.site, project, metre);
    return project;
}

Placed add_site(IfcFile& file, const Site& site) {
    const auto location = site.location ? part21::code("?,?", compound_angle(site.location->latitude),
                                                       compound_angle(site.location->longitude))
                                        : part21::Code{"$,$"};
    const Ref placement = file.add_placement({});
    return {file.add("IFCSITE(?,$,?,$,$,.ELEMENT.,?,?,$,$)", file.root("site", "", "Site"), placement, location,
                     site.elevation),
            placement};
}

void aggregate(IfcFile& file, std::string_view kind, std::string_view key, Ref whole, const std::vector<Ref>& parts) {
    if (!parts.empty()) file.add("IFCRELAGGREGATES(?,?,?)", file.root(kind, key), whole, parts);
}

}  // namespace

SpatialStructure::SpatialStructure(IfcFile& file, const Screen& screen) : file_(file) {
    const Ref project = add_project(file, screen);
    const Placed site = add_site(file, screen.site);
    aggregate(file, "sites", "", project, {site.object});
    for (const Building& building : screen.buildings) add_building(building, site);
    aggregate(file, "buildings", "", site.object, buildings_);
}

void SpatialStructure::add_building(const Building& building, Placed site) {
    const Ref placement = file_.add_placement(site.placement);
    buildings_.push_back(file_.add("IFCBUILDING(?,$,?,$,$,.ELEMENT.,$,$,$)",
                                   file_.root("building", building.name, building.name), placement));
    auto& storeys = storeys_.emplace_back();
    std::vector<Ref> objects;
    for (const Level& level : building.levels) {
        const auto key = fmt::format("{}\n{}", building.name, level.name);
        const Ref floor = file_.add_placement(placement, {0, 0, level.elevation});
        // IFC4X3 leaves the elevation to the placement.
        const auto elevation =
            file_.schema() == IfcSchema::ifc4x3 ? part21::Code{"$"} : part21::code("?", level.elevation);
        objects.push_back(file_.add("IFCBUILDINGSTOREY(?,$,?,$,$,.ELEMENT.,?)", file_.root("storey", key, level.name),
                                    floor, elevation));
        storeys.push_back({key, level.elevation, {objects.back(), floor}});
    }
    aggregate(file_, "storeys", building.name, buildings_.back(), objects);
}

SpatialStructure::Storey& SpatialStructure::storey_at(std::size_t building, double z) {
    auto& storeys = storeys_[building];
    const auto above = std::ranges::upper_bound(storeys, z + floor_tolerance, {}, &Storey::elevation);
    return above == storeys.begin() ? storeys.at(0) : *std::prev(above);
}

Ref SpatialStructure::add_placement_in(const Storey& storey, Point3 position, double rotation) {
    position.z -= storey.elevation;
    return file_.add_placement(storey.placed.placement, position, rotation);
}

void SpatialStructure::finish() {
    for (const auto& storeys : storeys_) {
        for (const Storey& storey : storeys) {
            if (storey.elements.empty()) continue;
            file_.add("IFCRELCONTAINEDINSPATIALSTRUCTURE(?,?,?)", file_.root("contents", storey.key), storey.elements,
                      storey.placed.object);
        }
    }
}

}  // namespace slatwright::exchange
