#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/error.hpp"
#include "slatwright/layout/site.hpp"

namespace slatwright {

/// Triangles in metres, anticlockwise as seen from outside where the file is sound.
struct Mesh {
    std::vector<Point3> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// The three rows of an affine matrix; the last column is the translation, in metres. It may mirror or scale.
struct Transform {
    std::array<std::array<double, 4>, 3> rows{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};

    [[nodiscard]] constexpr Point3 operator()(Point3 point) const {
        const auto row = [&](std::size_t i) {
            return rows[i][0] * point.x + rows[i][1] * point.y + rows[i][2] * point.z + rows[i][3];
        };
        return {row(0), row(1), row(2)};
    }
};

/// One placed shape: an IFC product, or a solid or shell of a STEP file. A product that is put together from several
/// shared shapes gives one element for each, one after the other, with the same `id`.
struct Element {
    std::string name;
    std::string kind;  ///< The IFC class, such as "IfcWallStandardCase". Empty for STEP.
    std::size_t mesh = 0;
    Transform placement;
    std::string id;     ///< The IFC GlobalId. Empty for STEP.
    std::string whole;  ///< The IFC class of the element that this one is a part of, such as "IfcCurtainWall".
};

/// A STEP or IFC file from any program, as meshes in metres.
struct Model {
    std::string name;
    std::vector<Mesh> meshes;  ///< Elements share them where the file does.
    std::vector<Element> elements;
    std::vector<Level> levels;    ///< From the bottom.
    std::optional<double> datum;  ///< z of the height that the file's storeys are measured from.
    Site site;
    Warnings skipped;  ///< What the reader could not turn into a mesh, and why.
};

}  // namespace slatwright
