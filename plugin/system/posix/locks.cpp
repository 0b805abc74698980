#include "plugin/system/locks.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <mutex>

namespace slatwright::os {
namespace {

constinit std::mutex signal_gate;

}  // namespace

int lock_folder(const std::filesystem::path& folder, std::error_code& error) {
    const int lock = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0) error = {errno, std::generic_category()};
    while (lock >= 0 && flock(lock, LOCK_EX) != 0 && errno == EINTR) continue;
    return lock;
}

void unlock_folder(int lock, std::span<const std::filesystem::path> created) {
    for (const std::filesystem::path& folder : created) rmdir(folder.c_str());
    if (lock >= 0) close(lock);
}

void SignalGate::lock() { signal_gate.lock(); }

void SignalGate::unlock() { signal_gate.unlock(); }

}  // namespace slatwright::os
