/// STEP, IFC and glTF, out and in, and the facades of a building model.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {

enum class IfcSchema { ifc4, ifc2x3, ifc4x3 };

struct ModelOptions {
    IfcSchema ifc_schema = IfcSchema::ifc4;
    bool context = false;  ///< Adds the plain building volumes.
};

}  // namespace slatwright

/// Each writes a designed screen with every slat type's shape stored once, in time and memory that grow linearly with
/// the slats. Types and facades without slats are left out. They may run side by side. The caller checks the stream.
namespace slatwright {

/// STEP AP214 in millimetres: an assembly of project, facades and coloured slats, each named by its tag.
/// Throws InputError for a profile that gives no valid solid.
void write_step(std::ostream& out, const Screen& screen, const ModelOptions& options = {});

/// IFC in metres: typed shading devices, each in its storey and in the system of its facade. `coverage` is that of
/// `screen`.
void write_ifc(std::ostream& out, const Screen& screen, const Coverage& coverage, const ModelOptions& options = {});

/// Binary glTF 2.0 in metres, with the tree of the STEP assembly. Y is up: (x, y, z) becomes (x, z, -y).
/// Throws as `write_step`.
void write_glb(std::ostream& out, const Screen& screen, const ModelOptions& options = {});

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

/// The solids, shells and tessellations of a STEP file from any program, as meshes in metres. Each part is meshed
/// once, however often it is placed, so time grows linearly with the file. Curved faces stray from their meshes by
/// about a millimetre at most. Throws InputError for a file that is not STEP, is cut short or holds no shapes.
[[nodiscard]] Model read_step(const std::filesystem::path& path, const Progress& progress = no_progress);

struct IfcReading {
    std::string place;                 ///< Names the file in messages.
    std::filesystem::path script;      ///< `ifc_meshes.py`
    std::vector<std::string> pythons;  ///< The first that has IfcOpenShell is used.
    /// Products of these IFC classes and their parts are not meshed. `Model::skipped` counts them. If there are any,
    /// the model is taken to be wanted for its envelope, and small curved parts become boxes.
    std::vector<std::string> ignored;
};

/// The products, storeys and site of a whole IFC file in plain text. A shape that products share is meshed once.
/// A product that cannot be meshed goes to `Model::skipped`, even if IfcOpenShell crashes or hangs on it.
/// Gives nothing if none of the Pythons has IfcOpenShell. Throws InputError for a file that cannot be parsed.
[[nodiscard]] std::optional<Model> read_ifc(const std::filesystem::path& path, const IfcReading& reading,
                                            const Progress& progress = no_progress);

struct EnvelopeOptions {
    Grid grid;                     ///< A face that holds no cell of it is skipped.
    std::optional<double> ground;  ///< z; in place of what the model's terrain and storeys say.
    bool fit_rows = false;         ///< Chooses the slat height that fills the walls best, in place of the grid's.
};

/// What is seen of a building from outside.
struct HostShape {
    Mesh solid;
    Mesh glass;
    Mesh beside;  ///< Railings, posts, awnings: whatever else stands in the open air by it.
};

/// A piece of outer wall that is no facade.
struct BareWall {
    std::string place;  ///< "12.00 x 3.20 m around (4.0, 0.0, 1.6)"
    std::string reason;
    double area = 0;
    std::size_t windows = 0;
    Path path;        ///< Left to right, as seen from outside.
    Polygon outline;  ///< x along the path, y = z.
};

/// What was left out for one reason.
struct Skipped {
    std::string reason;
    std::vector<std::string> items;
};

/// The outside of a model's buildings, in the model's own coordinates, rounded to a tenth of a millimetre.
struct Envelope {
    std::vector<std::string> buildings;  ///< "A", "B", ... from the largest.
    /// "A1", "A2", ...: anticlockwise round each building from its side that faces -Y, then round what is
    /// set back, then round its courtyards. `slat_count` counts their cells before any clash.
    std::vector<Facade> facades;
    double ground = 0;       ///< z, where the model has no terrain.
    bool has_walls = false;  ///< Even if none of them became a facade.
    std::vector<Skipped> skipped;
    Warnings warnings;
    std::vector<BareWall> bare_walls;
    double outer_area = 0;  ///< m2 of outer wall above the ground: the facades' and the bare walls'.
    HostShape host;
};

/// The outer vertical faces of `model`, merged into facades, by geometry. Classes only tell walls, doors and
/// windows from the rest, and a model without any is read as well. There may be no facade, and a
/// window's name may be empty or not its own. Throws InputError for a wall that alone is past the limit of slats.
[[nodiscard]] Envelope find_envelope(const Model& model, const EnvelopeOptions& options = {},
                                     const Progress& progress = no_progress);

/// IFC classes that have no bearing on the envelope, so that a reader need not mesh them.
[[nodiscard]] std::vector<std::string> classes_outside_envelope();

}  // namespace slatwright
