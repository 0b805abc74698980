#pragma once

#include <StepGeom_CartesianPoint.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationRelationship.hxx>
#include <gp_GTrsf.hxx>
#include <gp_XYZ.hxx>
#include <set>
#include <utility>

#include "geometry/exchange/step_reader/step_file.hpp"

/// All of these throw Unreadable.
namespace slatwright::step {

/// The length unit of a representation, in metres. Millimetres where it names none.
[[nodiscard]] double unit_of(const Handle(StepRepr_Representation) & representation);

[[nodiscard]] gp_XYZ coordinates_of(const Handle(StepGeom_CartesianPoint) & point);

/// From the mapped representation into the one that holds `item`, whose unit is `unit`. In metres.
[[nodiscard]] gp_GTrsf placement_of(const Handle(StepRepr_MappedItem) & item, double unit);

/// Works out placements between representations. It remembers which of them holds which axes.
class Placements {
public:
    /// From the relationship's first representation into its second, in metres.
    [[nodiscard]] gp_GTrsf of(const Handle(StepRepr_RepresentationRelationship) & relationship);

private:
    bool holds(const Handle(StepRepr_Representation) & representation, const Entity& item);

    std::set<const Standard_Transient*> known_;
    std::set<std::pair<const Standard_Transient*, const Standard_Transient*>> items_;
};

}  // namespace slatwright::step
