#include <cairo-pdf.h>
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <map>
#include <span>

#include "plugin/documents/drawing/glyphs.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

using namespace drawing;

constexpr double points_a_millimetre = 72 / 25.4;

/// Draws figures on a page in millimetres. Each is drawn at many places at once, which Cairo does much faster than
/// one by one.
class Painter {
public:
    Painter(cairo_surface_t* surface, double page_height)
        : cairo_(cairo_create(surface), cairo_destroy), page_height_(page_height) {
        cairo_scale(cairo(), points_a_millimetre, points_a_millimetre);
        cairo_set_miter_limit(cairo(), 2);
        cairo_font_options_t* options = cairo_font_options_create();
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
        cairo_set_font_options(cairo(), options);
        cairo_font_options_destroy(options);
    }

    [[nodiscard]] cairo_t* cairo() const { return cairo_.get(); }

    void draw(const Figure& figure, std::span<const Point2> places) {
        if (places.empty()) return;
        const auto& shapes = figure.shapes;
        for (std::size_t i = 0; i < shapes.size(); ++i) {
            trace(shapes[i], places);
            if (i + 1 == shapes.size() || !share_a_stroke(shapes[i], shapes[i + 1])) paint(shapes[i]);
        }
        for (const Text& text : figure.texts) draw(text, places);
    }

private:
    void set_colour(Colour colour) {
        cairo_set_source_rgb(cairo(), colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
    }

    static bool share_a_stroke(const Shape& a, const Shape& b) {
        return a.layer == b.layer && a.stroked && b.stroked && !a.fill && !b.fill;
    }

    void trace(const Shape& shape, std::span<const Point2> places) {
        for (const Point2 place : places) {
            cairo_new_sub_path(cairo());
            for (const Point2 point : shape.points) {
                cairo_line_to(cairo(), place.x + point.x, page_height_ - place.y - point.y);
            }
            if (shape.closed) cairo_close_path(cairo());
        }
    }

    void paint(const Shape& shape) {
        if (shape.fill) {
            set_colour(*shape.fill);
            cairo_fill_preserve(cairo());
        }
        if (shape.stroked) {
            const Pen& pen = pen_of(shape.layer);
            const auto dashes = lengths_of(pen.dashes);
            set_colour(pen.colour);
            cairo_set_line_width(cairo(), pen.weight);
            cairo_set_dash(cairo(), dashes.data(), static_cast<int>(dashes.size()), 0);
            cairo_stroke(cairo());
        }
        cairo_new_path(cairo());
    }

    void draw(const Text& text, std::span<const Point2> places) {
        const double size = text.height * text.lettering->glyphs->font_size;
        const cairo_matrix_t matrix =
            text.upward ? cairo_matrix_t{0, -size, size, 0, 0, 0} : cairo_matrix_t{size, 0, 0, size, 0, 0};
        set_colour(pen_of(text.layer).colour);
        cairo_set_font_matrix(cairo(), &matrix);
        for (const GlyphRun& run : text.lettering->glyphs->runs) {
            GlyphRun all;
            for (const Point2 place : places) {
                all.text += run.text;
                all.clusters.insert(all.clusters.end(), run.clusters.begin(), run.clusters.end());
                for (const cairo_glyph_t& glyph : run.glyphs) {
                    const Point2 at = place + on_sheet(text, {glyph.x, glyph.y});
                    all.glyphs.push_back({glyph.index, at.x, page_height_ - at.y});
                }
            }
            if (all.glyphs.empty()) continue;
            cairo_set_font_face(cairo(), run.face.get());
            cairo_show_text_glyphs(cairo(), all.text.data(), static_cast<int>(all.text.size()), all.glyphs.data(),
                                   static_cast<int>(all.glyphs.size()), all.clusters.data(),
                                   static_cast<int>(all.clusters.size()), cairo_text_cluster_flags_t{});
        }
    }

    std::unique_ptr<cairo_t, void (*)(cairo_t*)> cairo_;
    double page_height_;
};

void draw_page(Painter& painter, const DrawingSet& set, const Sheet& sheet) {
    const std::vector<Point2> origin(1);
    painter.draw(sheet.artwork.figure, origin);
    std::map<std::size_t, std::vector<Point2>> feet;
    for (const Stamp& stamp : sheet.artwork.stamps) feet[stamp.figure()].push_back(stamp.at);
    for (const auto& [figure, places] : feet) {
        painter.draw(placed(set.slat_figures[figure], 1 / sheet.scale.value_or(1), {}), places);
    }
    for (const Dimension& dimension : sheet.artwork.dimensions) painter.draw(dimension.figure, origin);
    painter.draw(sheet.artwork.marks, origin);
    cairo_show_page(painter.cairo());
}

void describe(cairo_surface_t* surface, const Identity& identity) {
    const auto set = [&](cairo_pdf_metadata_t what, const std::string& text) {
        if (!text.empty()) cairo_pdf_surface_set_metadata(surface, what, printable(text).c_str());
    };
    set(CAIRO_PDF_METADATA_TITLE, identity.name);
    set(CAIRO_PDF_METADATA_AUTHOR, identity.author);
    set(CAIRO_PDF_METADATA_CREATOR, fmt::format("Slatwright {}", version()));
    set(CAIRO_PDF_METADATA_CREATE_DATE, fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(identity.time_stamp)));
}

/// The stream keeps its own state for its owner to check.
cairo_status_t write_to_stream(void* stream, const unsigned char* bytes, unsigned int count) noexcept {
    try {
        static_cast<std::ostream*>(stream)->write(reinterpret_cast<const char*>(bytes), count);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::exception&) {
        return CAIRO_STATUS_WRITE_ERROR;
    }
}

}  // namespace

void write_pdf(std::ostream& out, const DrawingSet& set, const Identity& identity) {
    const Point2 page = points_a_millimetre * set.paper;
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_pdf_surface_create_for_stream(write_to_stream, &out, page.x, page.y), cairo_surface_destroy);
    describe(surface.get(), identity);
    Painter painter(surface.get(), set.paper.y);
    int number = 0;
    for (const Sheet& sheet : set.sheets) {
        cairo_pdf_surface_set_page_label(surface.get(), sheet.number.c_str());
        cairo_pdf_surface_add_outline(surface.get(), CAIRO_PDF_OUTLINE_ROOT,
                                      printable(sheet.number + " " + sheet.title).c_str(),
                                      fmt::format("page={}", ++number).c_str(), cairo_pdf_outline_flags_t{});
        draw_page(painter, set, sheet);
    }
    cairo_surface_finish(surface.get());
    for (const cairo_status_t status : {cairo_status(painter.cairo()), cairo_surface_status(surface.get())}) {
        if (status != CAIRO_STATUS_SUCCESS) {
            throw SystemError(fmt::format("The PDF could not be written: {}.", cairo_status_to_string(status)));
        }
    }
}

}  // namespace slatwright
