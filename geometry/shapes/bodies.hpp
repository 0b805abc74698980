#pragma once

#include <vector>

#include "slatwright/models.hpp"

namespace slatwright::shapes {

/// The separate bodies in `mesh`, each with its coinciding vertices joined. Bodies that merely touch, as stacked
/// slats do, or that lie exactly in one another, stay apart. The triangles' order and winding do not matter.
[[nodiscard]] std::vector<Mesh> bodies_of(const Mesh& mesh);

/// Whether `mesh` has a rim: an edge that only one triangle has.
[[nodiscard]] bool is_open(const Mesh& mesh);

/// The bodies that loose faces make, where their corners meet to within about a 40,000th of a usual edge.
[[nodiscard]] std::vector<Mesh> sewn(Mesh faces);

}  // namespace slatwright::shapes
