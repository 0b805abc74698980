#pragma once

/// The few figures that several steps of the search must agree on. Lengths are metres.
namespace slatwright::envelope {

/// A gap narrower than this lets no outside air in, and does not part a facade.
inline constexpr double widest_gap = 0.6;

/// Faces that stand less than this before or behind one another belong to one facade.
inline constexpr double relief = 0.3;

/// The cosine of 25 degrees: faces that meet at less are facets of one curved wall.
inline constexpr double smooth = 0.9063;

/// Sections reach this far past the walls, so that a lone sheet has some thickness.
inline constexpr double skin = 0.005;

/// How far before a face the air is tested.
inline constexpr double probe = 0.04;

}  // namespace slatwright::envelope
