#include <map>

#include "geometry/exchange/part21.hpp"
#include "geometry/exchange/parts.hpp"
#include "geometry/exchange/solids.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/models.hpp"

// All is streamed here. OpenCASCADE's writer takes 30 ms for each rounded part, and for an assembly a time that grows
// faster than the number of instances.

namespace slatwright {
namespace {

using namespace exchange;

using namespace shapes;

using part21::Ref;

constexpr double to_millimetres = 1000;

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

/// Writes a boundary representation in which faces share their edges, and edges their vertices.
class SolidWriter {
public:
    SolidWriter(part21::Writer& file, Polyhedron solid) : file_(file), solid_(std::move(solid)) {
        for (const Point3 corner : solid_.corners) {
            points_.push_back(file.add("CARTESIAN_POINT('',?)", to_millimetres * corner));
            vertices_.push_back(file.add("VERTEX_POINT('',?)", points_.back()));
        }
    }

    Ref write() {
        std::vector<Ref> faces;
        faces.reserve(solid_.faces.size());
        for (const std::vector<Loop>& loops : solid_.faces) faces.push_back(add_face(loops));
        return file_.add("MANIFOLD_SOLID_BREP('',?)", file_.add("CLOSED_SHELL('',?)", faces));
    }

private:
    Ref add_direction(Point3 vector) {
        const Point3 unit = (1 / norm(vector)) * vector;
        Ref& known = directions_[{rounded(unit.x, 1e10), rounded(unit.y, 1e10), rounded(unit.z, 1e10)}];
        return known ? known : known = file_.add("DIRECTION('',?)", unit);
    }

    Ref add_edge(std::uint32_t from, std::uint32_t to) {
        const auto [first, last] = std::minmax(from, to);
        Ref& edge = edges_[{first, last}];
        if (!edge) {
            const Ref way = file_.add("VECTOR('',?,1.)", add_direction(solid_.corners[last] - solid_.corners[first]));
            edge = file_.add("EDGE_CURVE('',?,?,?,.T.)", vertices_[first], vertices_[last],
                             file_.add("LINE('',?,?)", points_[first], way));
        }
        return file_.add("ORIENTED_EDGE('',*,*,?,?)", edge, from == first);
    }

    Ref add_face(const std::vector<Loop>& loops) {
        std::vector<Ref> bounds;
        for (const Loop& loop : loops) {
            std::vector<Ref> edges(loop.size());
            for (std::size_t i = 0; i < loop.size(); ++i) edges[i] = add_edge(loop[i], loop[(i + 1) % loop.size()]);
            const Ref ring = file_.add("EDGE_LOOP('',?)", edges);
            bounds.push_back(file_.add(bounds.empty() ? "FACE_OUTER_BOUND('',?,.T.)" : "FACE_BOUND('',?,.T.)", ring));
        }
        const Loop& outline = loops.front();
        const Ref normal = add_direction(solid_.normal_of(outline));
        const Ref along = add_direction(solid_.corners[outline[1]] - solid_.corners[outline[0]]);
        const Ref axes = file_.add("AXIS2_PLACEMENT_3D('',?,?,?)", points_[outline[0]], normal, along);
        return file_.add("ADVANCED_FACE('',?,?,.T.)", bounds, file_.add("PLANE('',?)", axes));
    }

    part21::Writer& file_;
    Polyhedron solid_;
    std::vector<Ref> points_;
    std::vector<Ref> vertices_;
    std::map<std::array<double, 3>, Ref> directions_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Ref> edges_;
};

class StepFile {
public:
    StepFile(std::ostream& out, const Identity& identity)
        : file_(out, {identity.name, "model.step", "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }"}, identity) {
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
        const Ref point = file_.add("CARTESIAN_POINT('',?)", to_millimetres * position);
        return file_.add("AXIS2_PLACEMENT_3D('',?,?,?)", point, up_, along);
    }

    WrittenProduct add_part(const Part& part) {
        const Ref solid = SolidWriter(file_, solid_of(part)).write();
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
    StepFile file(out, screen.identity);

    std::vector<WrittenProduct> parts;
    for (const Part& part : assembly.parts()) parts.push_back(file.add_part(part));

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
