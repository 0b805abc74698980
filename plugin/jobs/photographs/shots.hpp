/// The options of photographs, read from their words.
#pragma once

#include "geometry/capture/photo/registration.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::photographs {

/// The rows and columns between a picture's corners, both ends included.
struct Part {
    int top = 0;
    int left = 0;
    int bottom = 1;
    int right = 0;
};

/// One picture, and what it is said to show.
struct Shot {
    std::filesystem::path source;
    std::size_t facade = 0;
    photo::Corners corners;
    Part part;
    bool has_design = true;  ///< False where only the number of rows and columns is known.
};

/// `facades` has a name for each picture, or one for all; a screen of one facade needs none. Throws InputError.
[[nodiscard]] std::vector<Shot> shots_of(const std::vector<std::filesystem::path>& sources,
                                         const std::vector<std::string>& facades, const PhotographOptions& options,
                                         const Screen& screen);

/// The standard slats on a straight wall for each of `options.grids`, and the pictures of them. Pictures without a
/// name get a facade each. Throws InputError.
[[nodiscard]] std::pair<Screen, std::vector<Shot>> shots_of_grids(const std::vector<std::filesystem::path>& sources,
                                                                  std::vector<std::string> facades,
                                                                  const PhotographOptions& options);

}  // namespace slatwright::photographs
