#pragma once

#include <Interface_HGraph.hxx>
#include <optional>

#include "geometry/exchange/step_reader/step_file.hpp"
#include "slatwright/models.hpp"

/// Meshes are in metres, and `unit` is the item's length unit in metres. All of these throw Unreadable.
namespace slatwright::step {

/// A solid, a shell or a face with exact geometry.
[[nodiscard]] bool is_exact_shape(const Entity& item);

/// An AP242 mesh.
[[nodiscard]] bool is_tessellation(const Entity& item);

/// The mesh of a tessellation that this OpenCASCADE does not know; else none.
[[nodiscard]] std::optional<Mesh> mesh_of_tessellation(const Entity& item, double unit);

/// Builds any single shape with OpenCASCADE and meshes it.
class Mesher {
public:
    explicit Mesher(const File& file) : file_(file) {}

    [[nodiscard]] Mesh operator()(const Entity& item);

private:
    void check(const Entity& entity, int depth);

    const File& file_;
    Handle(Interface_HGraph) graph_;  ///< Made for the first shape that needs it.
    std::vector<bool> sound_;         ///< By entity number.
};

}  // namespace slatwright::step
