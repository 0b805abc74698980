#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace slatwright {

/// SplitMix64. Slats and keys depend on these very numbers, so they must never change.
class Random {
public:
    explicit constexpr Random(std::uint64_t seed) : state_(seed) {}

    /// One of many unrelated generators for the same seed.
    constexpr Random(std::uint64_t seed, std::uint64_t stream) : state_(Random(Random(seed).next() + stream).next()) {}

    constexpr std::uint64_t next() {
        std::uint64_t value = state_ += 0x9e3779b97f4a7c15;
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }

    /// 0 to `bound` - 1: the high half of `next()` times `bound`.
    constexpr std::uint64_t below(std::uint64_t bound) {
        return static_cast<std::uint64_t>((static_cast<__uint128_t>(next()) * bound) >> 64);
    }

    /// Fisher-Yates, from the back.
    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t count = items.size(); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace slatwright
