#pragma once

#include <TopoDS_Shape.hxx>
#include <mutex>

#include "slatwright/models.hpp"

namespace slatwright::exchange {

/// OpenCASCADE works in millimetres.
inline constexpr double millimetres_per_metre = 1000;

/// Hold one while calling OpenCASCADE. Its STEP code keeps settings and units in global variables, so one thread
/// uses it at a time; and it is kept from printing to standard output. A thread may hold several.
class OpenCascadeSession {
public:
    OpenCascadeSession();

private:
    std::scoped_lock<std::recursive_mutex> lock_;
};

/// Tessellates a shape in millimetres to triangles in metres, within `deflection` millimetres. Faces share no vertices.
/// The caller holds an OpenCascadeSession.
[[nodiscard]] Mesh mesh_of(const TopoDS_Shape& shape, double deflection = 0.1);

}  // namespace slatwright::exchange
