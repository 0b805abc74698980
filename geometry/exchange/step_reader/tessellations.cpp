#include <Interface_UndefinedContent.hxx>
#include <StepVisual_CoordinatesList.hxx>
#include <TCollection_HAsciiString.hxx>
#include <charconv>

#include "geometry/exchange/step_reader/shapes.hpp"

namespace slatwright::step {
namespace {

using Record = Handle(StepData_UndefinedEntity);
using Indices = std::vector<std::uint32_t>;

bool is_group(std::string_view type) { return type == "TESSELLATED_SOLID" || type == "TESSELLATED_SHELL"; }

bool is_patch(std::string_view type) {
    return type.ends_with("TRIANGULATED_FACE") || type.ends_with("TRIANGULATED_SURFACE_SET");
}

/// A list of indices from 1 to `count`, as indices from 0.
Indices indices_in(const Entity& list, std::size_t count) {
    Indices indices;
    const auto record = as<StepData_UndefinedEntity>(list);
    if (!record) return indices;
    const auto content = record->UndefinedContent();
    for (int i = 1; i <= content->NbParams(); ++i) {
        const std::string_view text = content->IsParamEntity(i) ? "" : required(content->ParamValue(i))->ToCString();
        std::uint32_t index = 0;
        std::from_chars(text.data(), text.data() + text.size(), index);
        if (index < 1 || index > count) throw Unreadable("a triangle names a point that it does not have");
        indices.push_back(index - 1);
    }
    return indices;
}

/// The parameters end with the indices of the points, then triangles, or else strips and fans.
void add_patch(Mesh& mesh, const Record& patch, double unit) {
    const auto parameters = patch->UndefinedContent();
    const int last = parameters->NbParams();
    if (last < 6 || !parameters->IsParamEntity(2)) throw Unreadable("one of its faces is incomplete");
    const bool complex = std::string_view(patch->StepType()).starts_with("COMPLEX");
    const auto points = required(required(as<StepVisual_CoordinatesList>(parameters->ParamEntity(2)))->Points());
    const int chosen_at = last - (complex ? 2 : 1);
    const Indices chosen = parameters->IsParamEntity(chosen_at)
                               ? indices_in(parameters->ParamEntity(chosen_at), points->Length())
                               : Indices{};

    const auto add_triangle = [&](std::initializer_list<std::uint32_t> corners) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const std::uint32_t corner : corners) {
            const gp_XYZ point = points->Value(static_cast<int>(chosen.empty() ? corner : chosen[corner]) + 1) * unit;
            mesh.vertices.push_back({point.X(), point.Y(), point.Z()});
        }
        mesh.triangles.push_back({first, first + 1, first + 2});
    };
    const std::size_t count = chosen.empty() ? points->Length() : chosen.size();
    for (const Entity& list : complex ? listed(patch, last - 1) : std::vector<Entity>{}) {
        const Indices strip = indices_in(list, count);
        for (std::size_t i = 2; i < strip.size(); ++i) {
            add_triangle({strip[i - 2 + i % 2], strip[i - 1 - i % 2], strip[i]});
        }
    }
    for (const Entity& list : listed(patch, last)) {
        const Indices fan = indices_in(list, count);
        for (std::size_t i = 2; i < fan.size(); ++i) add_triangle({fan[0], fan[i - 1], fan[i]});
    }
}

}  // namespace

bool is_tessellation(const Entity& item) {
    if (const auto record = as<StepData_UndefinedEntity>(item)) {
        return is_group(record->StepType()) || is_patch(record->StepType());
    }
    return item->IsKind("StepVisual_TessellatedSolid") || item->IsKind("StepVisual_TessellatedShell") ||
           item->IsKind("StepVisual_TessellatedFace") || item->IsKind("StepVisual_TessellatedSurfaceSet");
}

std::optional<Mesh> mesh_of_tessellation(const Entity& item, double unit) {
    const auto record = as<StepData_UndefinedEntity>(item);
    if (!record) return std::nullopt;
    Mesh mesh;
    for (const Entity& member : is_group(record->StepType()) ? listed(record, 2) : std::vector{item}) {
        const auto patch = as<StepData_UndefinedEntity>(member);
        if (patch && is_patch(patch->StepType())) add_patch(mesh, patch, unit);
    }
    return mesh;
}

}  // namespace slatwright::step
