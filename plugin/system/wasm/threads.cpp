// A page that is opened from disk cannot share memory between threads, so there is one.
#include "core/base/machine.hpp"
#include "plugin/system/process.hpp"

namespace slatwright::machine {

int thread_count() { return 1; }

void share_out(std::size_t count, const std::function<void(std::size_t)>& job) {
    for (std::size_t index = 0; index < count; ++index) {
        os::end_if_interrupted();
        job(index);
    }
}

void with_threads(int /*threads*/, const std::function<void()>& work) { work(); }

}  // namespace slatwright::machine
