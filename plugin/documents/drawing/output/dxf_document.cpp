#include "plugin/documents/drawing/output/dxf_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "plugin/documents/drawing/glyphs.hpp"
#include "plugin/documents/drawing/numerals.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

constexpr int millimetres = 4;

struct TextStyle {
    std::string_view name;
    std::string_view file;
    std::string_view family;
    bool bold = false;
};

constexpr std::array<TextStyle, 3> text_styles{{{"Standard", "NotoSans-Regular.ttf", font_family},
                                                {"Bold", "NotoSans-Bold.ttf", font_family, true},
                                                {"CJK", "NotoSansCJK-Regular.ttc", cjk_font_family}}};

std::string_view line_type_of(Dashes dashes) {
    return std::array{"Continuous", "DASHED", "CENTER"}.at(static_cast<std::size_t>(dashes));
}

/// A symbol table, from its construction to `end`.
class SymbolTable {
public:
    SymbolTable(DxfStream& out, std::string_view kind, std::string_view subclass, std::size_t count)
        : out_(out), kind_(kind), subclass_(subclass), handle_(out.new_handle()) {
        out(0, "TABLE")(2, kind)(5, handle_)(330, Handle{})(100, "AcDbSymbolTable");
        out(70, static_cast<int>(std::min<std::size_t>(count, INT16_MAX)));
        if (kind == "DIMSTYLE") out(100, "AcDbDimStyleTable");
    }

    DxfStream& add(std::string_view name, Handle own) {
        out_(0, kind_)(kind_ == "DIMSTYLE" ? 105 : 5, own)(330, handle_);
        return out_(100, "AcDbSymbolTableRecord")(100, subclass_)(2, name);
    }
    DxfStream& add(std::string_view name) { return add(name, out_.new_handle())(70, 0); }
    void end() { out_(0, "ENDTAB"); }

private:
    DxfStream& out_;
    std::string_view kind_;
    std::string_view subclass_;
    Handle handle_;
};

/// The file opens on all its sheets.
void write_view(DxfStream& out, Point2 extent) {
    SymbolTable table(out, "VPORT", "AcDbViewportTableRecord", 1);
    table.add("*Active")(10, Point2{})(11, Point2{1, 1})(12, 0.5 * extent)(16, Point3{0, 0, 1})(17, Point3{});
    out(40, 1.05 * extent.y)(41, extent.x / extent.y)(42, 50.0)(72, 1000);
    table.end();
}

void write_line_types(DxfStream& out) {
    SymbolTable table(out, "LTYPE", "AcDbLinetypeTableRecord", 5);
    const auto add = [&](std::string_view name, const std::vector<double>& lengths) {
        table.add(name)(3, "")(72, 65)(73, static_cast<int>(lengths.size()));
        out(40, std::accumulate(lengths.begin(), lengths.end(), 0.0));
        for (std::size_t i = 0; i < lengths.size(); ++i) out(49, i % 2 == 0 ? lengths[i] : -lengths[i])(74, 0);
    };
    add("ByBlock", {});
    add("ByLayer", {});
    for (const Dashes dashes : {Dashes::none, Dashes::dashed, Dashes::chain})
        add(line_type_of(dashes), lengths_of(dashes));
    table.end();
}

/// Black is colour 7, which CAD programs show as white on a dark screen.
void write_layers(DxfStream& out, Handle plot_style) {
    SymbolTable table(out, "LAYER", "AcDbLayerTableRecord", layer_count + 2);
    table.add("0")(62, 7)(6, "Continuous")(370, -3)(390, plot_style);
    table.add("VIEWPORTS")(62, 7)(6, "Continuous")(290, 0)(370, -3)(390, plot_style);
    for (int layer = 0; layer < layer_count; ++layer) {
        const Pen& pen = pen_of(static_cast<Layer>(layer));
        const int colour = true_colour(pen.colour);
        table.add(pen.layer_name)(62, colour == 0 ? 7 : 8);
        if (colour != 0) out(420, colour);
        out(6, line_type_of(pen.dashes))(370, static_cast<int>(std::lround(100 * pen.weight)))(390, plot_style);
    }
    table.end();
}

void write_text_styles(DxfStream& out) {
    constexpr int bold_flag = 0x200'0000;
    SymbolTable table(out, "STYLE", "AcDbTextStyleTableRecord", text_styles.size());
    for (const TextStyle& style : text_styles) {
        table.add(style.name)(40, 0.0)(41, 1.0)(50, 0.0)(71, 0)(42, 2.5)(3, style.file)(4, "");
        out(1001, "ACAD")(1000, style.family)(1071, style.bold ? bold_flag : 0);
    }
    table.end();
}

/// So that a dimension looks the same after it has been edited: ticks, text above the line, one decimal at most.
void write_dimension_styles(DxfStream& out, const DrawingSet& set) {
    std::map<double, double> text_heights;  // By scale.
    for (const Sheet& sheet : set.sheets) {
        const auto& dimensions = sheet.artwork.dimensions;
        if (!dimensions.empty()) text_heights[*sheet.scale] = dimensions.front().figure.texts.front().height;
    }
    SymbolTable table(out, "DIMSTYLE", "AcDbDimStyleTableRecord", text_heights.size() + 1);
    table.add("Standard");
    for (const auto& [scale, em] : text_heights) {
        table.add(dimension_style_of(scale))(40, scale)(41, em)(42, 0.0)(44, em / 2)(46, em / 2)(140, em);
        out(142, 0.35 * em)(147, em / 2)(73, 0)(74, 0)(77, 1)(78, 8)(172, 1)(271, 1)(277, 2)(278,
                                                                                             int{set.decimal_mark});
    }
    table.end();
}

void write_block_records(DxfStream& out, const DxfDocument& document) {
    const std::size_t count = 1 + document.papers.size() + document.slats.size() + document.dimensions.size();
    SymbolTable table(out, "BLOCK_RECORD", "AcDbBlockTableRecord", count);
    const auto add = [&](const DxfBlock& block) {
        table.add(block.name, block.record)(340, block.layout)(70, millimetres)(280, 1)(281, 0);
    };
    add(document.model);
    for (const auto* blocks : {&document.papers, &document.slats, &document.dimensions})
        std::ranges::for_each(*blocks, add);
    table.end();
}

/// Plots the whole paper at 1:1 with its line weights.
void write_layout(DxfStream& out, const DxfDocument& document, const DxfBlock& block, std::string_view name, int tab) {
    constexpr int model_flag = 1024;
    constexpr int plot_flags = 512 + 128 + 32 + 16;
    const Point2 paper = document.set.paper;
    out.object("LAYOUT", block.layout, document.layouts)(100, "AcDbPlotSettings")(1, "")(2, "none_device")(4, "")(6,
                                                                                                                  "");
    out(40, 0.0)(41, 0.0)(42, 0.0)(43, 0.0)(44, paper.x)(45, paper.y)(46, 0.0)(47, 0.0)(48, 0.0)(49, 0.0);
    out(140, 0.0)(141, 0.0)(142, 1.0)(143, 1.0)(70, plot_flags + (tab == 0 ? model_flag : 0))(72, 1)(73, 0)(74, 5);
    out(7, "")(75, 16)(147, 1.0)(148, 0.0)(149, 0.0);
    out(100, "AcDbLayout")(1, name)(70, 0)(71, tab)(10, Point2{})(11, paper)(12, Point3{})(14, Point3{});
    out(15, tab == 0 ? document.extent : paper)(35, 0.0)(146, 0.0)(13, Point3{})(16, Point3{1, 0, 0});
    out(17, Point3{0, 1, 0})(76, 0)(330, block.record);
}

}  // namespace

DxfStream& DxfStream::operator()(int code, std::string_view value) {
    const fmt::format_int digits(code);
    buffer_.append(3 - std::min<std::size_t>(digits.size(), 3), ' ').append(digits.data(), digits.size());
    buffer_.append(1, '\n').append(value).append(1, '\n');
    if (buffer_.size() > 1 << 16) {
        out_ << buffer_;
        buffer_.clear();
    }
    return *this;
}

DxfStream& DxfStream::operator()(int code, int value) { return (*this)(code, std::to_string(value)); }
DxfStream& DxfStream::operator()(int code, double value) { return (*this)(code, numeral(value, 4)); }
DxfStream& DxfStream::operator()(int code, Point2 value) { return (*this)(code, value.x)(code + 10, value.y); }
DxfStream& DxfStream::operator()(int code, Point3 value) { return (*this)(code, in_plan(value))(code + 20, value.z); }

DxfStream& DxfStream::operator()(int code, Handle value) {
    return (*this)(code, fmt::format("{:X}", static_cast<std::uint32_t>(value)));
}

Handle DxfStream::entity(std::string_view kind, Handle owner, std::string_view layer, bool on_paper) {
    const Handle own = new_handle();
    object(kind, own, owner)(100, "AcDbEntity");
    if (on_paper) (*this)(67, 1);
    (*this)(8, layer);
    return own;
}

void DxfStream::finish() {
    (*this)(0, "EOF");
    out_ << buffer_;
}

std::string dxf_text(std::string_view text) {
    const std::string plain = printable(text);
    std::string escaped;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        const std::string_view rest = std::string_view(plain).substr(i);
        if (rest[0] == '^') {
            escaped += "^ ";
        } else if (rest.starts_with("%%") || (rest[0] == '%' && i > 0 && plain[i - 1] == '%')) {
            escaped += "%%%";
        } else if (rest[0] == '\\' && rest.size() > 2 && rest[2] == '+') {  // \U+XXXX and \M+NXXXX are characters.
            escaped += "\\U+005C";
        } else {
            escaped += rest[0];
        }
    }
    return escaped;
}

std::string_view text_style_of(const Lettering& lettering) {
    const auto is_cjk = [](char32_t point) {
        return (point >= 0x2E80 && point < 0xD800) || (point >= 0xF900 && point < 0xFB00) ||
               (point >= 0xFF00 && point < 0xFFF0) || (point >= 0x20000 && point < 0x40000);
    };
    return text_styles[std::ranges::any_of(code_points(lettering.content), is_cjk) ? 2 : int{lettering.bold}].name;
}

std::string dimension_style_of(double scale) { return "SCALE-" + numeral(scale, 3); }

void write_header(DxfStream& out, const DxfDocument& document) {
    out.begin_section("HEADER");
    out(9, "$ACADVER")(1, "AC1024")(9, "$DWGCODEPAGE")(3, "ANSI_1252")(9, "$HANDSEED")(5, DxfStream::free_handle);
    out(9, "$INSUNITS")(70, millimetres)(9, "$MEASUREMENT")(70, 1)(9, "$LUNITS")(70, 2)(9, "$LUPREC")(70, 1);
    out(9, "$EXTMIN")(10, Point3{})(9, "$EXTMAX")(10, document.extent)(30, 0.0);
    out(9, "$LTSCALE")(40, 1.0)(9, "$PSLTSCALE")(70, 0)(9, "$LWDISPLAY")(290, 1)(9, "$TILEMODE")(70, 1);
    out.end_section();
    out.begin_section("CLASSES");
    for (const auto& [name, type] : {std::pair{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"},
                                     {"ACDBPLACEHOLDER", "AcDbPlaceHolder"},
                                     {"LAYOUT", "AcDbLayout"}}) {
        out(0, "CLASS")(1, name)(2, type)(3, "ObjectDBX Classes")(90, 0)(91, 0)(280, 0)(281, 0);
    }
    out.end_section();
}

void write_tables(DxfStream& out, const DxfDocument& document) {
    out.begin_section("TABLES");
    write_view(out, document.extent);
    write_line_types(out);
    write_layers(out, document.plot_style);
    write_text_styles(out);
    SymbolTable(out, "VIEW", "", 0).end();
    SymbolTable(out, "UCS", "", 0).end();
    SymbolTable applications(out, "APPID", "AcDbRegAppTableRecord", 2);
    applications.add("ACAD");
    applications.add(dxf_application);
    applications.end();
    write_dimension_styles(out, document.set);
    write_block_records(out, document);
    out.end_section();
}

void write_objects(DxfStream& out, const DxfDocument& document) {
    const Handle root = out.new_handle();
    const Handle groups = out.new_handle();
    const Handle plot_styles = out.new_handle();
    const auto dictionary = [&](Handle own, Handle owner, std::string_view kind = "DICTIONARY") -> DxfStream& {
        return out.object(kind, own, owner)(100, "AcDbDictionary")(281, 1);
    };
    out.begin_section("OBJECTS");
    dictionary(root, Handle{})(3, "ACAD_GROUP")(350, groups)(3, "ACAD_LAYOUT")(350, document.layouts);
    out(3, "ACAD_PLOTSTYLENAME")(350, plot_styles);
    dictionary(groups, root);
    dictionary(plot_styles, root, "ACDBDICTIONARYWDFLT")(3, "Normal")(350, document.plot_style);
    out(100, "AcDbDictionaryWithDefault")(340, document.plot_style);
    out.object("ACDBPLACEHOLDER", document.plot_style, plot_styles);

    const auto& sheets = document.set.sheets;
    dictionary(document.layouts, root)(3, "Model")(350, document.model.layout);
    for (std::size_t i = 0; i < document.papers.size(); ++i) out(3, sheets[i].number)(350, document.papers[i].layout);
    write_layout(out, document, document.model, "Model", 0);
    for (std::size_t i = 0; i < document.papers.size(); ++i) {
        write_layout(out, document, document.papers[i], sheets[i].number, static_cast<int>(i + 1));
    }
    out.end_section();
}

}  // namespace slatwright::drawing
