#include "plugin/project/time_stamp.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdlib>
#include <ctime>

#include "slatwright/base.hpp"

namespace slatwright::project_file {

std::int64_t time_stamp() {
    const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
    if (fixed == nullptr || *fixed == '\0') return std::time(nullptr);
    const char* end = fixed + std::string_view(fixed).size();
    std::int64_t seconds = -1;
    if (std::from_chars(fixed, end, seconds).ptr != end || seconds < 0 || seconds > 253'402'300'799) {
        throw InputError(fmt::format("SOURCE_DATE_EPOCH is \"{}\", but it must be whole seconds since 1970.", fixed));
    }
    return seconds;
}

}  // namespace slatwright::project_file
