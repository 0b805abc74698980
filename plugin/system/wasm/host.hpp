/// What library.js defines. It passes each call on to the host of module.d.ts.
#pragma once

#include <cstddef>

extern "C" {

bool host_is_interrupted();
void host_progress(const char* stage, int percent);
void host_end_progress();

/// Gives a handle, or -1 if the host has failed.
int host_lock(const char* folder);
void host_unlock(int handle);
void host_guard(bool is_busy);

/// `parameters` is a JSON list. Gives a handle, or -1 if the host has failed.
int host_start(const char* script, const char* parameters, const char* input);
/// Gives the number of bytes, 0 at the end, or -1 if the host has failed.
int host_read(int handle, char* bytes, std::size_t room);
void host_stop(int handle);

/// Of the last failure. The message is the caller's to free.
char* host_failure_message();
bool host_failure_is_of_input();
}

namespace slatwright::os {

/// Throws the host's last failure as one of our two errors.
[[noreturn]] void fail_as_host_did();

}  // namespace slatwright::os
