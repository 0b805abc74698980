#include "geometry/exchange/open_cascade.hpp"

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

namespace slatwright::exchange {
namespace {

std::recursive_mutex& session_mutex() {
    static std::recursive_mutex mutex;
    return mutex;
}

void add_triangulated_face(Mesh& mesh, const TopoDS_Face& face) {
    TopLoc_Location location;
    const auto triangulation = BRep_Tool::Triangulation(face, location);
    if (triangulation.IsNull()) return;
    const auto before_first = static_cast<std::uint32_t>(mesh.vertices.size()) - 1;
    for (int node = 1; node <= triangulation->NbNodes(); ++node) {
        const gp_XYZ point = triangulation->Node(node).Transformed(location).XYZ() / millimetres_per_metre;
        mesh.vertices.push_back({point.X(), point.Y(), point.Z()});
    }
    for (int triangle = 1; triangle <= triangulation->NbTriangles(); ++triangle) {
        int a = 0, b = 0, c = 0;
        triangulation->Triangle(triangle).Get(a, b, c);
        if (face.Orientation() == TopAbs_REVERSED) std::swap(b, c);
        mesh.triangles.push_back({before_first + a, before_first + b, before_first + c});
    }
}

}  // namespace

OpenCascadeSession::OpenCascadeSession() : lock_(session_mutex()) {
    ::Message::DefaultMessenger()->ChangePrinters().Clear();
}

Mesh mesh_of(const TopoDS_Shape& shape, double deflection) {
    const BRepMesh_IncrementalMesh mesher(shape, deflection);
    Mesh mesh;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        add_triangulated_face(mesh, TopoDS::Face(face.Current()));
    }
    return mesh;
}

}  // namespace slatwright::exchange
