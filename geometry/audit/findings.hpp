#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slatwright/audit.hpp"

namespace slatwright::auditing {

enum class Likeness {
    same,      ///< It is of its type.
    similar,   ///< It reads as its type, but has other dimensions.
    mirrored,  ///< It is its type's mirror image.
    other,     ///< It is like no type.
    unseen,    ///< A survey could not see it.
};

/// A slat of a model or a survey, in the design's frame.
struct Found {
    Slat slat;                            ///< In its cell or the nearest one, with the nearest type.
    std::optional<std::size_t> designed;  ///< The designed slat that it stands for. None for an extra one.
    Likeness likeness = Likeness::same;
    Polygon outline;  ///< In plan, where it stands. Empty if its type gives that exactly.
    double excess_length = 0;
    double lean = 0;
    double warp = 0;
    bool on_facade = true;  ///< False for an extra slat so far from every cell that it shades none.
};

/// The reference's filled cells with the symbols found in them, and `unknown_slat` in the others.
[[nodiscard]] Sequence sequence_found(const std::vector<Found>& found, const Screen& design);

/// `frame` with the slats that were found in place of its own, and their true coverage of `cells`, a blank sequence.
[[nodiscard]] Audit measured(Screen frame, const std::vector<Found>& found, const Sequence& cells);

/// The same on the reference's facades, with the findings and the message.
[[nodiscard]] Audit compared(const std::vector<Found>& found, const Reference& reference, const Tolerance& tolerance);

}  // namespace slatwright::auditing
