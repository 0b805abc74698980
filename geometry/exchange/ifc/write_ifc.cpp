#include <map>

#include "geometry/exchange/ifc/ifc_file.hpp"
#include "geometry/exchange/ifc/slat_types.hpp"
#include "geometry/exchange/ifc/spatial.hpp"
#include "geometry/exchange/ifc/support_types.hpp"
#include "slatwright/models.hpp"

namespace slatwright {
namespace {

using namespace exchange;

using part21::Code;
using part21::Ref;

/// Writes slats, which share every property that they can.
class SlatWriter {
public:
    SlatWriter(IfcFile& file, SpatialStructure& structure, const Screen& screen)
        : file_(file),
          structure_(structure),
          screen_(screen),
          parts_(slat_parts(screen)),
          types_(start_slat_types(file, screen, parts_)) {}

    /// Slats with supports are left for those to put into their storeys.
    std::vector<Ref> write(MadeOf& made_of) {
        std::vector<Ref> objects;
        for (const Facade& facade : screen_.facades) {
            const Ref facade_name =
                facade.slat_count > 0 ? file_.add_property("Facade", "IFCLABEL", facade.name) : Ref{};
            for (const Slat& slat : slats_of(screen_, facade)) {
                IfcSlatType& type = types_[parts_.of_slats[objects.size()]];
                objects.push_back(add_element(slat, type, structure_.storey_at(facade.building, slat.position.z)));
                add_properties(slat, type, objects.back(), facade_name);
            }
        }
        finish_slat_types(file_, types_, made_of);
        return objects;
    }

private:
    Ref add_element(const Slat& slat, IfcSlatType& type, SpatialStructure::Storey& storey) {
        const Ref placement = structure_.add_placement_in(storey, slat.position, slat.rotation);
        const Ref shape = file_.add_shape(file_.add_mapped_body(type.map));
        const auto* pattern =
            file_.is_2x3() ? "IFCBUILDINGELEMENTPROXY(?,'Slat',?,?,?,$)" : "IFCSHADINGDEVICE(?,$,?,?,?,$)";
        const Ref element = file_.add(pattern, file_.root(slat), placement, shape, slat.tag);
        type.slats.push_back(element);
        if (!screen_.supports) storey.elements.push_back(element);
        return element;
    }

    void add_properties(const Slat& slat, const IfcSlatType& type, Ref element, Ref facade_name) {
        file_.describe(
            {element}, "Slatwright_Slat", slat.tag,
            {file_.add_property("Tag", "IFCIDENTIFIER", slat.tag), facade_name, number(rows_, "Row", slat.row),
             number(columns_, "Column", slat.column), type.symbol, type.angle, type.width});
    }

    Ref number(std::map<int, Ref>& known, std::string_view name, int value) {
        Ref& property = known[value];
        if (!property) property = file_.add_property(name, "IFCINTEGER", value);
        return property;
    }

    IfcFile& file_;
    SpatialStructure& structure_;
    const Screen& screen_;
    SlatParts parts_;
    std::vector<IfcSlatType> types_;
    std::map<int, Ref> rows_;
    std::map<int, Ref> columns_;
};

/// A facade spans storeys, so it is a system of slats and not their container.
Ref add_system(IfcFile& file, const Facade& facade, const std::vector<Ref>& slats, Ref building) {
    const bool is_4x3 = file.schema() == IfcSchema::ifc4x3;
    const Code root = file.root("facade", facade.name, facade.name);
    const Ref system = file.is_2x3() ? file.add("IFCSYSTEM(?,'Facade')", root)
                                     : file.add("?(?,'Facade',.SHADING.,$)",
                                                Code{is_4x3 ? "IFCBUILTSYSTEM" : "IFCBUILDINGSYSTEM"}, root);
    file.add("IFCRELASSIGNSTOGROUP(?,?,$,?)", file.root("slats of facade", facade.name), slats, system);
    file.add(is_4x3 ? "IFCRELREFERENCEDINSPATIALSTRUCTURE(?,(?),?)" : "IFCRELSERVICESBUILDINGS(?,?,(?))",
             file.root("building of facade", facade.name), system, building);
    return system;
}

void describe_facade(IfcFile& file, Ref system, const Facade& facade, const FacadeCoverage& coverage) {
    file.describe({system}, "Slatwright_Facade", facade.name,
                  {file.add_property("Coverage", "IFCRATIOMEASURE", coverage.coverage),
                   file.add_property("CoverageLimit", "IFCRATIOMEASURE", facade.max_coverage),
                   file.add_property("WithinLimit", "IFCBOOLEAN", coverage.passed),
                   file.add_property("Slats", "IFCINTEGER", facade.slat_count),
                   file.add_property("Rows", "IFCINTEGER", facade.rows),
                   file.add_property("Columns", "IFCINTEGER", facade.columns),
                   file.add_property("Pitch", "IFCLENGTHMEASURE", facade.grid.pitch),
                   file.add_property("Offset", "IFCLENGTHMEASURE", facade.grid.offset)});
}

void add_volume(IfcFile& file, SpatialStructure& structure, const Volume& volume) {
    auto& storey = structure.storey_at(volume.building, volume.position.z);
    const Ref placement = structure.add_placement_in(storey, volume.position, volume.rotation);
    const Ref shape = file.add_shape(file.add_body(volume.part));
    storey.elements.push_back(file.add("IFCBUILDINGELEMENTPROXY(?,'Context',?,?,$,$)",
                                       file.root("context", volume.part.name, volume.part.name), placement, shape));
}

}  // namespace

void write_ifc(std::ostream& out, const Screen& screen, const Coverage& coverage, const ModelOptions& options) {
    IfcFile file(out, screen, options.ifc_schema);
    SpatialStructure structure(file, screen);
    MadeOf made_of;
    const std::vector<Ref> slats = SlatWriter(file, structure, screen).write(made_of);
    auto members = screen.supports ? add_supports(file, structure, screen, slats, made_of)
                                   : std::vector<std::vector<Ref>>(screen.facades.size());
    for (std::size_t index = 0; index < screen.facades.size(); ++index) {
        const Facade& facade = screen.facades[index];
        if (facade.slat_count == 0) continue;
        const auto own = std::span(slats).subspan(facade.first_slat, facade.slat_count);
        members[index].insert(members[index].begin(), own.begin(), own.end());
        const Ref system = add_system(file, facade, members[index], structure.building(facade.building));
        describe_facade(file, system, facade, coverage.facades.at(index));
    }
    for (const Volume& volume : context_volumes(screen, options)) add_volume(file, structure, volume);
    for (const auto& [name, objects] : made_of) {
        const Ref material = file.add(file.is_2x3() ? "IFCMATERIAL(?)" : "IFCMATERIAL(?,$,$)", name);
        file.add("IFCRELASSOCIATESMATERIAL(?,?,?)", file.root("made of", name), objects, material);
    }
    structure.finish();
    file.finish();
}

}  // namespace slatwright
