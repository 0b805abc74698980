#pragma once

#include <array>
#include <string>

#include "slatwright/core/pattern.hpp"
#include "slatwright/coverage/coverage.hpp"

namespace slatwright {

/// One of the paper's design criteria, in the words that the terminal and the report share.
struct Criterion {
    std::string id;      ///< "C1"
    std::string title;   ///< "Looks random"
    std::string figure;  ///< "highest: facade A2, 32.98 %"
    std::string limit;   ///< "at most 33 %"
    bool met = true;
    std::string value;  ///< The one number that decides: "32.98 %"
};

/// C1, looks random; C2, enough shade; C3, never over the limit.
[[nodiscard]] std::array<Criterion, 3> verdict(const Coverage& coverage, const Pattern& pattern);

}  // namespace slatwright
