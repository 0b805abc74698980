#pragma once

#include <cstdint>

#include "slatwright/core/random.hpp"

namespace slatwright {

/// The uses of the project's seed. Their numbers are part of the key format.
enum class Stream : std::uint64_t { filler = 1, labelling = 2, scrambler = 3 };

[[nodiscard]] constexpr Random generator(std::uint64_t seed, Stream stream) {
    return {seed, static_cast<std::uint64_t>(stream)};
}

}  // namespace slatwright
