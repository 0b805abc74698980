#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "geometry/sun/scene.hpp"
#include "geometry/sun/trapezoid.hpp"

namespace slatwright::sunlight {

/// Where light comes from. It is not straight above or below.
struct Ray {
    Point2 plan;       ///< A unit vector towards the source.
    double rise = 0;   ///< Metres up for each metre in plan; negative for light from the ground.
    double level = 0;  ///< The cosine of the altitude.
};

/// Casts the shadows of some obstacles onto walls. It keeps the outlines of their profiles as the light sees them.
class Projector {
public:
    /// With `facade`, only its stacks cast shadows.
    explicit Projector(const Obstacles& obstacles, std::optional<std::uint32_t> facade = {})
        : obstacles_(obstacles), facade_(facade) {}

    /// The shadows that may fall on `patch` of `panel`, which faces the ray. They last until the next call.
    const std::vector<Shadow>& shadows_on(const Trapezoid& patch, const Panel& panel, const Ray& ray);

private:
    /// A profile cut along the light: x runs across the light and y towards it.
    struct Section {
        Point2 light;  ///< In the profile's own axes.
        std::vector<Trapezoid> slices;
    };
    class View;

    const std::vector<Trapezoid>& section_of(const Stack& stack, const Ray& ray);
    void add_stack(const Stack& stack, const View& view);
    void add_sheet(const Panel& sheet, const View& view);
    void add_facet(const Facet& facet, const View& view);
    void add_slice(const Trapezoid& slice, std::span<const Ends> spans, const View& view);

    const Obstacles& obstacles_;
    std::optional<std::uint32_t> facade_;
    std::unordered_map<std::uint32_t, Section> sections_;
    Slicer slicer_;
    Polygon turned_;
    std::vector<Trapezoid> slices_;
    std::vector<Shadow> shadows_;
};

}  // namespace slatwright::sunlight
