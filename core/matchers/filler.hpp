#pragma once

#include <cstdint>
#include <vector>

#include "core/matchers/canvas.hpp"
#include "slatwright/base.hpp"

namespace slatwright::matchers {

/// The uses of the project's seed. Their numbers are part of the key format.
enum class Stream : std::uint64_t { filler = 1, labelling = 2, scrambler = 3, mending = 4 };

[[nodiscard]] constexpr Random generator(std::uint64_t seed, Stream stream) {
    return {seed, static_cast<std::uint64_t>(stream)};
}

/// `types` with every unchosen slat chosen at random. A zone keeps its limit unless the slats given leave no way to,
/// and facades come up to their aim as far as the zones allow.
[[nodiscard]] Types filled(Types types, const Canvas& canvas, std::uint64_t seed);

/// Sums of widths that a facade is known to be able to reach.
struct Goal {
    Micrometres floor = 0;  ///< Its `min`; 0 if that is out of reach.
    Micrometres low = 0;
};

/// One for each facade, found by filling the canvas without a text.
[[nodiscard]] std::vector<Goal> goals_of(const Canvas& canvas, std::uint64_t seed);

/// How far the mean width of filler may stray from a facade's aim and still look like the rest, in picometres.
[[nodiscard]] std::int64_t filler_leeway(const Aim& aim, const Target& target);

}  // namespace slatwright::matchers
