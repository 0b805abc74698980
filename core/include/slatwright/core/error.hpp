#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace slatwright {

/// Input that is refused. The message names the place, the value and the way out. Exit code 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The system failed: a disk, a permission, a missing helper. Exit code 3.
class SystemError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Whole sentences for the user about a job that went through all the same.
using Warnings = std::vector<std::string>;

}  // namespace slatwright
