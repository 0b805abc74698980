#pragma once

#include <functional>
#include <string_view>

namespace slatwright {

/// Hears what a long job is doing and how much of that stage is done, 0 to 1. May be called from any thread.
using Progress = std::function<void(std::string_view stage, double done)>;

inline void no_progress(std::string_view /*stage*/, double /*done*/) {}

}  // namespace slatwright
