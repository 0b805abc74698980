#pragma once

#include <cstddef>

/// Input past one of these is refused before any work starts.
namespace slatwright::size_limits {

inline constexpr std::size_t slats = 500'000;
inline constexpr std::size_t slat_types = 8;
inline constexpr std::size_t blocks = std::size_t{1} << 20;
inline constexpr std::size_t message_bytes = std::size_t{1} << 20;
inline constexpr std::size_t project_bytes = std::size_t{16} << 20;
inline constexpr std::size_t model_bytes = std::size_t{1} << 30;

}  // namespace slatwright::size_limits
