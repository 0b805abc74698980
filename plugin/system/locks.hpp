/// What keeps other writers, and Ctrl-C, out of an output folder.
#pragma once

#include <filesystem>
#include <span>
#include <system_error>

namespace slatwright::os {

/// Waits until no other writer has `folder`. The lock ends with this process however that ends. -1 on an error.
[[nodiscard]] int lock_folder(const std::filesystem::path& folder, std::error_code& error);

/// Also removes those of the folders in `created` that are still empty. `lock` may be -1.
void unlock_folder(int lock, std::span<const std::filesystem::path> created);

/// While it is locked, by one thread at a time, a signal does not discard what is staged or end the program.
struct SignalGate {
    static void lock();
    static void unlock();
};

}  // namespace slatwright::os
