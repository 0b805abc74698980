#pragma once

#include <ostream>

#include "slatwright/coverage/coverage.hpp"
#include "slatwright/exchange/model_options.hpp"
#include "slatwright/layout/screen.hpp"

/// Each writes a designed screen with every slat type's shape stored once, in time and memory that grow linearly with
/// the slats. Types and facades without slats are left out. They may run side by side. The caller checks the stream.
namespace slatwright {

/// STEP AP214 in millimetres: an assembly of project, facades and coloured slats, each named by its tag.
/// Throws InputError for a profile that gives no valid solid.
void write_step(std::ostream& out, const Screen& screen, const ModelOptions& options = {});

/// IFC in metres: typed shading devices, each in its storey and in the system of its facade. `coverage` is that of
/// `screen`.
void write_ifc(std::ostream& out, const Screen& screen, const Coverage& coverage, const ModelOptions& options = {});

/// Binary glTF 2.0 in metres, with the tree of the STEP assembly. Y is up: (x, y, z) becomes (x, z, -y).
/// Throws as `write_step`.
void write_glb(std::ostream& out, const Screen& screen, const ModelOptions& options = {});

}  // namespace slatwright
