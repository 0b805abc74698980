#pragma once

#include "plugin/project/project_file/value.hpp"
#include "slatwright/shapes.hpp"

// Lists of numbers as shapes. Each function refuses a shape that is flat or crosses itself.

namespace slatwright::project_file {

[[nodiscard]] Path read_path(const Value& value);

/// Closed, and winding as it was typed.
[[nodiscard]] Path read_footprint(const Value& value);

/// Anticlockwise, with straight sides.
[[nodiscard]] Polygon read_polygon(const Value& value);

/// `[x0, z0, x1, z1]`
[[nodiscard]] Box read_box(const Value& value);

/// Exactly `count` items, as in `example`.
[[nodiscard]] std::vector<Value> read_tuple(const Value& value, std::size_t count, std::string_view example);

[[nodiscard]] Polygon anticlockwise(Polygon polygon);

}  // namespace slatwright::project_file
