#include "geometry/exchange/step_reader/structure.hpp"

#include <StepRepr_MappedItem.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_ShapeRepresentationRelationship.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <algorithm>

namespace slatwright::step {
namespace {

template <class Type>
std::vector<Handle(Type)> all(const File& file) {
    std::vector<Handle(Type)> found;
    const Standard_Type* last_type = nullptr;
    bool wanted = false;
    for (int number = 1; number <= file.model()->NbEntities(); ++number) {
        const Entity& entity = file.model()->Value(number);
        if (const auto& type = entity->DynamicType(); type.get() != last_type) {
            last_type = type.get();
            wanted = type->SubType(STANDARD_TYPE(Type));
        }
        if (wanted) found.push_back(as<Type>(entity));
    }
    return found;
}

/// The product or the occurrence whose shape `property` is.
Entity subject_of(const Entity& property) {
    const auto shape = as<StepRepr_ProductDefinitionShape>(property);
    return shape ? shape->Definition().Value() : Entity();
}

}  // namespace

Structure::Structure(const File& file) {
    std::unordered_set<const Standard_Transient*> used;
    for (const auto& definition : all<StepShape_ShapeDefinitionRepresentation>(file)) {
        const auto product = as<StepBasic_ProductDefinition>(subject_of(definition->Definition().Value()));
        if (!product || !definition->UsedRepresentation()) continue;
        shapes[product.get()].push_back(definition->UsedRepresentation());
        owners.emplace(definition->UsedRepresentation().get(), product.get());
    }
    for (const auto& occurrence : all<StepRepr_NextAssemblyUsageOccurrence>(file)) {
        children[occurrence->RelatingProductDefinition().get()].push_back(occurrence);
        used.insert(occurrence->RelatedProductDefinition().get());
    }
    for (const auto& placed : all<StepShape_ContextDependentShapeRepresentation>(file)) {
        if (!placed->RepresentationRelation()) continue;
        placements.emplace(subject_of(placed->RepresentedProductRelation()).get(), placed->RepresentationRelation());
        used.insert(placed->RepresentationRelation().get());
    }
    for (const auto& link : all<StepRepr_ShapeRepresentationRelationship>(file)) {
        if (used.contains(link.get()) || !link->Rep1() || !link->Rep2()) continue;
        links[link->Rep1().get()].push_back(link);
        links[link->Rep2().get()].push_back(link);
    }
    for (const auto& item : all<StepRepr_MappedItem>(file)) {
        if (!item->MappingSource()) continue;
        const Standard_Transient* mapped = item->MappingSource()->MappedRepresentation().get();
        used.insert(mapped);
        if (const auto owner = owners.find(mapped); owner != owners.end()) used.insert(owner->second);
    }
    for (const auto& product : all<StepBasic_ProductDefinition>(file)) {
        if (!used.contains(product.get())) roots.push_back(product);
    }
    for (const auto& shape : all<StepShape_ShapeRepresentation>(file)) {
        if (!used.contains(shape.get()) && !owners.contains(shape.get())) loose.emplace_back(shape);
    }
}

}  // namespace slatwright::step
