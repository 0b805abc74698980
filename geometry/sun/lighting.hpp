#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "geometry/sun/projector.hpp"
#include "slatwright/sun.hpp"

namespace slatwright::sunlight {

/// Nothing for a direction straight up or down, whose light falls on no wall.
[[nodiscard]] std::optional<Ray> ray_from(Point3 source);

/// Nothing for a sun that has set, either.
[[nodiscard]] std::optional<Ray> sun_ray(SkyDirection sun, const Site& site);

/// One value for each of the settings of `Exposures`, in their order.
template <class Value>
using BySetting = std::array<Value, 3>;

namespace setting {
inline constexpr std::size_t unshaded = 0;
inline constexpr std::size_t without_slats = 1;
inline constexpr std::size_t shaded = 2;
}  // namespace setting

/// The light of one ray on one panel.
struct PanelLight {
    double cosine = 0;  ///< Of the angle of incidence.
    BySetting<std::span<const Trapezoid>> patches;
};

/// Finds where light reaches the walls of a scene. Each thread needs one of its own.
class Lighting {
public:
    explicit Lighting(const Scene& scene) : surroundings_(scene.surroundings), slats_(scene.slats) {}

    /// Nothing if the panel faces away. The patches last until the next call.
    [[nodiscard]] std::optional<PanelLight> on(const Panel& panel, const Ray& ray);

private:
    Projector surroundings_;
    Projector slats_;
    Sweep sweep_;
    std::vector<Trapezoid> without_slats_;
    std::vector<Trapezoid> shaded_;
};

[[nodiscard]] double area_of(std::span<const Trapezoid> patches);

}  // namespace slatwright::sunlight
