#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/codes/target.hpp"
#include "slatwright/message.hpp"

namespace slatwright::matchers {

using namespace codes;

/// Each slat's type as an index into the symbols, in reading order.
using Types = std::vector<std::uint8_t>;
inline constexpr std::uint8_t unchosen = 255;

/// The types of the slats of `sequence`; `unchosen` where a cell holds none of `symbols`.
[[nodiscard]] Types types_of(const Sequence& sequence, const std::vector<SlatSymbol>& symbols);

/// The index of each facade's first slat, and last the number of slats.
[[nodiscard]] std::vector<std::size_t> facade_starts(const Sequence& sequence);

/// What a facade's limits mean for this target, as mean widths in picometres: floor <= low <= mean <= max.
struct Aim {
    std::int64_t floor = 0;  ///< Its `min`, or 0 if that is not pursued.
    std::int64_t low = 0;    ///< Preferred at least: where `max` binds, the middle between `min` and `max`.
    std::int64_t mean = 0;   ///< Slats are drawn for this: the target's own mean, moved between the limits.
    std::int64_t max = 0;
};

struct FacadeSlats {
    std::size_t first = 0;
    std::size_t end = 0;
    Aim aim;
    std::size_t weight = 0;  ///< Of all its slats.
    [[nodiscard]] std::size_t size() const { return end - first; }
};

/// The least sum of widths that gives `slats` slats a mean of `picometres`.
[[nodiscard]] inline Micrometres least_width(std::int64_t picometres, std::size_t slats) {
    return static_cast<Micrometres>((Wide{picometres} * slats + picometres_per_micrometre - 1) /
                                    picometres_per_micrometre);
}

/// A slat's part in the limit of a window.
struct WindowShare {
    std::uint32_t window = 0;
    std::int64_t weight = 0;
};

/// The cells to be filled, in reading order, and the limits on them. Sums of widths are weighted.
struct Canvas {
    /// Throws InputError if a facade's limit is below the narrowest slat.
    Canvas(const Sequence& shape, const Limits& bounds, const Target& distribution);

    [[nodiscard]] std::size_t size() const { return zone_of.size(); }
    [[nodiscard]] Micrometres width(std::uint8_t type) const { return target.symbols()[type].width; }

    [[nodiscard]] std::int64_t weight(std::size_t slat) const { return weight_between(slat, slat + 1); }
    [[nodiscard]] std::int64_t weight_between(std::size_t first, std::size_t end) const {
        return weight_before[end] - weight_before[first];
    }

    [[nodiscard]] std::span<const WindowShare> windows_of(std::size_t slat) const {
        return window_shares.empty() ? std::span<const WindowShare>() : window_shares[slat];
    }

    /// The sum of each facade's widths; every slat must be chosen.
    [[nodiscard]] std::vector<Micrometres> facade_widths(const Types& types) const;

    /// The blank with these slats in its cells.
    [[nodiscard]] Sequence filled_with(const Types& types) const;
    [[nodiscard]] FacadeSequence filled_with(const Types& types, std::size_t facade) const;

    const Sequence& blank;
    const Target& target;
    Limits limits;
    std::vector<FacadeSlats> facades;
    std::vector<Zone> zones;
    std::vector<std::uint32_t> facade_of;  ///< For each slat.
    std::vector<std::uint32_t> zone_of;
    std::vector<std::int64_t> weight_before;              ///< For each slat, and for the end.
    std::vector<std::vector<WindowShare>> window_shares;  ///< For each slat; none without limits for windows.
};

/// What every zone and window has left of its limit. At first all slats are of the narrowest type.
class Slack {
public:
    explicit Slack(const Canvas& canvas);

    /// Makes a slat wider by `gain`, or narrower. False if one of its limits is then broken.
    bool widen(std::size_t slat, Micrometres gain) {
        bool within = (zones_[canvas_.zone_of[slat]] -= gain * canvas_.weight(slat)) >= 0;
        for (const auto [window, weight] : canvas_.windows_of(slat))
            within = (windows_[window] -= gain * weight) >= 0 && within;
        return within;
    }

    /// How much wider a slat may become; below 0 if one of its limits is broken.
    [[nodiscard]] Micrometres room(std::size_t slat) const;

    [[nodiscard]] std::size_t broken_limits(std::size_t slat) const;

private:
    const Canvas& canvas_;
    std::vector<Micrometres> zones_;
    std::vector<Micrometres> windows_;
};

}  // namespace slatwright::matchers
