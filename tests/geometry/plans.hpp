#pragma once

#include "slatwright/screen.hpp"

/// A single facade on the default grid.
inline slatwright::Facade wall(std::string name, slatwright::Path path, int rows) {
    return {.name = std::move(name), .path = std::move(path), .height = rows * 1.7, .rows = rows};
}

inline slatwright::Screen plan_of(std::vector<slatwright::Facade> facades) {
    return {.types = slatwright::paper_slat_types(), .buildings = {{"Building"}}, .facades = std::move(facades)};
}
