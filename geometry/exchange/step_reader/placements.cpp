#include "geometry/exchange/step_reader/placements.hpp"

#include <STEPConstruct_UnitContext.hxx>
#include <StepBasic_ConversionBasedUnit.hxx>
#include <StepBasic_MeasureWithUnit.hxx>
#include <StepBasic_SiUnit.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_ItemDefinedTransformation.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_RepresentationRelationshipWithTransformation.hxx>
#include <optional>

namespace slatwright::step {
namespace {

constexpr double millimetre = 0.001;

/// None for a unit of anything but length.
std::optional<double> metres_in(Handle(StepBasic_NamedUnit) unit) {
    double factor = 1;
    for (int depth = 0; depth < 8; ++depth) {
        if (const auto si = as<StepBasic_SiUnit>(unit)) {
            if (si->Name() != StepBasic_sunMetre) break;
            return factor * (si->HasPrefix() ? STEPConstruct_UnitContext::ConvertSiPrefix(si->Prefix()) : 1);
        }
        const auto converted = as<StepBasic_ConversionBasedUnit>(unit);
        if (!converted || !converted->ConversionFactor()) break;
        factor *= converted->ConversionFactor()->ValueComponent();
        unit = converted->ConversionFactor()->UnitComponent().NamedUnit();
    }
    return std::nullopt;
}

Handle(StepRepr_GlobalUnitAssignedContext) units_in(const Entity& context) {
    if (const auto both = as<StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext>(context)) {
        return both->GlobalUnitAssignedContext();
    }
    if (const auto all = as<StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx>(context)) {
        return all->GlobalUnitAssignedContext();
    }
    return as<StepRepr_GlobalUnitAssignedContext>(context);
}

gp_XYZ direction_of(const Handle(StepGeom_Direction) & direction, const gp_XYZ& otherwise) {
    if (!direction) return otherwise;
    if (!direction->DirectionRatios() || direction->NbDirectionRatios() != 3) {
        throw Unreadable("a direction of its placement is not one in space");
    }
    const gp_XYZ ratios(direction->DirectionRatiosValue(1), direction->DirectionRatiosValue(2),
                        direction->DirectionRatiosValue(3));
    return ratios.Modulus() > 0 ? ratios / ratios.Modulus() : otherwise;
}

/// The unit vector square to `z` that is nearest to `hint`.
gp_XYZ square_to(const gp_XYZ& z, const gp_XYZ& hint) {
    const gp_XYZ x = hint - z * z.Dot(hint);
    if (x.Modulus() > 1e-9) return x / x.Modulus();
    return square_to(z, std::abs(z.X()) < 0.9 ? gp_XYZ(1, 0, 0) : gp_XYZ(0, 1, 0));
}

gp_GTrsf frame_of(const Handle(StepGeom_Axis2Placement3d) & axes, double unit) {
    const gp_XYZ z = direction_of(axes->Axis(), {0, 0, 1});
    const gp_XYZ x = square_to(z, direction_of(axes->RefDirection(), {1, 0, 0}));
    return {gp_Mat(x, z.Crossed(x), z), coordinates_of(axes->Location()) * unit};
}

/// An operator may mirror and scale.
gp_GTrsf frame_of(const Handle(StepGeom_CartesianTransformationOperator3d) & axes, double unit) {
    const gp_XYZ z = direction_of(axes->Axis3(), {0, 0, 1});
    const gp_XYZ x = square_to(z, direction_of(axes->Axis1(), {1, 0, 0}));
    const gp_XYZ y = z.Crossed(x);
    const double hand = y.Dot(direction_of(axes->Axis2(), y)) < 0 ? -1 : 1;
    const double scale = axes->HasScale() ? axes->Scale() : 1;
    if (!(scale > 1e-9)) throw Unreadable("its placement scales it to nothing");
    return {gp_Mat(x, y * hand, z) * scale, coordinates_of(axes->LocalOrigin()) * unit};
}

gp_GTrsf frame_of_item(const Entity& item, double unit) {
    if (const auto axes = as<StepGeom_Axis2Placement3d>(item)) return frame_of(axes, unit);
    return frame_of(required(as<StepGeom_CartesianTransformationOperator3d>(item)), unit);
}

}  // namespace

double unit_of(const Handle(StepRepr_Representation) & representation) {
    const auto units = units_in(required(representation->ContextOfItems()));
    if (!units || !units->Units()) return millimetre;
    for (const auto& unit : *units->Units()) {
        if (const auto metres = metres_in(unit)) return *metres;
    }
    return millimetre;
}

gp_XYZ coordinates_of(const Handle(StepGeom_CartesianPoint) & point) {
    if (required(point)->NbCoordinates() != 3) throw Unreadable("one of its points is not one in space");
    const gp_XYZ coordinates(point->CoordinatesValue(1), point->CoordinatesValue(2), point->CoordinatesValue(3));
    if (!(coordinates.Modulus() < 1e15)) throw Unreadable("one of its points is out of range");
    return coordinates;
}

gp_GTrsf placement_of(const Handle(StepRepr_MappedItem) & item, double unit) {
    const auto source = required(item->MappingSource());
    const double source_unit = unit_of(required(source->MappedRepresentation()));
    return frame_of_item(item->MappingTarget(), unit) * frame_of_item(source->MappingOrigin(), source_unit).Inverted();
}

gp_GTrsf Placements::of(const Handle(StepRepr_RepresentationRelationship) & relationship) {
    const auto placed = as<StepRepr_RepresentationRelationshipWithTransformation>(relationship);
    if (!placed) return {};
    const auto first = required(placed->Rep1());
    const auto second = required(placed->Rep2());
    const Entity transformation = placed->TransformationOperator().Value();
    const auto items = as<StepRepr_ItemDefinedTransformation>(transformation);
    if (!items) return frame_of_item(transformation, unit_of(second));

    Entity from = items->TransformItem1();
    Entity to = items->TransformItem2();
    // Some programs list the two axes in the other order than the two representations.
    if (!holds(first, from) && !holds(second, to) && holds(first, to) && holds(second, from)) std::swap(from, to);
    return frame_of_item(to, unit_of(second)) * frame_of_item(from, unit_of(first)).Inverted();
}

bool Placements::holds(const Handle(StepRepr_Representation) & representation, const Entity& item) {
    if (known_.insert(representation.get()).second && representation->Items()) {
        for (const auto& held : *representation->Items()) items_.emplace(representation.get(), held.get());
    }
    return items_.contains({representation.get(), item.get()});
}

}  // namespace slatwright::step
