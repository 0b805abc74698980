#include "plugin/documents/drawing/sheets/typesetter.hpp"

#include <fmt/format.h>
#include <pango/pangocairo.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "plugin/documents/drawing/glyphs.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

/// Text is shaped at this size, in Pango's units: large enough for their rounding not to show.
constexpr double shaping_size = 100.0 * PANGO_SCALE;
/// No sheet has room for more of one text, and Pango's 32-bit widths hold this many.
constexpr std::size_t most_characters = 2000;

struct Unreference {
    void operator()(void* object) const { g_object_unref(object); }
};

template <typename T>
using Owned = std::unique_ptr<T, Unreference>;

std::string without_middle(std::u32string_view text, std::size_t kept) {
    return utf8(text.substr(0, kept - kept / 2)) + "…" + utf8(text.substr(text.size() - kept / 2));
}

std::string settable(std::string_view text) {
    const std::u32string points = code_points(text);
    return printable(points.size() > most_characters ? without_middle(points, most_characters) : std::string(text));
}

Owned<PangoLayout> new_layout(PangoContext* context, PangoWeight weight) {
    Owned<PangoLayout> layout(pango_layout_new(context));
    PangoFontDescription* font = pango_font_description_new();
    const std::string families = fmt::format("{},{},DejaVu Sans,Symbola", font_family, cjk_font_family);
    pango_font_description_set_family(font, families.c_str());
    pango_font_description_set_weight(font, weight);
    pango_font_description_set_absolute_size(font, shaping_size);
    pango_layout_set_font_description(layout.get(), font);
    pango_font_description_free(font);

    PangoAttrList* attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_layout_set_attributes(layout.get(), attributes);
    pango_attr_list_unref(attributes);
    pango_layout_set_auto_dir(layout.get(), FALSE);
    pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
    return layout;
}

/// A context that takes nothing from the user's locale or from the screen's hinting.
Owned<PangoContext> new_context() {
    const Owned<PangoFontMap> fonts(pango_cairo_font_map_new());
    Owned<PangoContext> context(pango_font_map_create_context(fonts.get()));
    // For a script that the language does not use, Pango would ask the environment. "Undetermined" uses all.
    pango_context_set_language(context.get(), pango_language_from_string("und"));
    pango_context_set_round_glyph_positions(context.get(), FALSE);
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context.get(), options);
    cairo_font_options_destroy(options);
    return context;
}

std::shared_ptr<cairo_font_face_t> face_of(PangoFont* font) {
    cairo_scaled_font_t* scaled = font ? pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(font)) : nullptr;
    if (!scaled)
        throw SystemError("The drawings need a font, and none was found. Install Noto Sans (fonts-noto-core).");
    return {cairo_font_face_reference(cairo_scaled_font_get_font_face(scaled)), cairo_font_face_destroy};
}

/// `pen` is where the run starts, and moves to its end. `cap` is the cap height. Both are in Pango's units.
GlyphRun run_of(PangoGlyphItem& item, const std::string& text, double cap, int& pen) {
    GlyphRun run{face_of(item.item->analysis.font), text.substr(item.item->offset, item.item->length)};
    std::vector<cairo_glyph_t> from_left;
    for (int i = 0; i < item.glyphs->num_glyphs; ++i) {
        const PangoGlyphInfo& info = item.glyphs->glyphs[i];
        const bool unknown = (info.glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0;
        from_left.push_back(
            {unknown ? 0 : info.glyph, (pen + info.geometry.x_offset) / cap, -info.geometry.y_offset / cap});
        pen += info.geometry.width;
    }
    PangoGlyphItemIter cluster;
    for (bool more = pango_glyph_item_iter_init_start(&cluster, &item, text.c_str()); more;
         more = pango_glyph_item_iter_next_cluster(&cluster)) {
        const int step = cluster.start_glyph < cluster.end_glyph ? 1 : -1;
        const std::size_t before = run.glyphs.size();
        for (int i = cluster.start_glyph; i != cluster.end_glyph; i += step) {
            if (from_left[i].index != PANGO_GLYPH_EMPTY) run.glyphs.push_back(from_left[i]);
        }
        run.clusters.push_back({cluster.end_index - cluster.start_index, static_cast<int>(run.glyphs.size() - before)});
    }
    return run;
}

/// The regular or the bold font, and what has been set in it.
struct Weight {
    Owned<PangoLayout> layout;
    double cap = 0;  ///< In Pango's units.
    std::unordered_map<std::string, std::shared_ptr<const Lettering>> known;

    Weight(PangoContext* context, PangoWeight weight) : layout(new_layout(context, weight)) {
        PangoRectangle ink;
        pango_layout_line_get_extents(first_line("H", -1), &ink, nullptr);
        cap = std::max(-ink.y, 1);
    }

    PangoLayoutLine* first_line(const std::string& text, int width) {
        pango_layout_set_width(layout.get(), width);
        pango_layout_set_text(layout.get(), text.data(), static_cast<int>(text.size()));
        return pango_layout_get_line_readonly(layout.get(), 0);
    }

    Lettering shape(const std::string& text, bool bold) {
        PangoLayoutLine* line = first_line(text, -1);
        auto glyphs = std::make_shared<Glyphs>(Glyphs{shaping_size / cap});
        int pen = 0;
        for (GSList* run = line->runs; run; run = run->next) {
            glyphs->runs.push_back(run_of(*static_cast<PangoGlyphItem*>(run->data), text, cap, pen));
        }
        PangoRectangle ink;
        pango_layout_line_get_extents(line, &ink, nullptr);
        const Box box{{ink.x / cap, -(ink.y + ink.height) / cap}, {(ink.x + ink.width) / cap, -ink.y / cap}};
        return {text, bold, pen / cap, box, std::move(glyphs)};
    }
};

}  // namespace

std::string printable(std::string_view text) {
    std::u32string points = code_points(text);
    const auto unfit = [](char32_t point) {
        return point < 0x20 || (point >= 0x7F && point < 0xA0) || point == 0x2028 || point == 0x2029 ||
               point == 0xFFFE || point == 0xFFFF;
    };
    std::ranges::replace_if(points, unfit, U' ');
    return utf8(points);
}

struct Typesetter::State {
    Owned<PangoContext> context = new_context();
    std::array<Weight, 2> weights{{{context.get(), PANGO_WEIGHT_NORMAL}, {context.get(), PANGO_WEIGHT_BOLD}}};
};

Typesetter::Typesetter() : state_(std::make_unique<State>()) {}
Typesetter::~Typesetter() = default;

std::shared_ptr<const Lettering> Typesetter::set(std::string_view text, bool bold) {
    Weight& weight = state_->weights[bold];
    auto& lettering = weight.known[std::string(text)];
    if (!lettering) lettering = std::make_shared<Lettering>(weight.shape(settable(text), bold));
    return lettering;
}

std::vector<std::string> Typesetter::lines(std::string_view text, bool bold, double width, std::size_t most_lines) {
    const auto whole = set(text, bold);
    if (whole->advance <= width + 1e-6) return {whole->content};
    Weight& weight = state_->weights[bold];
    weight.first_line(whole->content, static_cast<int>(std::max(width, 1.0) * weight.cap));
    std::vector<std::string> lines;
    for (GSList* next = pango_layout_get_lines_readonly(weight.layout.get()); next; next = next->next) {
        const auto* line = static_cast<PangoLayoutLine*>(next->data);
        const std::string_view rest = std::string_view(whole->content).substr(line->start_index);
        if (next->next && lines.size() + 1 >= most_lines) {
            lines.push_back(shortened(rest, bold, width));
            break;
        }
        const std::string_view words = rest.substr(0, line->length);
        lines.emplace_back(words.substr(0, words.find_last_not_of(' ') + 1));
    }
    return lines;
}

std::string Typesetter::shortened(std::string_view text, bool bold, double width) {
    const std::u32string points = code_points(text);
    std::size_t fits = 0;
    std::size_t too_many = points.size();
    while (fits + 1 < too_many) {
        const std::size_t kept = (fits + too_many) / 2;
        (set(without_middle(points, kept), bold)->advance <= width ? fits : too_many) = kept;
    }
    return without_middle(points, fits);
}

}  // namespace slatwright::drawing
