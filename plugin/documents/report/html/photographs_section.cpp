#include <algorithm>
#include <map>
#include <set>

#include "plugin/documents/report/html/sections.hpp"

namespace slatwright::report {
namespace {

/// Of a mark, in its own units.
constexpr double mark_width = 20;

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    unsigned pending = 0;
    unsigned count = 0;
    for (const unsigned char byte : bytes) {
        pending = (pending << 8U) | byte;
        for (count += 8; count >= 6; count -= 6) text += digits[(pending >> (count - 6)) & 63U];
    }
    if (count > 0) text += digits[(pending << (6 - count)) & 63U];
    return text.append((4 - text.size() % 4) % 4, '=');
}

/// The same as on the elevations.
std::string_view sign_of(Fault fault) {
    constexpr std::array<std::string_view, 4> signs{"−", "+", "×", "!"};
    return signs.at(static_cast<std::size_t>(fault));
}

Html disc(std::string_view letter) { return html(R"(<circle r="7.5"/><text>{}</text>)", letter); }

Html sign_badge(Fault fault, double y) {
    return html(R"svg(<g class="sign" transform="translate(0 {:.0f})"><circle r="9.5"/><text>{}</text></g>)svg", y,
                sign_of(fault));
}

/// Draws the marks of one audit.
class Marker {
public:
    explicit Marker(const Audit& audit) : audit_(audit), unseen_(audit.unseen.begin(), audit.unseen.end()) {
        for (const Finding& finding : audit.findings) faults_.emplace(finding.tag, finding.kind);
    }

    [[nodiscard]] Html figure(const MarkedPhotograph& photograph) const {
        const std::vector<double> widths = cell_widths(photograph);
        const double largest = std::max(photograph.width, photograph.height) / 45.;
        Html plain;
        Html faulty;  // Last, so that no neighbour covers them.
        for (std::size_t i = 0; i < widths.size(); ++i)
            (faults_.contains(photograph.marks[i].tag) ? faulty : plain) +=
                mark(photograph.marks[i], widths[i], largest);
        const auto unsure = std::ranges::count(photograph.marks, unknown_slat, &SlatMark::symbol);
        return html(
            R"(<figure class="photograph"><figcaption><b>{0}</b><span>facade {1}</span><span>{2} of {3} read</span></figcaption>
<div class="scroller"><div class="print" style="--aspect: {4:.3f}; min-width: {5:.0f}px">
<img alt="Facade {6}" width="{7}" height="{8}" src="data:image/jpeg;base64,{9}">
<svg class="marks" viewBox="0 0 {7} {8}">
{10}</svg></div></div></figure>
)",
            named(photograph.name), named(photograph.facade), grouped(std::ssize(widths) - unsure),
            counted(widths.size(), "cell"), photograph.width / std::max<double>(photograph.height, 1),
            legible_width(photograph, widths), photograph.facade, photograph.width, photograph.height,
            base64(photograph.jpeg), plain += faulty);
    }

    [[nodiscard]] Html legend() const {
        Html keys;
        const auto add = [&](std::string_view state, const Html& drawing, std::string_view label) {
            keys += html(
                R"(<span class="key"><svg class="marks" viewBox="-10 -10 20 20"><g class="{}">{}</g></svg>{}</span>)",
                state, drawing, named(label));
        };
        std::set<char> symbols;
        bool is_any_elsewhere = false;
        for (const MarkedPhotograph& photograph : audit_.photographs) {
            for (const SlatMark& one : photograph.marks) {
                symbols.insert(one.symbol);
                is_any_elsewhere = is_any_elsewhere || state_of(one) == "unsure";
            }
        }
        for (const SlatType& type : audit_.screen.types) add("read", disc({&type.symbol, 1}), type.name);
        if (symbols.contains(empty_cell)) add("read", disc("○"), "No slat");
        if (is_any_elsewhere) add("unsure", disc("?"), "Not read in this picture alone");
        if (!unseen_.empty()) add("unseen", disc("?"), "Not seen");
        std::set<Fault> kinds;
        for (const Finding& finding : audit_.findings) kinds.insert(finding.kind);
        constexpr std::array<std::string_view, 4> labels{"Missing", "Extra", "Wrong type", "Out of place"};
        for (const Fault kind : kinds) add("finding", sign_badge(kind, 0), labels.at(static_cast<std::size_t>(kind)));
        return keys;
    }

private:
    /// In pixels: what a slat's length implies, or less where the picture is taken from the side.
    [[nodiscard]] std::vector<double> cell_widths(const MarkedPhotograph& photograph) const {
        const auto facade = std::ranges::find(audit_.screen.facades, photograph.facade, &Facade::name);
        const Grid grid = facade == audit_.screen.facades.end() ? Grid{} : facade->grid;
        const std::vector<SlatMark>& marks = photograph.marks;
        std::vector<double> widths;
        for (std::size_t i = 0; i < marks.size(); ++i) {
            double width = length(marks[i].head - marks[i].foot) * std::min(0.5, 1.2 * grid.pitch / grid.slat_height);
            for (const std::size_t other : {i - 1, i + 1}) {
                if (other < marks.size()) width = std::min(width, length(marks[other].foot - marks[i].foot));
            }
            widths.push_back(std::max(width, 2.));
        }
        return widths;
    }

    /// CSS pixels at which the letters can still be read. A narrower page scrolls the picture.
    static double legible_width(const MarkedPhotograph& photograph, std::vector<double> widths) {
        constexpr double legible_cell = 13;
        if (widths.empty()) return 0;
        std::ranges::sort(widths);
        return std::min(2., legible_cell / widths[widths.size() / 2]) * photograph.width;
    }

    [[nodiscard]] std::string_view state_of(const SlatMark& one) const {
        if (faults_.contains(one.tag)) return "finding";
        if (unseen_.contains(one.tag)) return "unseen";
        return one.symbol == unknown_slat ? "unsure" : "read";
    }

    [[nodiscard]] std::string reading_of(const SlatMark& one) const {
        const auto type = std::ranges::find(audit_.screen.types, one.symbol, &SlatType::symbol);
        if (one.symbol == empty_cell) return "This picture shows no slat";
        if (one.symbol == unknown_slat || type == audit_.screen.types.end()) return "This picture does not tell";
        return "This picture shows " + type->name;
    }

    /// `width` is its cell's, in pixels. Its letter fills that, up to `largest`.
    [[nodiscard]] Html mark(const SlatMark& one, double width, double largest) const {
        const double scale = std::min(width, largest) / mark_width;
        const double height = length(one.head - one.foot) / scale;
        const Point2 middle = 0.5 * (one.foot + one.head);
        const auto box = [&](std::string_view style) {
            return html(R"(<rect{} x="{:.1f}" y="{:.0f}" width="{:.1f}" height="{:.0f}"/>)",
                        style.empty() ? Html() : html(R"( class="{}")", style), -width / scale / 2, -height / 2,
                        width / scale, height);
        };
        const std::string_view state = state_of(one);
        Html drawing = box("");
        drawing += disc(state == "unseen" ? "?" : one.symbol == empty_cell ? "○" : std::string_view(&one.symbol, 1));
        if (state == "finding")
            drawing = html("{}{}{}", box("halo"), drawing, sign_badge(faults_.at(one.tag), -height / 2));
        return html(
            R"svg(<g class="{0}" data-tag="{1}" transform="translate({2:.1f} {3:.1f}) rotate({4:.1f}) scale({5:.3f})"><title>{1}: {6}</title>{7}</g>
)svg",
            state, one.tag, middle.x, middle.y, angle_of(one.head - one.foot) + 90, scale, reading_of(one), drawing);
    }

    const Audit& audit_;
    std::set<std::string_view> unseen_;
    std::map<std::string_view, Fault> faults_;
};

}  // namespace

Section photographs_section(const Audit& audit) {
    const Marker marker(audit);
    Html body = html(R"(<div class="toolbar">{}<div class="legend">{}</div></div>
)",
                     choice("photograph-marks", "Marks on the photographs",
                            {{"all", "All marks"}, {"open", "Findings and unseen"}, {"none", "None"}}),
                     marker.legend());
    for (const MarkedPhotograph& photograph : audit.photographs) body += marker.figure(photograph);
    return {"photographs", "Photographs",
            "Each slat bears the letter of the type that this picture shows. Point at one to see its tag.", body};
}

}  // namespace slatwright::report
