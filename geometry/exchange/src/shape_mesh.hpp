#pragma once

#include <TopoDS_Shape.hxx>

#include "slatwright/layout/model.hpp"

namespace slatwright {

/// Tessellates a shape in millimetres to triangles in metres, within `deflection` millimetres. Faces share no vertices.
/// The caller holds an OpenCascadeSession.
[[nodiscard]] Mesh mesh_of(const TopoDS_Shape& shape, double deflection = 0.1);

}  // namespace slatwright
