#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry/shapes/region.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/models.hpp"

namespace slatwright::envelope {

using namespace shapes;

/// Which sides of a face may get slats: see marked_faces.hpp.
enum class Sides { either, front, neither };

struct Triangle {
    std::array<Point3, 3> corners;
    Sides sides = Sides::either;

    /// As long as the triangle is large.
    [[nodiscard]] Point3 normal() const;
    [[nodiscard]] double bottom() const;
    [[nodiscard]] double top() const;
    [[nodiscard]] Polygon plan() const;
    /// Its longest edge in plan.
    [[nodiscard]] Segment trace() const;
    /// Vertical, or as nearly so as the facets of a curved wall are.
    [[nodiscard]] bool is_upright() const;
    /// Neither upright nor nearly level.
    [[nodiscard]] bool is_sloping() const;
};

enum class Role {
    wall,       ///< Also any solid without a class.
    structure,  ///< Slabs, roofs, columns and frames: their faces count, but make no building by themselves.
    window,
    door,
    pane,      ///< Of a curtain wall, or of a window that comes in parts.
    obstacle,  ///< Only in the way of slats.
    terrain,
};

/// A product of the model, in place. A window or door is reduced to a rectangle in the middle of its frame.
struct Part {
    std::string name;
    std::string kind;   ///< Empty if the model has no classes.
    std::string label;  ///< Names it for the user.
    Role role = Role::obstacle;
    std::vector<Triangle> triangles;
    Box plan;
    double bottom = 0;
    double top = 0;
    std::optional<Segment> middle;  ///< Of an upright window, door or pane, in plan.

    [[nodiscard]] bool encloses() const { return role != Role::obstacle && role != Role::terrain; }
    [[nodiscard]] bool is_filling() const { return role == Role::window || role == Role::door || role == Role::pane; }
};

/// `origin` is subtracted in plan, which keeps sums exact for a model at map coordinates.
[[nodiscard]] std::vector<Part> parts_of(const Model& model, Point2 origin);

}  // namespace slatwright::envelope
