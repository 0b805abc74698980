#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/shapes/region.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::auditing {

enum class Likeness {
    same,      ///< It is of its type.
    similar,   ///< It reads as its type, but has other dimensions.
    mirrored,  ///< It is its type's mirror image.
    other,     ///< It is like no type.
    unseen,    ///< A survey could not see it.
};

struct Prism;

/// A slat of a model or a survey, in the design's frame.
struct Found {
    Slat slat;                            ///< In its cell or the nearest one, with the nearest type.
    std::optional<std::size_t> designed;  ///< The designed slat that it stands for. None for an extra one.
    Likeness likeness = Likeness::same;
    Polygon outline;  ///< In plan, where it stands. Empty if its type gives that exactly.
    double excess_length = 0;
    double lean = 0;
    double warp = 0;
    double flare = 0;
    double error = 0;              ///< Between its outline and its type's.
    const Prism* prism = nullptr;  ///< In a model.
    bool on_facade = true;         ///< False for an extra slat so far from every cell that it shades none.
    shapes::Region shade;     ///< What it hides, in facade coordinates, where its outline and length do not give that.
    double cut_away = 0;      ///< The share of its face that is not there.
    double excess_width = 0;  ///< Face-on, as a survey gives it.
    bool has_type = true;     ///< False where a survey does not tell it.
};

/// What a model has before the cells besides its slats.
struct Bystanders {
    std::vector<std::vector<shapes::Region>> shapes;  ///< What they hide, by facade. May be empty.
    std::vector<Finding> findings;
    std::size_t rails = 0;
    std::size_t brackets = 0;
    std::size_t before = 0;  ///< Parts of the building that hide some cells from behind or before the slats.
};

/// Without its sign: "2.1 mm", "1,200 mm".
[[nodiscard]] std::string millimetres(double metres);

/// What a slat hides, in the coordinates of its facade, with end plates of this thickness.
[[nodiscard]] shapes::Region shade_of(const Found& found, const Screen& screen, double end_plate = 0);

/// The reference's filled cells with the symbols found in them, and `unknown_slat` in the others.
[[nodiscard]] Sequence sequence_found(const std::vector<Found>& found, const Screen& design);

/// `frame` with the slats that were found in place of its own, and their true coverage of `cells`, a blank sequence.
[[nodiscard]] Audit measured(Screen frame, const std::vector<Found>& found, const Sequence& cells,
                             const Bystanders& bystanders = {});

/// The same on the reference's facades, with the findings and the message.
[[nodiscard]] Audit compared(const std::vector<Found>& found, const Reference& reference, const Tolerance& tolerance,
                             const Bystanders& bystanders = {});

}  // namespace slatwright::auditing
