#include "plugin/system/locks.hpp"

#include <unistd.h>

#include "plugin/system/process.hpp"
#include "plugin/system/wasm/host.hpp"

namespace slatwright::os {

int lock_folder(const std::filesystem::path& folder, std::error_code& error) {
    const std::filesystem::path place = std::filesystem::canonical(folder, error);
    if (error) return -1;
    const int lock = host_lock(place.c_str());
    if (lock >= 0 && host_is_interrupted()) host_unlock(lock);
    end_if_interrupted();
    if (lock < 0) fail_as_host_did();
    return lock;
}

void unlock_folder(int lock, std::span<const std::filesystem::path> created) {
    for (const std::filesystem::path& folder : created) rmdir(folder.c_str());
    if (lock >= 0) host_unlock(lock);
}

void SignalGate::lock() { host_guard(true); }

void SignalGate::unlock() { host_guard(false); }

}  // namespace slatwright::os
