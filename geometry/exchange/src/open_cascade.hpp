#pragma once

#include <mutex>

namespace slatwright {

/// OpenCASCADE works in millimetres.
inline constexpr double millimetres_per_metre = 1000;

/// Hold one while calling OpenCASCADE. Its STEP code keeps settings and units in global variables, so one thread
/// uses it at a time; and it is kept from printing to standard output. A thread may hold several.
class OpenCascadeSession {
public:
    OpenCascadeSession();

private:
    std::scoped_lock<std::recursive_mutex> lock_;
};

}  // namespace slatwright
