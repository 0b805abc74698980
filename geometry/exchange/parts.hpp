#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slatwright/models.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::exchange {

/// A shape that a model stores once: a prism, in metres.
struct Part {
    std::string name;
    Colour colour;
    Polygon profile;  ///< Anticlockwise.
    double depth = 0;
    bool upright = false;        ///< The profile is x and z, extruded along +Y. Otherwise it is x and y, extruded up.
    std::vector<Polygon> holes;  ///< In the profile, anticlockwise too.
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

/// One for each slat type; none for a type that no slat has.
[[nodiscard]] std::vector<std::optional<Part>> slat_parts(const Screen& screen);

/// None unless `options` asks for context.
[[nodiscard]] std::vector<Volume> context_volumes(const Screen& screen, const ModelOptions& options);

/// The tree of the STEP and glTF models: a project of groups of placed parts. It refers to its screen's names.
class Assembly {
public:
    struct Group {
        std::string_view name;
        std::vector<Instance> instances;  ///< Never empty.
    };

    Assembly(const Screen& screen, const ModelOptions& options);
    Assembly(const Assembly&) = delete;
    Assembly& operator=(const Assembly&) = delete;

    [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
    /// The facades, then the context.
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }

private:
    std::vector<Volume> volumes_;
    std::vector<Part> parts_;
    std::vector<Group> groups_;
};

}  // namespace slatwright::exchange
