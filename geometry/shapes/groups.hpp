#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace slatwright::shapes {

/// Union and find over the numbers below a count.
class Groups {
public:
    explicit Groups(std::size_t count) : leaders_(count) { std::iota(leaders_.begin(), leaders_.end(), 0); }

    /// The lowest number in the group of `item`.
    std::uint32_t leader_of(std::uint32_t item) {
        while (leaders_[item] != item) item = leaders_[item] = leaders_[leaders_[item]];
        return item;
    }

    void join(std::uint32_t a, std::uint32_t b) {
        const auto [low, high] = std::minmax({leader_of(a), leader_of(b)});
        leaders_[high] = low;
    }

    /// That of each number.
    std::vector<std::uint32_t> leaders() && {
        for (std::uint32_t& leader : leaders_) leader = leaders_[leader];
        return std::move(leaders_);
    }

private:
    std::vector<std::uint32_t> leaders_;  ///< Each is at most its own number.
};

}  // namespace slatwright::shapes
