#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "slatwright/drawings.hpp"

namespace slatwright::drawing {

/// Sets text in any script. Each distinct line is shaped once, for all sizes: widths are in cap heights.
class Typesetter {
public:
    /// Throws SystemError if a font that it needs is not installed.
    [[nodiscard]] std::shared_ptr<const Lettering> set(std::string_view text, bool bold);

    /// `text` broken into lines no wider than `width`. What does not fit into `most_lines` is left out before the
    /// text's end, which is what tells most long names apart.
    [[nodiscard]] std::vector<std::string> lines(std::string_view text, bool bold, double width,
                                                 std::size_t most_lines);

private:
    [[nodiscard]] std::string shortened(std::string_view text, bool bold, double width);

    std::array<std::unordered_map<std::string, std::shared_ptr<const Lettering>>, 2> known_;  ///< Regular and bold.
};

}  // namespace slatwright::drawing
