#pragma once

#include <StepData_StepModel.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/exchange/step_reader/polyhedra.hpp"

namespace slatwright::step {

using Entity = Handle(Standard_Transient);

/// Null if `entity` is of another type.
template <class Type>
[[nodiscard]] Handle(Type) as(const Entity& entity) {
    return Handle(Type)::DownCast(entity);
}

/// One shape cannot be read; the others still can. The message says why: "it is incomplete".
class Unreadable : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// OpenCASCADE leaves a reference null where the file's is missing or of the wrong type.
template <class Type>
[[nodiscard]] Handle(Type) required(const Handle(Type) & reference) {
    if (reference.IsNull()) throw Unreadable("an entity that it needs is missing or of the wrong type");
    return reference;
}

/// A parsed STEP file, of which no shape has been built yet.
class File {
public:
    /// Throws InputError.
    explicit File(const std::filesystem::path& path);

    [[nodiscard]] const Handle(StepData_StepModel) & model() const { return model_; }

    /// "#17"
    [[nodiscard]] std::string label(const Entity& entity) const;

    /// Whether a reference, a number or a list of `entity` could not be read. A missing name does not count.
    [[nodiscard]] bool is_damaged(const Entity& entity) const;

    /// An entity as it was written, if OpenCASCADE does not know its type or could not read all of it. Else null.
    [[nodiscard]] Handle(StepData_UndefinedEntity) as_written(const Entity& entity) const;

    /// The mesh that `entity` stands for, in the file's unit, if the kernel was spared it. Else null.
    [[nodiscard]] const Mesh* polyhedron(const Entity& entity) const;

private:
    Polyhedra polyhedra_;
    Handle(StepData_StepModel) model_;
};

/// The members of the list in the parameter of `record` at `position`, from 1, that are entities or lists.
[[nodiscard]] std::vector<Entity> listed(const Handle(StepData_UndefinedEntity) & record, int position);

}  // namespace slatwright::step
