#pragma once

#include <cstddef>
#include <mutex>

#include "core/base/machine.hpp"
#include "slatwright/base.hpp"

namespace slatwright::sunlight {

using machine::share_out;

/// Tells a `Progress` of jobs that end on any thread, in rising order.
class JobCounter {
public:
    JobCounter(const Progress& progress, std::size_t jobs) : progress_(progress), jobs_(jobs) { progress_(stage, 0); }

    void count() {
        const std::lock_guard lock(mutex_);
        progress_(stage, static_cast<double>(++done_) / static_cast<double>(jobs_));
    }

private:
    static constexpr std::string_view stage = "Casting shadows";
    const Progress& progress_;
    std::size_t jobs_;
    std::size_t done_ = 0;
    std::mutex mutex_;
};

}  // namespace slatwright::sunlight
