#pragma once

#include <string>
#include <vector>

#include "geometry/exchange/ifc/ifc_file.hpp"

namespace slatwright::exchange {

/// The project with its units and its place on the map, the site, the buildings and their storeys.
class SpatialStructure {
public:
    struct Storey {
        std::string key;  ///< For GlobalIds.
        double elevation = 0;
        Placed placed;
        std::vector<part21::Ref> elements;
    };

    SpatialStructure(IfcFile& file, const Screen& screen);

    [[nodiscard]] part21::Ref building(std::size_t index) const { return buildings_[index]; }

    /// The storey in which something that starts at height `z` stands; below all floors, the lowest.
    [[nodiscard]] Storey& storey_at(std::size_t building, double z);

    /// A placement relative to `storey`, of a point in project coordinates.
    [[nodiscard]] part21::Ref add_placement_in(const Storey& storey, Point3 position, double rotation);

    /// Writes which elements each storey contains.
    void finish();

private:
    void add_building(const Building& building, Placed site);

    IfcFile& file_;
    std::vector<part21::Ref> buildings_;
    std::vector<std::vector<Storey>> storeys_;
};

}  // namespace slatwright::exchange
