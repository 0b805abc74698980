#include "geometry/exchange/ifc/slat_types.hpp"

#include <map>

namespace slatwright::exchange {
namespace {

using part21::Code;
using part21::Ref;

Ref add_type(IfcFile& file, const SlatType& type, const IfcSlatType& shared) {
    const std::string& key = shared.key;
    std::vector properties{shared.symbol, shared.angle, shared.width};
    if (!type.finish.empty()) properties.push_back(file.add_property("Finish", "IFCLABEL", type.finish));
    const Ref set = file.add_property_set("Slatwright_SlatType", key, properties);
    const Code entity{file.is_2x3() ? "IFCBUILDINGELEMENTPROXYTYPE" : "IFCSHADINGDEVICETYPE"};
    const Ref object =
        file.add("?(?,$,(?),(?),?,'Slat',.USERDEFINED.)", entity, file.root("slat type", key, shared.name), set,
                 shared.map, std::string_view(&type.symbol, 1));
    file.add("IFCRELDEFINESBYTYPE(?,?,?)", file.root("slats of type", key), shared.slats, object);
    return object;
}

Ref add_choice(IfcFile& file, std::string_view name, std::string_view value) {
    return file.add("IFCPROPERTYENUMERATEDVALUE(?,$,(IFCLABEL(?)),$)", name, value);
}

/// Transmittance is left out: the standard's ratios must be above 0, and a slat is opaque.
void add_standard_set(IfcFile& file, const SlatType& type, const IfcSlatType& shared) {
    const Ref fixed = add_choice(file, "ShadingDeviceType", "FIXED");
    if (file.is_2x3()) {
        file.describe(shared.slats, "Pset_ElementShading", shared.key, {fixed});
        return;
    }
    file.describe(shared.slats, "Pset_ShadingDeviceCommon", shared.key,
                  {file.add_property("Reference", "IFCIDENTIFIER", type.name), add_choice(file, "Status", "NEW"), fixed,
                   file.add_property("MechanicalOperated", "IFCBOOLEAN", false),
                   file.add_property("IsExternal", "IFCBOOLEAN", true)});
}

void add_quantities(IfcFile& file, const SlatType& type, const IfcSlatType& shared) {
    std::vector<Ref> quantities;
    const auto add = [&](std::string_view name, const char* entity, double value) {
        quantities.push_back(file.add_quantity(name, entity, value));
    };
    const double area = section_area(type);
    add("Length", "IFCQUANTITYLENGTH", shared.length);
    add("CrossSectionArea", "IFCQUANTITYAREA", area);
    add("OuterSurfaceArea", "IFCQUANTITYAREA", perimeter(type.profile) * shared.length);
    add("ProjectedArea", "IFCQUANTITYAREA", width(type) * shared.length);
    add("NetVolume", "IFCQUANTITYVOLUME", area * shared.length);
    if (type.density) add("NetWeight", "IFCQUANTITYWEIGHT", area * shared.length * *type.density);
    file.quantify(shared.slats, "Slatwright_Quantities", shared.key, quantities);
}

}  // namespace

std::vector<IfcSlatType> start_slat_types(IfcFile& file, const Screen& screen, const SlatParts& parts) {
    std::vector<IfcSlatType> types;
    for (const Part& part : parts.parts) {
        const SlatType& type = screen.types[parts.types[types.size()]];
        const std::string symbol(1, type.symbol);
        types.push_back({.type = &type,
                         .name = part.name,
                         .key = symbol + part.name.substr(type.name.size()),
                         .map = file.add_map(file.add_body(part)),
                         .symbol = file.add_property("Symbol", "IFCIDENTIFIER", symbol),
                         .angle = file.add_property("Angle", "IFCPLANEANGLEMEASURE", type.angle),
                         .width = file.add_property("Width", "IFCLENGTHMEASURE", width(type)),
                         .length = part.depth});
    }
    return types;
}

void finish_slat_types(IfcFile& file, const std::vector<IfcSlatType>& types, MadeOf& made_of) {
    for (const IfcSlatType& shared : types) {
        const SlatType& type = *shared.type;
        // Slats inherit the material from their type, but not every reader looks there.
        auto& objects = made_of[type.material];
        objects.push_back(add_type(file, type, shared));
        objects.insert(objects.end(), shared.slats.begin(), shared.slats.end());
        add_standard_set(file, type, shared);
        add_quantities(file, type, shared);
    }
}

}  // namespace slatwright::exchange
