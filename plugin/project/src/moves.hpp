#pragma once

#include <filesystem>
#include <system_error>
#include <vector>

namespace slatwright {

struct Move {
    std::filesystem::path from;
    std::filesystem::path to;
};

/// Renames in order, and undoes all if one fails. It goes on to its end even if this process is killed.
[[nodiscard]] std::error_code move_all_or_none(const std::vector<Move>& moves);

}  // namespace slatwright
