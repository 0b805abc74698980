#include "geometry/exchange/ifc/ifc_file.hpp"

#include "geometry/exchange/solids.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::exchange {
namespace {

using part21::Code;
using part21::Ref;

part21::Header header_of(IfcSchema schema) {
    if (schema == IfcSchema::ifc2x3) return {"ViewDefinition [CoordinationView_V2.0]", "model.ifc", "IFC2X3"};
    if (schema == IfcSchema::ifc4x3) return {"ViewDefinition [ReferenceView]", "model.ifc", "IFC4X3_ADD2"};
    return {"ViewDefinition [ReferenceView_V1.2]", "model.ifc", "IFC4"};
}

}  // namespace

IfcFile::IfcFile(std::ostream& out, const Screen& screen, IfcSchema schema)
    : Writer(out, header_of(schema), screen.identity), identity_(screen.identity), schema_(schema) {
    if (is_2x3()) owner_history_ = add_owner_history();
    origin_ = add("IFCCARTESIANPOINT((0.,0.,0.))");
    up_ = add("IFCDIRECTION((0.,0.,1.))");
    world_ = add("IFCAXIS2PLACEMENT3D(?,?,?)", origin_, up_, add_direction(0));
    const Ref north = add("IFCDIRECTION(?)", direction(90 - screen.site.north));
    model_context_ = add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,?,?)", world_, north);
    body_context_ =
        add("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,?,$,.MODEL_VIEW.,$)", model_context_);
}

Code IfcFile::root(std::string_view kind, std::string_view key, std::optional<std::string_view> name) const {
    return part21::code("?,?,?,$", guid(identity_, kind, key), owner_history_, name);
}

Code IfcFile::root(const Slat& slat) const {
    return part21::code("?,?,?,$", guid(identity_, slat), owner_history_, slat.tag);
}

Ref IfcFile::add_placement(Ref parent, Point3 position, double rotation) {
    const Ref along = add_direction(rotation);
    const Ref axes = add("IFCAXIS2PLACEMENT3D(?,?,?)", add("IFCCARTESIANPOINT(?)", position), up_, along);
    return add("IFCLOCALPLACEMENT(?,?)", parent, axes);
}

Ref IfcFile::add_tube(const Part& part) {
    const Polyhedron tube = solid_of(part);
    if (!is_2x3()) {
        std::vector<std::array<std::uint32_t, 3>> triangles = Tessellator().mesh_of(part).triangles;
        for (auto& triangle : triangles) triangle = {triangle[0] + 1, triangle[1] + 1, triangle[2] + 1};
        const Ref points = add(
            schema_ == IfcSchema::ifc4 ? "IFCCARTESIANPOINTLIST3D(?)" : "IFCCARTESIANPOINTLIST3D(?,$)", tube.corners);
        return add("IFCTRIANGULATEDFACESET(?,$,.T.,?,$)", points, triangles);
    }
    std::vector<Ref> points;
    points.reserve(tube.corners.size());
    for (const Point3 corner : tube.corners) points.push_back(add("IFCCARTESIANPOINT(?)", corner));
    std::vector<Ref> faces;
    for (const auto& face : tube.faces) {
        const Loop& quad = face.front();
        const Ref loop =
            add("IFCPOLYLOOP(?)", std::array{points[quad[0]], points[quad[1]], points[quad[2]], points[quad[3]]});
        faces.push_back(add("IFCFACE((?))", add("IFCFACEOUTERBOUND(?,.T.)", loop)));
    }
    return add("IFCFACETEDBREP(?)", add("IFCCLOSEDSHELL(?)", faces));
}

Ref IfcFile::add_extrusion(const Part& part) {
    const Ref outline = add_outline(part.profile);
    std::vector<Ref> holes;
    holes.reserve(part.holes.size());
    for (const Polygon& hole : part.holes) holes.push_back(add_outline(hole));
    const Ref profile = holes.empty() ? add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,?,?)", part.name, outline)
                                      : add("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,?,?,?)", part.name, outline, holes);
    Ref position = world_;
    if (part.upright) {
        // With x along the wall and y up it, z points outward: the extrusion starts at the back.
        const Ref back = add("IFCCARTESIANPOINT(?)", Point3{0, part.depth, 0});
        const Ref outward = add_direction(-90);
        position = add("IFCAXIS2PLACEMENT3D(?,?,?)", back, outward, add_direction(0));
    }
    return add("IFCEXTRUDEDAREASOLID(?,?,?,?)", profile, position, up_, part.depth);
}

Ref IfcFile::add_body(const Part& part) {
    const bool is_tube = !part.tube.ribs.empty();
    const Ref solid = is_tube ? add_tube(part) : add_extrusion(part);
    add_colour(part, solid);
    const std::string_view kind = !is_tube ? "SweptSolid" : is_2x3() ? "Brep" : "Tessellation";
    return add("IFCSHAPEREPRESENTATION(?,'Body',?,(?))", body_context_, kind, solid);
}

Ref IfcFile::add_map(Ref body) { return add("IFCREPRESENTATIONMAP(?,?)", world_, body); }

Ref IfcFile::add_mapped_body(Ref map) {
    if (!unmoved_) unmoved_ = add("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,?,1.,$)", origin_);
    const Ref item = add("IFCMAPPEDITEM(?,?)", map, unmoved_);
    return add("IFCSHAPEREPRESENTATION(?,'Body','MappedRepresentation',(?))", body_context_, item);
}

Ref IfcFile::add_shape(Ref body) { return add("IFCPRODUCTDEFINITIONSHAPE($,$,(?))", body); }

Ref IfcFile::add_property_set(std::string_view name, std::string_view key, const std::vector<Ref>& properties) {
    return add("IFCPROPERTYSET(?,?)", root(name, key, name), properties);
}

void IfcFile::describe(const std::vector<Ref>& objects, std::string_view name, std::string_view key,
                       const std::vector<Ref>& properties) {
    assign(objects, name, key, add_property_set(name, key, properties));
}

void IfcFile::assign(const std::vector<Ref>& objects, std::string_view name, std::string_view key, Ref set) {
    add("IFCRELDEFINESBYPROPERTIES(?,?,?)", root("use of " + std::string(name), key), objects, set);
}

Ref IfcFile::add_quantity(std::string_view name, const char* entity, double value) {
    return add(is_2x3() ? "?(?,$,$,?)" : "?(?,$,$,?,$)", Code{entity}, name, value);
}

void IfcFile::quantify(const std::vector<Ref>& objects, std::string_view name, std::string_view key,
                       const std::vector<Ref>& quantities) {
    assign(objects, name, key, add("IFCELEMENTQUANTITY(?,$,?)", root(name, key, name), quantities));
}

Ref IfcFile::add_owner_history() {
    const auto author = part21::author_of(identity_);
    const Ref person = add("IFCPERSON($,?,$,$,$,$,$,$)", author);
    const Ref user = add("IFCPERSONANDORGANIZATION(?,?,$)", person, add("IFCORGANIZATION($,?,$,$,$)", author));
    const Ref maker = add("IFCORGANIZATION($,'Slatwright',$,$,$)");
    const Ref application = add("IFCAPPLICATION(?,?,'Slatwright','Slatwright')", maker, version());
    return add("IFCOWNERHISTORY(?,?,$,.NOCHANGE.,$,$,$,?)", user, application, identity_.time_stamp);
}

Ref IfcFile::add_outline(const Polygon& polygon) {
    std::vector<Ref> points;
    for (const Point2 point : polygon) points.push_back(add("IFCCARTESIANPOINT(?)", point));
    points.push_back(points.front());
    return add("IFCPOLYLINE(?)", points);
}

void IfcFile::add_colour(const Part& part, Ref solid) {
    const auto [red, green, blue] = part.colour;
    const Ref colour = add("IFCCOLOURRGB($,?,?,?)", red / 255.0, green / 255.0, blue / 255.0);
    const Ref surface = add("IFCSURFACESTYLERENDERING(?,0.,$,$,$,$,$,$,.NOTDEFINED.)", colour);
    Ref style = add("IFCSURFACESTYLE(?,.BOTH.,(?))", part.name, surface);
    if (is_2x3()) style = add("IFCPRESENTATIONSTYLEASSIGNMENT((?))", style);
    add("IFCSTYLEDITEM(?,(?),$)", solid, style);
}

Ref IfcFile::add_direction(double rotation) {
    Ref& known = directions_[rotation];
    if (!known) {
        const auto [x, y] = direction(rotation);
        known = add("IFCDIRECTION(?)", Point3{x, y, 0});
    }
    return known;
}

}  // namespace slatwright::exchange
