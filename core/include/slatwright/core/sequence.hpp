#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace slatwright {

inline constexpr char empty_cell = '.';
/// A cell that holds a slat of a type that is not known: not chosen yet, not seen, or missing.
inline constexpr char unknown_slat = '?';

struct FacadeSequence {
    std::string name;
    std::vector<std::string> rows;  ///< From the top; one symbol a cell, from the left.
    bool operator==(const FacadeSequence&) const = default;
};

/// All cells in reading order. A slat's index counts the cells before it that are not empty.
/// A *blank* sequence has `unknown_slat` in every cell that is not empty.
using Sequence = std::vector<FacadeSequence>;

/// The text of `sequence.txt`.
[[nodiscard]] std::string format_sequence(const Sequence& sequence);

/// Reads a sequence as written or as typed by hand: either letter case, blank lines, spaces between symbols, `?`.
/// `symbols` lists the slat types' symbols. Throws InputError with the line and column of anything else.
[[nodiscard]] Sequence parse_sequence(std::string_view text, std::string_view symbols, std::string_view place);

/// `sequence` cell for cell in the shape of `blank`: facades are put in its order by name. Throws InputError, naming
/// the facade and the row, where a facade or a row is missing, extra or of another length. Cells are not compared.
[[nodiscard]] Sequence in_shape_of(const Sequence& blank, Sequence sequence, std::string_view place);

}  // namespace slatwright
