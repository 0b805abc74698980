#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/supports/pieces.hpp"
#include "slatwright/models.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::exchange {

/// A hollow rectangle that runs along ribs in plan.
struct Tube {
    std::vector<Rib> ribs;
    std::vector<Rib> hollow;
    double wall = 0;
};

/// A shape that a model stores once, in metres: a prism, or with ribs a tube that is `depth` high.
struct Part {
    std::string name;
    Colour colour;
    Polygon profile;  ///< Anticlockwise.
    double depth = 0;
    bool upright = false;        ///< The profile is x and z, extruded along +Y. Otherwise it is x and y, extruded up.
    std::vector<Polygon> holes;  ///< In the profile, anticlockwise too.
    Tube tube;
};

/// A part, turned `rotation` degrees anticlockwise and moved to `position`.
struct Instance {
    std::string_view name;
    std::size_t part = 0;
    Point3 position;
    double rotation = 0;
};

/// A building's volume, or a wall behind a facade that stands alone.
struct Volume {
    Part part;
    std::size_t building = 0;
    Point3 position;
    double rotation = 0;
};

/// One part for each type and length that some slat has: by type, and then from the longest.
struct SlatParts {
    std::vector<Part> parts;
    std::vector<std::size_t> types;     ///< Of each part.
    std::vector<std::size_t> of_slats;  ///< Each slat's part.
};

[[nodiscard]] SlatParts slat_parts(const Screen& screen);

[[nodiscard]] Part part_of(const supports::PieceShape& shape, const SupportSystem& system);

/// None unless `options` asks for context.
[[nodiscard]] std::vector<Volume> context_volumes(const Screen& screen, const ModelOptions& options);

/// The tree of the STEP and glTF models: a project of groups of placed parts. It refers to its screen's names.
class Assembly {
public:
    struct Group {
        std::string name;
        std::vector<Instance> instances;  ///< Never empty.
    };

    Assembly(const Screen& screen, const ModelOptions& options);
    Assembly(const Assembly&) = delete;
    Assembly& operator=(const Assembly&) = delete;

    [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
    /// The facades, their supports, then the context.
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }

private:
    void add_supports(const Screen& screen);

    std::vector<Volume> volumes_;
    supports::Pieces supports_;
    std::vector<Part> parts_;
    std::vector<Group> groups_;
};

}  // namespace slatwright::exchange
