#pragma once

#include <limits>
#include <vector>

#include "geometry/audit/shape.hpp"
#include "slatwright/models.hpp"

namespace slatwright::auditing {

/// A body of a model, measured as if it were an upright extrusion: a slat, or a wall, a mullion, a slab.
struct Prism {
    Polygon outline;  ///< Square to its axis, around its centroid.
    Point3 foot;      ///< The lower end of the line through its centroids.
    double length = 0;
    double lean = 0;        ///< How far its top stands from its foot in plan.
    double warp = 0;        ///< How far it tapers, twists or bows.
    bool is_plain = true;   ///< Nothing sticks out of it.
    bool is_piece = false;  ///< It is one row's share of a taller body.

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

/// Every separate body of a model where it stands. It refers to the model.
class Bodies {
public:
    explicit Bodies(const Model& model);

    /// Each body's extent along the model's three axes.
    [[nodiscard]] std::vector<Point3> sizes() const;

    /// The bodies that are no wider than `max_width`, in an order that does not depend on the file's. One that is a
    /// multiple of `joint` tall is cut into pieces of that length, unless that is 0.
    [[nodiscard]] std::vector<Prism> prisms(const Frame& frame, double joint = 0,
                                            double max_width = std::numeric_limits<double>::infinity()) const;

private:
    template <class Visit>
    void for_each(const Frame& frame, const Visit& visit) const;

    const Model& model_;
    std::vector<std::vector<Mesh>> by_mesh_;
};

}  // namespace slatwright::auditing
