#pragma once

#include <span>

#include "slatwright/models.hpp"

namespace slatwright::shapes {

/// Adds triangles for a flat face, which may be concave, between these vertices of the mesh. The time grows with the
/// square of their number, or worse. False if the face crosses itself: some of it is then left out.
[[nodiscard]] bool triangulate(Mesh& mesh, std::span<const std::uint32_t> face);

}  // namespace slatwright::shapes
