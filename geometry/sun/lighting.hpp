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

/// Finds where light reaches one facade. Each thread needs one of its own.
class Lighting {
public:
    explicit Lighting(const Outlook& outlook)
        : surroundings_(outlook.surroundings()),
          host_(outlook.host),
          slats_(outlook.scene.slats),
          own_slats_(outlook.scene.slats, outlook.index) {}

    /// Nothing if the panel faces away. The patches last until the next call.
    [[nodiscard]] std::optional<PanelLight> on(const Panel& panel, const Ray& ray);

    /// The share of a surface's area that the ray reaches.
    [[nodiscard]] double sunlit_share(const Surface& surface, const Ray& ray);

    /// The same past the facade's own slats and supports alone, of the part that faces the ray and as seen along it.
    /// NaN if no part faces it.
    [[nodiscard]] double open_share(const Surface& surface, const Ray& ray);

private:
    Projector surroundings_;
    Projector host_;
    Projector slats_;
    Projector own_slats_;
    Sweep sweep_;
    std::vector<Trapezoid> past_walls_;
    std::vector<Trapezoid> without_slats_;
    std::vector<Trapezoid> shaded_;
};

[[nodiscard]] double area_of(std::span<const Trapezoid> patches);

/// `part` of `area`, or 0 of no area.
[[nodiscard]] constexpr double per_area(double part, double area) { return area > sliver ? part / area : 0; }

/// The share of `area` that is `lit`, from 0 to 1 in spite of rounding.
[[nodiscard]] constexpr double share_of(double lit, double area) {
    return std::max(0.0, std::min(per_area(lit, area), 1.0));
}

}  // namespace slatwright::sunlight
