/// Which cells the scanned slats belong to. The grid's outline decides, since the types may have been fitted wrongly.
#pragma once

#include "geometry/capture/scan/views.hpp"

namespace slatwright::scanning {

/// So many of `typed` slats agree with the design that chance would not bring it about anywhere in it.
[[nodiscard]] bool is_beyond_chance(std::size_t agreeing, std::size_t typed, const Lattice& lattice);

/// Of all poses that lie whole cells from `found`, those that leave the fewest slats outside the design's cells. Among
/// them `unmoved` wins, then the one whose types agree best, and then the nearest. None if that is `found` itself.
[[nodiscard]] std::optional<Pose> reseated(const Pose& found, const Glance& glance, const Pose& unmoved,
                                           const Tiles& tiles, const Lattice& lattice);

}  // namespace slatwright::scanning
