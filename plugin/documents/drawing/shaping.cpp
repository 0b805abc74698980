#include <algorithm>
#include <optional>
#include <span>

#include "core/text/typography.hpp"
#include "plugin/documents/drawing/fonts.hpp"
#include "plugin/documents/drawing/glyphs.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

/// Characters of one font, script and direction.
struct Item {
    std::size_t begin = 0;
    std::size_t end = 0;
    const Typeface* typeface = nullptr;
    std::string_view script;
    std::uint8_t level = 0;
};

/// Accents and spaces stay in the font of what they follow.
bool stays_in(const Typeface& typeface, char32_t point) {
    return unicode::is_shapeless(point) || ((point == U' ' || unicode::is_mark(point)) && typeface.has(point));
}

std::vector<Item> items_of(std::u32string_view line, bool bold) {
    const std::vector<std::uint8_t> levels = unicode::direction_levels(line);
    std::vector<Item> items;
    for (std::size_t at = 0; at < line.size(); ++at) {
        Item* last = !items.empty() && items.back().level == levels[at] ? &items.back() : nullptr;
        const Typeface* typeface =
            last != nullptr && stays_in(*last->typeface, line[at]) ? last->typeface : &typeface_for(line[at], bold);
        const std::string_view script = unicode::script_of(line[at]).code;
        if (last != nullptr && last->typeface == typeface &&
            (script.empty() || last->script.empty() || script == last->script)) {
            last->end = at + 1;
            if (!script.empty()) last->script = script;
        } else {
            items.push_back({at, at + 1, typeface, script, levels[at]});
        }
    }
    return items;
}

using Buffer = std::unique_ptr<hb_buffer_t, decltype(&hb_buffer_destroy)>;

/// The language is "undetermined", so that nothing depends on the user's locale.
Buffer shaped_item(const std::vector<std::uint32_t>& line, const Item& item) {
    Buffer buffer(hb_buffer_create(), hb_buffer_destroy);
    const std::string_view script = item.script.empty() ? "Zyyy" : item.script;
    hb_buffer_add_utf32(buffer.get(), line.data(), static_cast<int>(line.size()), static_cast<unsigned>(item.begin),
                        static_cast<int>(item.end - item.begin));
    hb_buffer_set_direction(buffer.get(), item.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
    hb_buffer_set_script(buffer.get(), hb_script_from_string(script.data(), static_cast<int>(script.size())));
    hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
    hb_buffer_set_flags(buffer.get(), HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_shape(item.typeface->shaper.get(), buffer.get(), nullptr, 0);
    return buffer;
}

/// Sets items one after another from the left, in cap heights.
class Line {
public:
    explicit Line(std::u32string_view text) : text_(text), points_(text.begin(), text.end()) {}

    void add(const Item& item) {
        const Buffer buffer = shaped_item(points_, item);
        unsigned count = 0;
        const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer.get(), &count);
        const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
        GlyphRun run{item.typeface->face, utf8(text_.substr(item.begin, item.end - item.begin))};
        std::vector<std::size_t> starts;
        for (unsigned i = 0; i < count; ++i) {
            run.glyphs.push_back(place(*item.typeface, infos[i].codepoint, positions[i]));
            starts.push_back(infos[i].cluster);
        }
        if (item.level % 2 != 0) {
            std::ranges::reverse(run.glyphs);
            std::ranges::reverse(starts);
        }
        run.clusters = clusters_of(item, starts);
        glyphs_.runs.push_back(std::move(run));
    }

    Lettering lettering(bool bold) && {
        return {utf8(text_), bold, pen_, ink_.value_or(Box{}), std::make_shared<Glyphs>(std::move(glyphs_))};
    }

private:
    cairo_glyph_t place(const Typeface& typeface, hb_codepoint_t glyph, const hb_glyph_position_t& position) {
        const double unit = glyphs_.font_size / typeface.units;
        const Point2 at{pen_ + unit * position.x_offset, unit * position.y_offset};
        pen_ += unit * position.x_advance;
        hb_glyph_extents_t size{};
        if (hb_font_get_glyph_extents(typeface.shaper.get(), glyph, &size) != 0 && size.width != 0) {
            const Box own{{at.x + unit * size.x_bearing, at.y + unit * (size.y_bearing + size.height)},
                          {at.x + unit * (size.x_bearing + size.width), at.y + unit * size.y_bearing}};
            const Box all = ink_.value_or(own);
            ink_ = {{std::min(all.low.x, own.low.x), std::min(all.low.y, own.low.y)},
                    {std::max(all.high.x, own.high.x), std::max(all.high.y, own.high.y)}};
        }
        return {glyph, at.x, at.y};
    }

    /// `starts` has the first character of each glyph's cluster.
    [[nodiscard]] std::vector<cairo_text_cluster_t> clusters_of(const Item& item,
                                                                const std::vector<std::size_t>& starts) const {
        std::vector<cairo_text_cluster_t> clusters;
        std::size_t from = item.begin;
        for (auto first = starts.begin(); from < item.end;) {
            const auto next = first == starts.end() ? first : std::upper_bound(first, starts.end(), *first);
            const std::size_t to = next == starts.end() ? item.end : *next;
            clusters.push_back(
                {static_cast<int>(utf8(text_.substr(from, to - from)).size()), static_cast<int>(next - first)});
            from = to;
            first = next;
        }
        return clusters;
    }

    std::u32string_view text_;
    std::vector<std::uint32_t> points_;
    Glyphs glyphs_{1 / cap_height_share};
    double pen_ = 0;
    std::optional<Box> ink_;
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

Lettering shaped(std::string_view text, bool bold) {
    const std::u32string points = code_points(printable(text));
    const std::vector<Item> items = items_of(points, bold);
    std::vector<std::uint8_t> levels(items.size());
    std::ranges::transform(items, levels.begin(), &Item::level);
    Line line(points);
    for (const std::int32_t index : unicode::order_from_left(levels)) line.add(items[index]);
    return std::move(line).lettering(bold);
}

}  // namespace slatwright::drawing
