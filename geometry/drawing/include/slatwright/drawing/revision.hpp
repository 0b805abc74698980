#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/drawing/quantities.hpp"

namespace slatwright {

/// What can differ between two slats with one tag. `profile` to `colour` are changes to the type that both have.
enum class Difference { type, profile, angle, material, colour, length, position };

[[nodiscard]] std::string_view name_of(Difference difference);

/// An added slat has no `before`, and a removed one no `after`.
struct SlatChange {
    std::optional<Slat> before;
    std::optional<Slat> after;
    std::vector<Difference> differences;
};

/// The slats of one type, of one facade or of the whole screen.
struct QuantityChange {
    std::string name;
    Quantity before;
    Quantity after;
};

struct Revision {
    std::vector<SlatType> types_before;  ///< What the slats' type numbers refer to.
    std::vector<SlatType> types_after;
    std::vector<SlatChange> slats;  ///< In the new reading order, then the removed ones in the old.
    std::vector<QuantityChange> types;
    std::vector<QuantityChange> facades;
    QuantityChange total;
};

/// Slats are paired by tag, and differ in position from 0.1 mm or 0.01 degrees on. Types are paired by name, else by
/// shape, else by symbol, so renaming or reordering them changes no slat.
[[nodiscard]] Revision compare(const Screen& before, const Screen& after);

}  // namespace slatwright
