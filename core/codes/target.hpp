#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/codes/fixed_point.hpp"
#include "slatwright/message.hpp"

namespace slatwright::codes {

/// The paper's lambda, in bits a micrometre. Below 0 it favours wide slats.
using Tilt = Fixed;

/// The target distribution t and its tilted forms t 2^(-lambda w). Mean widths are picometres a slat.
/// Types without a weight are never used, and do not count as the narrowest or the widest.
class Target {
public:
    /// Throws InputError if no type has a weight.
    explicit Target(std::vector<SlatSymbol> symbols);

    [[nodiscard]] const std::vector<SlatSymbol>& symbols() const { return symbols_; }
    [[nodiscard]] bool uses(std::size_t type) const { return symbols_[type].weight > 0; }
    [[nodiscard]] Micrometres narrowest() const { return narrowest_; }
    [[nodiscard]] Micrometres widest() const { return widest_; }

    /// Throws InputError if even the narrowest slats break `limit`. `whose` is as in "the limit of facade A1".
    void check_reachable(std::int64_t limit, std::string_view whose) const;

    /// Minus the logarithm of each type's tilted weight, counted from the heaviest; none for a type that is not used.
    [[nodiscard]] std::vector<std::optional<Fixed>> costs(Tilt tilt) const;

    /// They add up to `fixed_one`, less rounding.
    [[nodiscard]] std::vector<Fixed> shares(Tilt tilt) const;
    [[nodiscard]] std::int64_t mean_width(Tilt tilt) const;
    [[nodiscard]] Fixed entropy(Tilt tilt) const;

    /// The tilt of either sign at which the mean width comes up to `mean`.
    [[nodiscard]] Tilt tilt_for(std::int64_t mean) const;

    /// The least tilt that is `narrow_enough`, by bisection. It is only negative if `may_widen`.
    [[nodiscard]] Tilt least_tilt(const std::function<bool(Tilt)>& narrow_enough, bool may_widen) const;

private:
    std::vector<SlatSymbol> symbols_;
    std::vector<Fixed> log_weights_;
    Micrometres narrowest_ = 0;
    Micrometres widest_ = 0;
};

[[nodiscard]] constexpr double bits_a_metre(Tilt tilt) { return to_double(tilt) * 1e6; }

}  // namespace slatwright::codes
