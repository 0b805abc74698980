#pragma once

namespace slatwright {

enum class IfcSchema { ifc4, ifc2x3, ifc4x3 };

struct ModelOptions {
    IfcSchema ifc_schema = IfcSchema::ifc4;
    bool context = false;  ///< Adds the plain building volumes.
};

}  // namespace slatwright
