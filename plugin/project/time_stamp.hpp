#pragma once

#include <cstdint>

namespace slatwright::project_file {

/// Seconds since 1970: now, or `SOURCE_DATE_EPOCH`. Throws InputError.
[[nodiscard]] std::int64_t time_stamp();

}  // namespace slatwright::project_file
