#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>

#include "core/base/machine.hpp"

namespace slatwright::machine {

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

void share_out(std::size_t count, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(std::size_t{0}, std::min<std::size_t>(thread_count(), count), [&](std::size_t) {
        for (std::size_t index = next++; index < count && !tbb::is_current_task_group_canceling(); index = next++) {
            // A job that waits for jobs of its own may hold a lock, so its thread must not take up another of these.
            tbb::this_task_arena::isolate([&] { job(index); });
        }
    });
}

void with_threads(int threads, const std::function<void()>& work) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    tbb::task_arena(threads).execute(work);
}

}  // namespace slatwright::machine
