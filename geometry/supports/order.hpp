#pragma once

#include <string>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::supports {

enum class PartKind { slat, rail, bracket, end_plate, fixing };

/// Things that are ordered as one item. Slats that differ only in their angle are.
struct OrderPart {
    PartKind kind = PartKind::slat;
    std::string mark;         ///< "S1", "R1", "B1", "E1", "F1"
    std::string description;  ///< "Slat 200 x 50 x 3 mm hollow"
    std::size_t first = 0;    ///< Its first slat type, or its first rail or bracket.
    std::string material;
    std::string finish;
    std::string symbols;  ///< Of a slat or an end plate: all its slat types.
    double length = 0;    ///< Cut length; of a bracket, its reach. 0 for the others.
    double section = 0;   ///< m2, of what is cut from a bar.
    std::size_t count = 0;
    std::size_t spares = 0;
    std::optional<double> mass;  ///< kg each.
    double coated_area = 0;      ///< m2 each.
    std::size_t bar = 0;         ///< Slats and rails with the same number are cut from the same bars.
};

struct Order {
    std::vector<OrderPart> parts;  ///< By kind; within one bar, from the longest.
    // The index of each thing's part.
    std::vector<std::size_t> of_slats;
    std::vector<std::size_t> of_rails;
    std::vector<std::size_t> of_brackets;
    std::vector<std::size_t> of_plates;  ///< By slat type. Empty without end plates.
};

[[nodiscard]] Order order_of(const Screen& screen);

}  // namespace slatwright::supports
