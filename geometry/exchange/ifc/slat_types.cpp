#include "geometry/exchange/ifc/slat_types.hpp"

#include <map>

namespace slatwright::exchange {
namespace {

using part21::Code;
using part21::Ref;

/// A type's GlobalIds come from its symbol, which is unique.
std::string_view key_of(const SlatType& type) { return {&type.symbol, 1}; }

Ref add_type(IfcFile& file, const SlatType& type, const IfcSlatType& shared) {
    const auto key = key_of(type);
    std::vector properties{shared.symbol, shared.angle, shared.width};
    if (!type.finish.empty()) properties.push_back(file.add_property("Finish", "IFCLABEL", type.finish));
    const Ref set = file.add_property_set("Slatwright_SlatType", key, properties);
    const Code entity{file.is_2x3() ? "IFCBUILDINGELEMENTPROXYTYPE" : "IFCSHADINGDEVICETYPE"};
    const Ref object = file.add("?(?,$,(?),(?),?,'Slat',.USERDEFINED.)", entity, file.root("slat type", key, type.name),
                                set, shared.map, key);
    file.add("IFCRELDEFINESBYTYPE(?,?,?)", file.root("slats of type", key), shared.slats, object);
    return object;
}

Ref add_choice(IfcFile& file, std::string_view name, std::string_view value) {
    return file.add("IFCPROPERTYENUMERATEDVALUE(?,$,(IFCLABEL(?)),$)", name, value);
}

/// Transmittance is left out: the standard's ratios must be above 0, and a slat is opaque.
void add_standard_set(IfcFile& file, const SlatType& type, const std::vector<Ref>& slats) {
    const Ref fixed = add_choice(file, "ShadingDeviceType", "FIXED");
    if (file.is_2x3()) {
        file.describe(slats, "Pset_ElementShading", key_of(type), {fixed});
        return;
    }
    file.describe(slats, "Pset_ShadingDeviceCommon", key_of(type),
                  {file.add_property("Reference", "IFCIDENTIFIER", type.name), add_choice(file, "Status", "NEW"), fixed,
                   file.add_property("MechanicalOperated", "IFCBOOLEAN", false),
                   file.add_property("IsExternal", "IFCBOOLEAN", true)});
}

void add_quantities(IfcFile& file, const SlatType& type, const IfcSlatType& shared) {
    std::vector<Ref> quantities;
    const auto add = [&](std::string_view name, const char* entity, double value) {
        quantities.push_back(file.add(file.is_2x3() ? "?(?,$,$,?)" : "?(?,$,$,?,$)", Code{entity}, name, value));
    };
    const double area = section_area(type);
    add("Length", "IFCQUANTITYLENGTH", shared.length);
    add("CrossSectionArea", "IFCQUANTITYAREA", area);
    add("OuterSurfaceArea", "IFCQUANTITYAREA", perimeter(type.profile) * shared.length);
    add("ProjectedArea", "IFCQUANTITYAREA", width(type) * shared.length);
    add("NetVolume", "IFCQUANTITYVOLUME", area * shared.length);
    if (type.density) add("NetWeight", "IFCQUANTITYWEIGHT", area * shared.length * *type.density);

    constexpr std::string_view name = "Slatwright_Quantities";
    const Ref set = file.add("IFCELEMENTQUANTITY(?,$,?)", file.root(name, key_of(type), name), quantities);
    file.assign(shared.slats, name, key_of(type), set);
}

}  // namespace

std::vector<IfcSlatType> start_slat_types(IfcFile& file, const Screen& screen) {
    std::vector<IfcSlatType> types;
    for (const auto& part : slat_parts(screen)) {
        const SlatType& type = screen.types[types.size()];
        types.push_back(!part ? IfcSlatType{}
                              : IfcSlatType{.map = file.add_map(file.add_body(*part)),
                                            .symbol = file.add_property("Symbol", "IFCIDENTIFIER", key_of(type)),
                                            .angle = file.add_property("Angle", "IFCPLANEANGLEMEASURE", type.angle),
                                            .width = file.add_property("Width", "IFCLENGTHMEASURE", width(type)),
                                            .length = part->depth});
    }
    return types;
}

void finish_slat_types(IfcFile& file, const Screen& screen, const std::vector<IfcSlatType>& types) {
    std::map<std::string_view, std::vector<Ref>> made_of;
    for (std::size_t index = 0; index < types.size(); ++index) {
        const SlatType& type = screen.types[index];
        const IfcSlatType& shared = types[index];
        if (!shared.map) continue;
        // Slats inherit the material from their type, but not every reader looks there.
        auto& objects = made_of[type.material];
        objects.push_back(add_type(file, type, shared));
        objects.insert(objects.end(), shared.slats.begin(), shared.slats.end());
        add_standard_set(file, type, shared.slats);
        add_quantities(file, type, shared);
    }
    for (const auto& [name, objects] : made_of) {
        const Ref material = file.add(file.is_2x3() ? "IFCMATERIAL(?)" : "IFCMATERIAL(?,$,$)", name);
        file.add("IFCRELASSOCIATESMATERIAL(?,?,?)", file.root("made of", name), objects, material);
    }
}

}  // namespace slatwright::exchange
