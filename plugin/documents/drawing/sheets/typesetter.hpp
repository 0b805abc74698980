#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/drawings.hpp"

namespace slatwright::drawing {

/// Sets text in any script. Each distinct line is shaped once, for all sizes: widths are in cap heights.
class Typesetter {
public:
    /// Throws SystemError if no font is installed.
    Typesetter();
    ~Typesetter();
    Typesetter(const Typesetter&) = delete;
    Typesetter& operator=(const Typesetter&) = delete;

    [[nodiscard]] std::shared_ptr<const Lettering> set(std::string_view text, bool bold);

    /// `text` broken into lines no wider than `width`. What does not fit into `most_lines` is left out before the
    /// text's end, which is what tells most long names apart.
    [[nodiscard]] std::vector<std::string> lines(std::string_view text, bool bold, double width,
                                                 std::size_t most_lines);

private:
    [[nodiscard]] std::string shortened(std::string_view text, bool bold, double width);

    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace slatwright::drawing
