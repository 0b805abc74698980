#pragma once

#include <map>
#include <vector>

#include "geometry/envelope/sections.hpp"

namespace slatwright::envelope {

/// The parts that a face is made of, by index, with how far each runs along it.
using Runs = std::map<std::size_t, double>;

/// A connected piece of one side of a plane that has open air before it.
struct OuterFace {
    Point2 left;     ///< In plan, as seen from outside.
    Point2 tangent;  ///< To the right.
    Region region;   ///< x from `left`, y = z.
    Box box;
    double area = 0;
    Runs parts;

    [[nodiscard]] Point2 at(double along) const { return left + along * tangent; }
    [[nodiscard]] Point2 right() const { return at(box.high.x); }
};

/// From the largest.
[[nodiscard]] std::vector<OuterFace> outer_faces(const std::vector<Plane>& planes, const std::vector<Band>& bands,
                                                 Indoors indoors);

}  // namespace slatwright::envelope
