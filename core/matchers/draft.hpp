#pragma once

#include <string_view>
#include <vector>

#include "core/codes/block_codes.hpp"
#include "core/matchers/canvas.hpp"

namespace slatwright::matchers {

using namespace codes;

/// Slats written block by block, which can be taken back. A block belongs to the facade on which it starts.
class Draft {
public:
    struct Place {
        std::size_t slat = 0;
        std::size_t bit = 0;
    };

    Draft(const Canvas& canvas, const BlockCodes& blocks);

    /// Writes from `bits` until the facade is full, the bits end or the canvas has no room for a block. The last word
    /// is completed with 0s; a code without words leaves the facade to the filler. False as soon as a zone or a window
    /// would be over its limit even with the narrowest slats in the rest of it.
    bool write(const FacadeSlats& facade, const PrefixCode& words, std::string_view bits);

    void rewind(Place place);

    [[nodiscard]] Place place() const { return place_; }
    [[nodiscard]] const Types& types() const { return types_; }

    /// The sum of a facade's widths, with the narrowest slats where none is written.
    [[nodiscard]] Micrometres width(std::size_t facade) const { return widths_[facade]; }

    /// Slats written so far, whether they were kept or not: a measure of time that is the same on every machine.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    const Canvas& canvas_;
    const BlockCodes& blocks_;
    Slack slack_;
    std::vector<Micrometres> excess_;  // Of each type over the narrowest.
    std::vector<Micrometres> widths_;  // For each facade.
    Types types_;
    Place place_;
    std::size_t work_ = 0;
};

}  // namespace slatwright::matchers
