#pragma once

#include <StepBasic_ProductDefinition.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationRelationship.hxx>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "geometry/exchange/step_reader/step_file.hpp"

namespace slatwright::step {

using Product = Handle(StepBasic_ProductDefinition);
using Occurrence = Handle(StepRepr_NextAssemblyUsageOccurrence);
using Representation = Handle(StepRepr_Representation);
using Relationship = Handle(StepRepr_RepresentationRelationship);

template <class Value>
using ByEntity = std::unordered_map<const Standard_Transient*, Value>;

/// A file's assemblies and parts, indexed in one pass. STEP links point from the child to the parent, and searching
/// for them anew at each occurrence is what makes a plain transfer quadratic. Lists are in the order of the file.
struct Structure {
    explicit Structure(const File& file);

    std::vector<Product> roots;                    ///< Products that are part of no other.
    std::vector<Representation> loose;             ///< Representations that no product or mapped item names.
    ByEntity<std::vector<Representation>> shapes;  ///< By product.
    ByEntity<std::vector<Occurrence>> children;    ///< By product.
    ByEntity<Relationship> placements;             ///< By occurrence.
    ByEntity<std::vector<Relationship>> links;     ///< By either representation; none that places an occurrence.
    ByEntity<const Standard_Transient*> owners;    ///< Products by representation.
};

}  // namespace slatwright::step
