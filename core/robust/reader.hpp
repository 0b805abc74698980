#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/robust/beam.hpp"
#include "core/robust/format.hpp"
#include "core/robust/piece.hpp"

namespace slatwright::robust {

/// One facade as it was seen: what it costs to believe each type in each cell.
class Sight {
public:
    /// As typed or measured, where about 3 % may be wrong.
    Sight(const FacadeSequence& facade, std::string_view symbols);
    Sight(const FacadeView& view, std::size_t types);

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] std::size_t types() const { return types_; }
    [[nodiscard]] bool shows_slats() const;

    /// A cell beyond the facade is hidden.
    [[nodiscard]] const Costs& costs(int row, int column) const;

    /// The likeliest type, if there is just one.
    [[nodiscard]] std::optional<std::uint8_t> seen(int row, int column) const;

    void hide(int row, int column) { cells_[static_cast<std::size_t>(row) * columns_ + column] = hidden_; }

private:
    Sight(std::size_t rows, std::size_t columns, std::size_t types);

    int rows_;
    int columns_;
    std::size_t types_;
    Costs hidden_{};
    std::vector<Costs> cells_;
};

/// What a strand carries; at rate 0, nothing.
struct Load {
    int rate = 0;
    Piece piece;
    bool operator==(const Load&) const = default;
};

struct FacadeReading {
    CodeFrame frame;
    std::vector<Load> strands;            ///< Those that could not be read carry nothing.
    std::vector<Correction> corrections;  ///< With types by number, and no facade.
};

[[nodiscard]] FacadeReading read_facade(const Sight& sight, const CodeFrame& frame);

/// The same with nothing known: it tries every redundancy, and frames that revisions may have left.
[[nodiscard]] FacadeReading read_facade(const Sight& sight);

}  // namespace slatwright::robust
