#pragma once

#include <span>
#include <string>

#include "geometry/supports/pieces.hpp"
#include "plugin/documents/drawing/picture/raster.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::drawing {

inline constexpr int snapshot_width = 640;
inline constexpr int snapshot_height = 480;

struct Upright {
    Polygon plan;
    Interval heights;

    [[nodiscard]] Point3 middle() const;
};

[[nodiscard]] Upright upright_of(const Screen& screen, const Slat& slat);
[[nodiscard]] Upright upright_of(const supports::Pieces& all, const supports::Piece& piece);

/// What a snapshot points at.
struct Marked {
    Upright solid;
    Point2 outward;        ///< Of its wall.
    bool is_there = true;  ///< Otherwise its place is framed, and left empty.
};

/// The slats of an audit as they were found, before the design's walls and on its supports.
class Scenery {
public:
    Scenery(const Audit& audit, const Screen& design, const supports::Pieces& supports);

    /// A PNG, all in greys but for `marked`.
    [[nodiscard]] std::string snapshot(const Camera& camera, std::span<const Marked> marked, Colour paint) const;

private:
    struct Solid {
        Upright shape;
        Colour colour;
        Point3 middle;
        double radius = 0;
    };

    void add(Upright shape, Colour colour);
    void add_wall(const Facade& facade);

    std::vector<Solid> solids_;
    std::vector<std::pair<std::vector<Point3>, Colour>> faces_;
};

}  // namespace slatwright::drawing
