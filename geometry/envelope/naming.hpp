#pragma once

#include "geometry/envelope/sections.hpp"
#include "slatwright/models.hpp"

namespace slatwright::envelope {

/// Groups the facades of `envelope` into buildings, puts them in reading order and names them.
/// The bands lie at `origin`.
void name_facades(Envelope& envelope, const std::vector<Band>& bands, Point2 origin);

}  // namespace slatwright::envelope
