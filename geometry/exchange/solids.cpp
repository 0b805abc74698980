#include "geometry/exchange/solids.hpp"

#include <fmt/format.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <Standard_Failure.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepData_WriterLib.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <gp_Pln.hxx>
#include <sstream>

#include "geometry/exchange/open_cascade.hpp"
#include "slatwright/base.hpp"

namespace slatwright::exchange {
namespace {

/// In millimetres, the unit that OpenCASCADE's tolerances and its STEP writer assume.
TopoDS_Shape prism_of(const Part& part) {
    const auto wire_of = [&](const Polygon& ring) {
        BRepBuilderAPI_MakePolygon outline;
        for (const Point2 metres : ring) {
            const auto [x, y] = millimetres_per_metre * metres;
            outline.Add(part.upright ? gp_Pnt(x, 0, y) : gp_Pnt(x, y, 0));
        }
        outline.Close();
        return outline.Wire();
    };
    const gp_Dir up(0, 0, 1);
    const gp_Dir inward(0, 1, 0);
    const gp_Pln plane(gp_Ax3(gp_Pnt(), part.upright ? -inward : up, gp_Dir(1, 0, 0)));
    const auto depth = gp_Vec(part.upright ? inward : up) * (millimetres_per_metre * part.depth);
    BRepBuilderAPI_MakeFace face(plane, wire_of(part.profile));
    for (const Polygon& hole : part.holes) face.Add(wire_of({hole.rbegin(), hole.rend()}));
    return BRepPrimAPI_MakePrism(face.Face(), depth, true).Shape();
}

[[noreturn]] void refuse(const Part& part) {
    throw InputError(fmt::format(
        "The outline of \"{}\" gives no valid solid. Give it an area, and sides that neither cross nor touch.",
        part.name));
}

TopoDS_Shape solid_of(const Part& part) {
    try {
        auto solid = prism_of(part);
        if (!BRepCheck_Analyzer(solid).IsValid()) refuse(part);
        return solid;
    } catch (const Standard_Failure&) {
        refuse(part);
    }
}

/// Adds the part's boundary representation to `solids`, without the product that OpenCASCADE wraps around it.
part21::Ref transfer(const Part& part, StepData_StepModel& solids) {
    STEPControl_Writer writer;
    writer.Transfer(solid_of(part), STEPControl_ManifoldSolidBrep);
    const auto model = writer.Model();
    for (int index = 1; index <= model->NbEntities(); ++index) {
        const auto& entity = model->Value(index);
        if (!entity->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) continue;
        solids.AddWithRefs(entity, solids.Protocol());
        return {static_cast<std::uint32_t>(solids.Number(entity))};
    }
    refuse(part);
}

std::string encoded(const Handle(StepData_StepModel) & model) {
    StepData_StepWriter writer(model);
    const StepData_WriterLib library(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    for (int index = 1; index <= model->NbEntities(); ++index) writer.SendEntity(index, library);
    std::ostringstream text;
    writer.Print(text);
    return std::move(text).str();
}

}  // namespace

StepSolids step_solids(const std::vector<Part>& parts) {
    const OpenCascadeSession session;
    const auto model = STEPControl_Writer().Model();
    // Curves in the parameters of flat faces add nothing but bytes.
    Interface_Static::SetIVal("write.surfacecurve.mode", 0);
    StepSolids result;
    for (const Part& part : parts) result.solids.push_back(transfer(part, *model));
    result.instances = encoded(model);
    result.count = static_cast<std::uint32_t>(model->NbEntities());
    return result;
}

Mesh tessellated(const Part& part) {
    const OpenCascadeSession session;
    return mesh_of(solid_of(part));
}

}  // namespace slatwright::exchange
