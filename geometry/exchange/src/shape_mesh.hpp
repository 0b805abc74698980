#pragma once

#include <TopoDS_Shape.hxx>

#include "slatwright/layout/model.hpp"

namespace slatwright {

/// Tessellates a shape in millimetres to triangles in metres, within a tenth of a millimetre. Faces share no vertices.
/// The caller holds an OpenCascadeSession.
[[nodiscard]] Mesh mesh_of(const TopoDS_Shape& shape);

}  // namespace slatwright
