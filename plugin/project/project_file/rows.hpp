#pragma once

#include "plugin/project/project_file/quantities.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::project_file {

[[nodiscard]] inline double read_elevation(const Value& value) { return read_length(value, -9000, 9000); }

/// What a facade inherits.
struct RowRules {
    std::optional<Value> heights;  ///< The nearest `row_heights`.
    std::vector<Level> levels;
};

/// Reads a facade's base, height, outline and rows. What `table` does not change, the facade keeps.
void read_rows(const Value& table, const RowRules& rules, Facade& facade, Warnings& warnings);

/// Where no facade has the grid's own rows, gives the grid the length that most slats have.
void adopt_commonest_slat(std::vector<Facade>& facades);

}  // namespace slatwright::project_file
