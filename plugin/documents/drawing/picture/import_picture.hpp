#pragma once

#include <ostream>
#include <string_view>

#include "slatwright/models.hpp"

namespace slatwright::drawing {

/// A PNG of the building from its four corners, with its slats, its facades' names and its bare walls.
void write_import_picture(std::ostream& out, const Screen& screen, const Envelope& envelope, std::string_view caption);

}  // namespace slatwright::drawing
