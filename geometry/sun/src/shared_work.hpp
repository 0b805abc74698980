#pragma once

#include <tbb/parallel_for.h>
#include <tbb/partitioner.h>

#include <cstddef>
#include <mutex>

#include "slatwright/core/progress.hpp"

namespace slatwright {

/// Runs `job(i)` for each i below `count` on all cores. The jobs are few and long, so each is a task of its own.
template <class Job>
void share_out(std::size_t count, const Job& job) {
    tbb::parallel_for(std::size_t{0}, count, job, tbb::simple_partitioner{});
}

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

}  // namespace slatwright
