#include "plugin/documents/drawing/picture/snapshot.hpp"

#include <spng.h>

#include <cstdlib>
#include <memory>
#include <set>

#include "geometry/shapes/region.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

using namespace shapes;

constexpr Colour plaster{0xfa, 0xf8, 0xf3};
constexpr Colour pane{0xd3, 0xe0, 0xe8};
constexpr Colour doorway{0xc4, 0xc4, 0xc0};
constexpr Colour seen_slat{0x98, 0xa0, 0xaa};
constexpr Colour unseen_slat{0xe4, 0xe6, 0xe9};

/// A little short, so that a joint shows between slats that touch.
void draw_solid(Raster& view, const Upright& solid, Colour colour) {
    const double joint = std::min(0.02, (solid.heights.high - solid.heights.low) / 50);
    view.fill_prism(solid.plan, {solid.heights.low + joint, solid.heights.high - joint}, colour);
}

/// Four bars square to the wall, just before the solid.
void draw_frame(Raster& view, const Camera& camera, const Marked& marked, Colour paint) {
    constexpr double gap = 0.1;
    constexpr double bar_pixels = 2.5;
    const Point2 along{-marked.outward.y, marked.outward.x};
    const Box plan = bounds(placed(marked.solid.plan, -angle_of(along)));
    const double bar = bar_pixels * distance(camera.eye, marked.solid.middle()) * 2 *
                       std::tan(radians(camera.field_of_view / 2)) / snapshot_height;
    const auto ring = [&](double reach) {
        std::vector<Point3> points;
        for (const auto [x, z] : corners({{plan.low.x - reach, marked.solid.heights.low - reach + gap},
                                          {plan.high.x + reach, marked.solid.heights.high + reach - gap}}))
            points.push_back(at_height(turned({x, plan.low.y - gap}, along), z));
        return points;
    };
    const std::vector<Point3> inner = ring(gap);
    const std::vector<Point3> outer = ring(gap + bar);
    for (std::size_t i = 0; i < 4; ++i) view.fill({outer[i], outer[(i + 1) % 4], inner[(i + 1) % 4], inner[i]}, paint);
}

/// Red, green and blue of each pixel of the snapshot: the mean of four of `fine`.
std::vector<std::uint8_t> halved(const std::vector<std::uint32_t>& fine) {
    constexpr std::size_t line = 2 * snapshot_width;
    std::vector<std::uint8_t> bytes(3 * fine.size() / 4);
    auto next = bytes.begin();
    for (std::size_t start = 0; start < fine.size(); start += 2 * line) {
        for (std::size_t at = start; at < start + line; at += 2) {
            const auto mean = [&](std::uint32_t mask) {
                return ((fine[at] & mask) + (fine[at + 1] & mask) + (fine[at + line] & mask) +
                        (fine[at + line + 1] & mask)) /
                       4;
            };
            *next++ = static_cast<std::uint8_t>(mean(0xff0000) >> 16U);
            *next++ = static_cast<std::uint8_t>(mean(0xff00) >> 8U);
            *next++ = static_cast<std::uint8_t>(mean(0xff));
        }
    }
    return bytes;
}

/// One filter and a low level are several times quicker than Cairo's writer, which offers no choice.
std::string png_of(const std::vector<std::uint8_t>& bytes) {
    const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> encoder(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
    spng_ihdr header{
        .width = snapshot_width, .height = snapshot_height, .bit_depth = 8, .color_type = SPNG_COLOR_TYPE_TRUECOLOR};
    spng_set_option(encoder.get(), SPNG_ENCODE_TO_BUFFER, 1);
    spng_set_option(encoder.get(), SPNG_IMG_COMPRESSION_LEVEL, 3);
    spng_set_option(encoder.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP);
    spng_set_ihdr(encoder.get(), &header);
    int error = spng_encode_image(encoder.get(), bytes.data(), bytes.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE);
    std::size_t size = 0;
    const std::unique_ptr<void, decltype(&std::free)> png(
        error == 0 ? spng_get_png_buffer(encoder.get(), &size, &error) : nullptr, std::free);
    if (!png) throw SystemError(std::string("A snapshot could not be made: ") + spng_strerror(error) + '.');
    return {static_cast<const char*>(png.get()), size};
}

}  // namespace

Point3 Upright::middle() const { return at_height(centre_of(bounds(plan)), (heights.low + heights.high) / 2); }

Upright upright_of(const Screen& screen, const Slat& slat) {
    return {footprint_of(screen, slat), {slat.position.z, slat.position.z + slat_length(screen, slat)}};
}

Upright upright_of(const supports::Pieces& all, const supports::Piece& piece) {
    const supports::PieceShape& shape = all.shapes[piece.shape];
    return {placed(shape.plan, piece.rotation, in_plan(piece.position)),
            {piece.position.z, piece.position.z + shape.height}};
}

Scenery::Scenery(const Audit& audit, const Screen& design, const supports::Pieces& supports) {
    for (const Building& building : design.buildings) {
        if (!building.footprint.empty())
            add({enclosed(building.footprint, 0.005), {building.bottom, building.top}}, plaster);
    }
    for (const Facade& facade : design.facades) add_wall(facade);
    std::set<std::string_view> missing;
    for (const Finding& finding : audit.findings) {
        if (finding.kind == Fault::missing) missing.insert(finding.tag);
    }
    for (const supports::Piece& piece : supports.pieces) {
        if (supports.shapes[piece.shape].part.kind != supports::PartKind::end_plate && !missing.contains(piece.tag))
            add(upright_of(supports, piece), supports::support_colour);
    }
    const std::set<std::string_view> unseen(audit.unseen.begin(), audit.unseen.end());
    for (const Slat& slat : audit.screen.slats)
        add(upright_of(audit.screen, slat), unseen.contains(slat.tag) ? unseen_slat : seen_slat);
}

void Scenery::add(Upright shape, Colour colour) {
    const Point3 middle = shape.middle();
    const double radius = norm(at_height(size_of(bounds(shape.plan)), shape.heights.high - shape.heights.low)) / 2;
    solids_.push_back({std::move(shape), colour, middle, radius});
}

void Scenery::add_wall(const Facade& facade) {
    const auto paint = [&](const Polygon& outline, double proud, Colour colour) {
        for (std::vector<Point3>& face : bent_along(facade.path, placed(outline, 0, {0, facade.base}), proud))
            faces_.emplace_back(std::move(face), colour);
    };
    paint(wall_of(facade), 0.01, plaster);
    for (const Window& window : facade.windows) paint(corners(window.area), 0.03, pane);
    for (const Box& opening : facade.openings) paint(corners(opening), 0.04, doorway);
}

std::string Scenery::snapshot(const Camera& camera, std::span<const Marked> marked, Colour paint) const {
    constexpr std::size_t most_frames = 12;
    const double horizon = 2 * distance(camera.eye, camera.target) + 30;
    Raster view(2 * snapshot_width, 2 * snapshot_height, camera);
    // Of two faces in one place the first stays, so these show in place of their grey twins.
    for (const Marked& one : marked) {
        if (one.is_there) draw_solid(view, one.solid, paint);
        if (!one.is_there || marked.size() <= most_frames) draw_frame(view, camera, one, paint);
    }
    for (const auto& [shape, colour, middle, radius] : solids_) {
        if (distance(middle, camera.eye) < horizon + radius && view.may_show(middle, radius))
            draw_solid(view, shape, colour);
    }
    for (const auto& [face, colour] : faces_) view.fill(face, colour);
    return png_of(halved(view.pixels()));
}

}  // namespace slatwright::drawing
