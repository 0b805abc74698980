#include "plugin/documents/drawing/picture/import_picture.hpp"

#include <cairo.h>

#include <memory>

#include "core/base/machine.hpp"
#include "geometry/shapes/region.hpp"
#include "plugin/documents/drawing/glyphs.hpp"
#include "plugin/documents/drawing/picture/raster.hpp"

namespace slatwright::drawing {
namespace {

using namespace shapes;

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

constexpr int view_width = 900;
constexpr int view_height = 560;
constexpr int legend_height = 50;
constexpr double label_height = 15 * cap_height_share;
constexpr int fineness = 2;  // Pixels that are drawn for each that is shown, either way.

constexpr Colour wall_colour{0xf1, 0xef, 0xea};
constexpr Colour glass_colour{0x56, 0xb4, 0xe9};
constexpr Colour slat_colour{0xc9, 0x8d, 0x52};
constexpr Colour bare_colour{0xd6, 0x2f, 0x6b};

void draw_mesh(Raster& view, const Mesh& mesh, Colour colour) {
    for (const auto& [a, b, c] : mesh.triangles)
        view.fill({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]}, colour);
}

void draw_bare_wall(Raster& view, const BareWall& wall) {
    constexpr double proud = 0.03;
    if (wall.path.empty()) return;
    for (const std::vector<Point3>& face : bent_along(wall.path, wall.outline, proud)) view.fill(face, bare_colour);
}

Raster view_from(double azimuth, const Screen& screen, const Envelope& envelope) {
    std::vector<Point3> points = envelope.host.solid.vertices;
    for (const Slat& slat : screen.slats) points.push_back(slat.position);
    Raster view(fineness * view_width, fineness * view_height, azimuth, points);
    draw_mesh(view, envelope.host.solid, wall_colour);
    draw_mesh(view, envelope.host.glass, glass_colour);
    for (const BareWall& wall : envelope.bare_walls) draw_bare_wall(view, wall);
    for (const Slat& slat : screen.slats) {
        view.fill_prism(footprint_of(screen, slat), {slat.position.z, slat.position.z + slat_length(screen, slat)},
                        slat_colour);
    }
    return view;
}

void set_colour(cairo_t* page, Colour colour) {
    cairo_set_source_rgb(page, colour.red / 255., colour.green / 255., colour.blue / 255.);
}

void write_at(cairo_t* page, Point2 place, const std::string& text) {
    set_colour(page, {0x22, 0x22, 0x22});
    const Lettering lettering = shaped(text, false);
    for (GlyphRun run : lettering.glyphs->runs) {
        for (cairo_glyph_t& glyph : run.glyphs)
            glyph = {glyph.index, place.x + label_height * glyph.x, place.y - label_height * glyph.y};
        cairo_set_font_face(page, run.face.get());
        cairo_show_glyphs(page, run.glyphs.data(), static_cast<int>(run.glyphs.size()));
    }
}

void add_names(cairo_t* page, const Raster& view, const Screen& screen, Point2 corner) {
    std::vector<Box> taken;
    for (const Facade& facade : screen.facades) {
        const Slat& slat = slats_of(screen, facade)[facade.slat_count / 2];
        const Station middle = station_at(facade.path, length(facade.path) / 2);
        const auto place = view.place_of(at_height(middle.point + facade.grid.offset * middle.outward(),
                                                   slat.position.z + slat_length(screen, slat) / 2));
        if (!place || dot(middle.outward(), in_plan(view.towards_eye())) < 0.1) continue;
        const Point2 half{label_height * shaped(facade.name, false).advance / 2 + 4, 10};
        const Box label{corner + (1. / fineness) * *place - half, corner + (1. / fineness) * *place + half};
        if (std::ranges::any_of(taken, [&](const Box& other) { return near(label, other, 0); })) continue;
        taken.push_back(label);
        cairo_set_source_rgba(page, 1, 1, 1, 0.9);
        cairo_rectangle(page, label.low.x, label.low.y, width(label), height(label));
        cairo_fill(page);
        write_at(page, {label.low.x + 4, label.high.y - 5}, facade.name);
    }
}

void add_view(cairo_t* page, const Raster& view, Point2 corner) {
    std::vector<std::uint32_t> pixels = view.pixels();
    const Surface image(
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.data()), CAIRO_FORMAT_RGB24,
                                            fineness * view_width, fineness * view_height, 4 * fineness * view_width),
        cairo_surface_destroy);
    cairo_save(page);
    cairo_translate(page, corner.x, corner.y);
    cairo_scale(page, 1. / fineness, 1. / fineness);
    cairo_set_source_surface(page, image.get(), 0, 0);
    cairo_paint(page);
    cairo_restore(page);
}

void add_legend(cairo_t* page, std::string_view caption) {
    Point2 pen{24, 2 * view_height + legend_height / 2.};
    for (const auto& [name, colour] :
         {std::pair{"slats", slat_colour}, {"glass", glass_colour}, {"bare wall", bare_colour}}) {
        set_colour(page, colour);
        cairo_rectangle(page, pen.x, pen.y - 13, 16, 16);
        cairo_fill(page);
        write_at(page, pen + Point2{24, 0}, name);
        pen.x += 100;
    }
    write_at(page, pen + Point2{50, 0}, std::string(caption));
}

}  // namespace

void write_import_picture(std::ostream& out, const Screen& screen, const Envelope& envelope, std::string_view caption) {
    const Surface surface(
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2 * view_width, 2 * view_height + legend_height),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> page(cairo_create(surface.get()), cairo_destroy);
    set_colour(page.get(), {0xff, 0xff, 0xff});
    cairo_paint(page.get());
    cairo_set_font_size(page.get(), label_height / cap_height_share);
    const double front = angle_of(station_at(screen.facades.front().path, 0).outward());
    std::array<std::optional<Raster>, 4> views;
    machine::share_out(views.size(), [&](std::size_t i) {
        views[i] = view_from(front + 35 + 90 * static_cast<double>(i), screen, envelope);
    });
    for (std::size_t i = 0; i < views.size(); ++i) {
        const Point2 corner{i % 2 == 0 ? 0. : view_width, i < 2 ? 0. : view_height};
        add_view(page.get(), *views[i], corner);
        add_names(page.get(), *views[i], screen, corner);
    }
    add_legend(page.get(), caption);
    const auto take = [](void* stream, const unsigned char* bytes, unsigned count) {
        static_cast<std::ostream*>(stream)->write(reinterpret_cast<const char*>(bytes), count);
        return CAIRO_STATUS_SUCCESS;
    };
    if (cairo_surface_write_to_png_stream(surface.get(), take, &out) != CAIRO_STATUS_SUCCESS)
        out.setstate(std::ios::failbit);
}

}  // namespace slatwright::drawing
