#pragma once

#include <vector>

#include "geometry/audit/shape.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/models.hpp"

namespace slatwright::auditing {

/// What a body's IFC class tells: that it is terrain or a footing, another part of a building, or nothing.
enum class BodyKind { any, building, ground };

/// A body of a model, measured as if it were an upright extrusion: a slat, or a wall, a mullion, a slab.
struct Prism {
    Polygon outline;  ///< Square to its axis, around its centroid.
    Point3 foot;      ///< The lower end of the line through its centroids.
    double length = 0;
    double lean = 0;        ///< How far its top stands from its foot in plan.
    double warp = 0;        ///< How far it tapers, twists or bows.
    bool is_plain = true;   ///< Nothing sticks out of it.
    bool is_piece = false;  ///< It is one row's share of a taller body.
    double flare = 0;       ///< How far its outline swells or shrinks somewhere along it.
    bool is_exact = true;   ///< It is nothing but its outline, extruded straight up.
    bool is_fused = false;  ///< Its body holds more than it.
    double play = 0;        ///< How much higher or lower it may stand, where its ends are hidden in rails.
    std::size_t body = 0;
    BodyKind kind = BodyKind::any;

    [[nodiscard]] Point3 middle() const { return {foot.x, foot.y, foot.z + length / 2}; }
};

/// How to take a model's coordinates.
struct Frame {
    double scale = 1;
    bool y_up = false;
    bool mirrored = false;

    [[nodiscard]] constexpr Point3 operator()(Point3 point) const {
        const double x = scale * (mirrored ? -point.x : point.x);
        return y_up ? Point3{x, -scale * point.z, scale * point.y} : Point3{x, scale * point.y, scale * point.z};
    }
};

/// A body in some frame. Its points count from `origin`, which keeps map coordinates out of the arithmetic.
struct Placed {
    const std::vector<std::array<std::uint32_t, 3>>& triangles;
    std::vector<Point3> points;
    Point3 origin;
    shapes::Space space;  ///< Around the points.

    [[nodiscard]] Point3 size() const { return shapes::operator-(space.high, space.low); }
};

struct Target;

/// Every separate body of a model where it stands. Loose faces are joined first. It refers to the model.
class Bodies {
public:
    explicit Bodies(const Model& model);

    [[nodiscard]] std::size_t count() const { return bodies_.size(); }
    [[nodiscard]] Placed placed(std::size_t body, const Frame& frame) const;

    [[nodiscard]] BodyKind kind_of(std::size_t body) const;

    /// Each body's extent along the model's three axes.
    [[nodiscard]] std::vector<Point3> sizes() const;

    /// The bodies, in an order that does not depend on the file's. Given a `target`, those far wider than its slats
    /// are left out, and those that hold several of its slats are taken apart.
    [[nodiscard]] std::vector<Prism> prisms(const Frame& frame, const Target* target = nullptr) const;

private:
    struct Body {
        const Mesh* mesh = nullptr;
        const Element* element = nullptr;
    };

    void add(const std::vector<Mesh>& meshes, const Element& element);

    std::vector<std::vector<Mesh>> by_mesh_;
    std::vector<Mesh> sewn_;
    std::vector<Body> bodies_;
};

}  // namespace slatwright::auditing
