#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace slatwright::shapes {

/// The value that `share` of `values` do not exceed; 0 if there are none.
[[nodiscard]] inline double quantile(std::vector<double> values, double share) {
    if (values.empty()) return 0;
    const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, at);
    return *at;
}

[[nodiscard]] inline double median(std::vector<double> values) { return quantile(std::move(values), 0.5); }

/// What `measure` gives for each of `items`.
template <class Items, class Measure>
[[nodiscard]] std::vector<double> each(const Items& items, const Measure& measure) {
    std::vector<double> values;
    values.reserve(std::size(items));
    for (const auto& item : items) values.push_back(measure(item));
    return values;
}

}  // namespace slatwright::shapes
