#pragma once

#include <string>
#include <vector>

#include "slatwright/core/code.hpp"

namespace slatwright {

/// A ccGhc code, or the optimum, in the unit of the widths that were given.
struct CodeFigures {
    OperatingPoint point;
    double lambda = 0;  ///< Bits for each unit of width.
    int block_length = 0;
};

/// A ccGhc code beside the best that any code can do.
struct CodeStudy {
    std::string symbols;
    std::vector<double> widths;
    std::vector<double> target;  ///< Adds up to 1.
    double limit = 0;
    CodeFigures optimum;
    CodeFigures code;
    std::vector<Codeword> codewords;
    std::vector<CodeFigures> sweep;  ///< From block length 1 on; empty unless asked for.
};

/// For a terminal.
[[nodiscard]] std::string code_summary(const CodeStudy& study);

[[nodiscard]] std::string code_json(const CodeStudy& study);

}  // namespace slatwright
