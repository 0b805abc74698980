#include "core/robust/beam.hpp"

#include <algorithm>
#include <numeric>

namespace slatwright::robust {

void Beam::list_steps(const Machine& machine, std::uint32_t least, std::uint32_t count,
                      std::vector<Step>& steps) const {
    const auto types = machine.types();
    steps.resize(paths_.size() * types);
    Step* next = steps.data();
    for (std::uint32_t parent = 0; parent < paths_.size(); ++parent) {
        const auto [state, cost] = paths_[parent];
        for (std::uint32_t type = 0; type < types; ++type) {
            // Without a branch, which no processor could predict.
            *next = {cost, parent, type};
            next += machine.value(state, type) - least < count ? 1 : 0;
        }
    }
    steps.resize(next - steps.data());
}

void Beam::keep_cheapest(std::vector<Step>& steps) {
    costs_.resize(steps.size());
    std::ranges::transform(steps, costs_.begin(), &Step::cost);
    const auto last = costs_.begin() + width_ - 1;
    std::nth_element(costs_.begin(), last, costs_.end());
    const Cost dearest = *last;
    auto ties = std::count(costs_.begin(), last + 1, dearest);
    std::size_t kept = 0;
    for (const Step step : steps) {
        steps[kept] = step;
        kept += step.cost < dearest || (step.cost == dearest && ties-- > 0) ? 1 : 0;
    }
    steps.resize(kept);
}

void Beam::advance(std::vector<Step>& steps) {
    if (steps.size() > width_) keep_cheapest(steps);
    parents_.swap(paths_);
    paths_.resize(steps.size());
    starts_.push_back(trace_.size());
    trace_.resize(trace_.size() + steps.size());
    for (std::size_t path = 0; path < steps.size(); ++path) {
        const auto [cost, parent, type] = steps[path];
        paths_[path] = {Machine::next(parents_[parent].state, type), cost};
        trace_[starts_.back() + path] = parent * size_limits::slat_types + type;
    }
}

std::vector<std::uint32_t> Beam::ranking() const {
    std::vector<std::uint32_t> order(paths_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::uint32_t path) { return std::pair(paths_[path].cost, path); });
    return order;
}

std::vector<std::uint8_t> Beam::types_of(std::uint32_t path) const {
    std::vector<std::uint8_t> types(starts_.size());
    for (std::size_t cell = types.size(); cell-- > 0;) {
        const auto step = trace_[starts_[cell] + path];
        types[cell] = step % size_limits::slat_types;
        path = step / size_limits::slat_types;
    }
    return types;
}

}  // namespace slatwright::robust
