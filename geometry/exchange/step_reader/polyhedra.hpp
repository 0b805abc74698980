#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "slatwright/models.hpp"

namespace slatwright::step {

/// Meshes in the file's own unit, by the numbers of their entities.
using Polyhedra = std::unordered_map<std::uint32_t, Mesh>;

/// Takes out of a STEP file's `text` the shapes whose faces are all flat, with straight edges and no holes, and leaves
/// a point in the place of each. They need no kernel, which takes milliseconds to parse, build and heal each solid.
/// Whatever is unusual or damaged stays for the kernel to judge.
[[nodiscard]] Polyhedra take_polyhedra(std::string& text);

}  // namespace slatwright::step
