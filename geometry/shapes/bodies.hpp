#pragma once

#include <vector>

#include "slatwright/models.hpp"

namespace slatwright::shapes {

/// The separate bodies in `mesh`, each with its coinciding vertices joined. Bodies that merely touch, as stacked
/// slats do, or that lie exactly in one another, stay apart. The triangles' order and winding do not matter.
[[nodiscard]] std::vector<Mesh> bodies_of(const Mesh& mesh);

}  // namespace slatwright::shapes
