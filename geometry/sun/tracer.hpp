#pragma once

#include <optional>
#include <vector>

#include "geometry/sun/scene.hpp"

namespace slatwright::sunlight {

/// Where a ray meets a slat or a support.
struct Hit {
    Point3 point;
    Point3 normal;  ///< Level, or straight up or down.
    double reflectance = 0;
};

/// Follows single rays through what a facade has before it. Each thread needs one of its own.
class Tracer {
public:
    explicit Tracer(const Outlook& outlook) : outlook_(outlook) {}

    /// Whether a ray leaves the scene. `along` is a unit vector that is not upright, here and below.
    [[nodiscard]] bool escapes(Point3 from, Point3 along);

    /// The first thing that a ray meets, or nothing if it leaves the scene. Walls have no reflectance and no normal.
    [[nodiscard]] std::optional<Hit> first_hit(Point3 from, Point3 along);

private:
    /// A line through a profile, as it enters or leaves.
    struct Crossing {
        double distance = 0;
        std::size_t edge = 0;
    };
    enum class Wanted { any, nearest };

    void aim(Point3 from, Point3 along);
    /// Whether the ray meets something within its reach, which then shrinks to that.
    bool meets(const Obstacles& obstacles, Wanted wanted);
    bool meets(const Obstacles& obstacles, const Stack& stack, Ends in_block);
    bool meets(const Panel& sheet);
    bool meets(const Facet& facet);
    bool reaches(double distance);
    void cross_profile(const Polygon& profile, const Stack& stack);

    const Outlook& outlook_;
    Point3 from_;
    Point3 along_;
    Point3 inverse_;
    double reach_ = 0;
    Point3 normal_;  ///< Of the last stack that was met, and not yet of unit length.
    std::uint32_t profile_ = 0;
    std::vector<Crossing> crossings_;
};

}  // namespace slatwright::sunlight
