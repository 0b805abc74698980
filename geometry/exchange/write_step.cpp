#include <map>

#include "geometry/exchange/open_cascade.hpp"
#include "geometry/exchange/part21.hpp"
#include "geometry/exchange/parts.hpp"
#include "geometry/exchange/solids.hpp"
#include "slatwright/models.hpp"

// OpenCASCADE encodes the solids. The assembly around them is streamed here, because its own assembly writer takes
// time that grows faster than the number of instances.

namespace slatwright {
namespace {

using namespace exchange;

using part21::Ref;

struct WrittenProduct {
    Ref definition;
    Ref shape;
};

/// A product placed in an assembly.
struct Component {
    std::string_view name;
    WrittenProduct product;
    Ref placement;
};

class StepFile {
public:
    StepFile(std::ostream& out, const Identity& identity, const StepSolids& solids)
        : file_(out, {identity.name, "model.step", "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }"}, identity) {
        file_.start_with(solids.instances, solids.count);
        add_application();
        add_units();
        up_ = file_.add("DIRECTION('',(0.,0.,1.))");
        origin_ = add_placement({}, 0);
    }

    Ref add_placement(Point3 position, double rotation) {
        Ref& along = directions_[rotation];
        if (!along) {
            const auto [x, y] = direction(rotation);
            along = file_.add("DIRECTION('',(?,?,0.))", x, y);
        }
        const Ref point = file_.add("CARTESIAN_POINT('',(?,?,?))", millimetres_per_metre * position.x,
                                    millimetres_per_metre * position.y, millimetres_per_metre * position.z);
        return file_.add("AXIS2_PLACEMENT_3D('',?,?,?)", point, up_, along);
    }

    WrittenProduct add_part(const Part& part, Ref solid) {
        const Ref space = add_space();
        file_.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(?),?)", add_colour(part.colour, solid),
                  space);
        return add_product(part.name,
                           file_.add("ADVANCED_BREP_SHAPE_REPRESENTATION('',(?,?),?)", origin_, solid, space));
    }

    WrittenProduct add_assembly(std::string_view name, const std::vector<Component>& components) {
        std::vector<Ref> placements{origin_};
        for (const Component& component : components) placements.push_back(component.placement);
        const auto assembly = add_product(name, file_.add("SHAPE_REPRESENTATION('',?,?)", placements, add_space()));
        for (const Component& component : components) add_occurrence(assembly, component);
        return assembly;
    }

    void finish() { file_.finish(); }

private:
    void add_application() {
        const Ref application =
            file_.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        file_.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,?)", application);
        product_context_ = file_.add("PRODUCT_CONTEXT('',?,'mechanical')", application);
        definition_context_ = file_.add("PRODUCT_DEFINITION_CONTEXT('part definition',?,'design')", application);
    }

    void add_units() {
        units_ = {file_.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
                  file_.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
                  file_.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")};
        accuracy_ = file_.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),?,'distance_accuracy_value','')",
                              units_.front());
    }

    /// A part and the assembly that places it must not share a coordinate space.
    Ref add_space() {
        return file_.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((?))"
            "GLOBAL_UNIT_ASSIGNED_CONTEXT(?)REPRESENTATION_CONTEXT('','3D'))",
            accuracy_, units_);
    }

    Ref add_colour(Colour colour, Ref solid) {
        Ref style = file_.add("COLOUR_RGB('',?,?,?)", colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
        for (const auto* wrapper :
             {"FILL_AREA_STYLE_COLOUR('',?)", "FILL_AREA_STYLE('',(?))", "SURFACE_STYLE_FILL_AREA(?)",
              "SURFACE_SIDE_STYLE('',(?))", "SURFACE_STYLE_USAGE(.BOTH.,?)", "PRESENTATION_STYLE_ASSIGNMENT((?))"}) {
            style = file_.add(wrapper, style);
        }
        return file_.add("STYLED_ITEM('color',(?),?)", style, solid);
    }

    WrittenProduct add_product(std::string_view name, Ref shape) {
        const Ref product = file_.add("PRODUCT(?,?,'',(?))", name, name, product_context_);
        file_.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(?))", product);
        const Ref formation = file_.add("PRODUCT_DEFINITION_FORMATION('','',?)", product);
        const Ref definition = file_.add("PRODUCT_DEFINITION('design','',?,?)", formation, definition_context_);
        file_.add("SHAPE_DEFINITION_REPRESENTATION(?,?)", add_shape_of(definition), shape);
        return {definition, shape};
    }

    Ref add_shape_of(Ref definition) { return file_.add("PRODUCT_DEFINITION_SHAPE('','',?)", definition); }

    void add_occurrence(WrittenProduct assembly, const Component& component) {
        const Ref usage = file_.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE(?,?,'',?,?,$)", component.name, component.name,
                                    assembly.definition, component.product.definition);
        const Ref move = file_.add("ITEM_DEFINED_TRANSFORMATION('','',?,?)", origin_, component.placement);
        const Ref relation = file_.add(
            "(REPRESENTATION_RELATIONSHIP('','',?,?)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(?)"
            "SHAPE_REPRESENTATION_RELATIONSHIP())",
            component.product.shape, assembly.shape, move);
        file_.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(?,?)", relation, add_shape_of(usage));
    }

    part21::Writer file_;
    Ref product_context_;
    Ref definition_context_;
    std::vector<Ref> units_;
    Ref accuracy_;
    Ref up_;
    Ref origin_;
    std::map<double, Ref> directions_;
};

}  // namespace

void write_step(std::ostream& out, const Screen& screen, const ModelOptions& options) {
    const Assembly assembly(screen, options);
    const auto solids = step_solids(assembly.parts());
    StepFile file(out, screen.identity, solids);

    std::vector<WrittenProduct> parts;
    for (const Part& part : assembly.parts()) parts.push_back(file.add_part(part, solids.solids[parts.size()]));

    std::vector<Component> groups;
    for (const auto& group : assembly.groups()) {
        std::vector<Component> members;
        members.reserve(group.instances.size());
        for (const Instance& instance : group.instances) {
            members.push_back(
                {instance.name, parts[instance.part], file.add_placement(instance.position, instance.rotation)});
        }
        groups.push_back({group.name, file.add_assembly(group.name, members), file.add_placement({}, 0)});
    }
    file.add_assembly(screen.identity.name, groups);
    file.finish();
}

}  // namespace slatwright
