#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "plugin/documents/drawing/numerals.hpp"
#include "plugin/documents/drawing/output/dxf_document.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

using namespace drawing;

/// AutoCAD's limit. Further sheets are in model space all the same.
constexpr std::size_t most_layouts = 255;
/// A sheet of tables is enlarged as if it had this scale, so that it can be found among the others.
constexpr double scale_of_tables = 50;

/// Puts the sheets side by side in rows from the top, on whole metres.
void place_sheets(DxfDocument& document) {
    const auto room_for = [&](double scale) {
        const Point2 metres = 1.05 * scale / 1000 * document.set.paper;
        return 1000 * Point2{std::ceil(metres.x), std::ceil(metres.y)};
    };
    double area = 0;
    for (const Sheet& sheet : document.set.sheets) {
        const Point2 room =
            room_for(document.places.emplace_back(DxfPlace{{}, sheet.scale.value_or(scale_of_tables)}).scale);
        area += room.x * room.y;
    }
    Point2 corner;  // Of the next sheet, at its top left and down from the first.
    for (DxfPlace& place : document.places) {
        const Point2 room = room_for(place.scale);
        if (corner.x > 1.1 * std::sqrt(area)) corner = {0, document.extent.y};
        place.origin = {corner.x, -corner.y - room.y};
        corner.x += room.x;
        document.extent = {std::max(document.extent.x, corner.x), std::max(document.extent.y, corner.y + room.y)};
    }
    for (DxfPlace& place : document.places) place.origin.y += document.extent.y;
}

/// "SLAT_L", and for another length "SLAT_L_3520".
void name_slat_blocks(DxfStream& out, DxfDocument& document, const Screen& screen) {
    for (const SlatType& type : screen.types) document.slats.push_back({"SLAT_" + letter_of(type), out.new_handle()});
    document.slats.resize(document.set.slat_figures.size());
    for (const Sheet& sheet : document.set.sheets) {
        for (const Stamp& stamp : sheet.artwork.stamps) {
            DxfBlock& block = document.slats[stamp.figure()];
            if (!block.name.empty()) continue;
            std::string length =
                numeral(static_cast<double>(micrometres(slat_length(screen, screen.slats[stamp.slat]))) / 1000, 3);
            std::ranges::replace(length, '.', '_');
            block = {document.slats[stamp.type].name + "_" + length, out.new_handle()};
        }
    }
}

/// A dimension's text is read as MTEXT, in which backslashes and braces are codes.
std::string dimension_text(std::string_view wording) {
    std::string escaped;
    for (const char letter : wording) {
        escaped += letter == '\\' || letter == '{' || letter == '}' ? std::string{'\\', letter} : std::string{letter};
    }
    return dxf_text(escaped);
}

DxfDocument plan_document(DxfStream& out, const DrawingSet& set, const Screen& screen) {
    DxfDocument document{.set = set,
                         .model = {"*Model_Space", out.new_handle(), out.new_handle()},
                         .layouts = out.new_handle(),
                         .plot_style = out.new_handle()};
    place_sheets(document);
    for (std::size_t i = 0; i < std::min(set.sheets.size(), most_layouts); ++i) {
        const std::string name = i == 0 ? "*Paper_Space" : fmt::format("*Paper_Space{}", i - 1);
        document.papers.push_back({name, out.new_handle(), out.new_handle()});
    }
    name_slat_blocks(out, document, screen);
    for (const Sheet& sheet : set.sheets) {
        for (std::size_t i = 0; i < sheet.artwork.dimensions.size(); ++i) {
            document.dimensions.push_back({fmt::format("*D{}", document.dimensions.size() + 1), out.new_handle()});
        }
    }
    return document;
}

/// Writes what a sheet shows into a block, at its place in model space.
struct Entities {
    DxfStream& out;
    Handle owner;
    DxfPlace place;

    [[nodiscard]] Point2 at(Point2 point) const { return place.origin + place.scale * point; }

    void write(const Shape& shape) const {
        const Pen& pen = pen_of(shape.layer);
        const auto count = static_cast<int>(shape.points.size());
        if (shape.fill) {
            out.entity("HATCH", owner, pen.layer_name);
            if (true_colour(*shape.fill) != 0) out(420, true_colour(*shape.fill));
            out(100, "AcDbHatch")(10, Point3{})(210, Point3{0, 0, 1})(2, "SOLID")(70, 1)(71, 0);
            out(91, 1)(92, 3)(72, 0)(73, 1)(93, count);
            for (const Point2 point : shape.points) out(10, at(point));
            out(97, 0)(75, 0)(76, 1)(98, 0);
        }
        if (shape.stroked) {
            out.entity("LWPOLYLINE", owner, pen.layer_name);
            if (pen.dashes != Dashes::none) out(48, place.scale);
            out(100, "AcDbPolyline")(90, count)(70, (shape.closed ? 1 : 0) + (pen.dashes != Dashes::none ? 128 : 0));
            for (const Point2 point : shape.points) out(10, at(point));
        }
    }

    void write(const Text& text) const {
        out.entity("TEXT", owner, pen_of(text.layer).layer_name);
        out(100, "AcDbText")(10, at(on_sheet(text, {})))(30, 0.0)(40, text.height * place.scale);
        out(1, dxf_text(text.lettering->content))(50, text.upward ? 90.0 : 0.0)(7, text_style_of(*text.lettering));
        if (text.align != Align::left) out(72, static_cast<int>(text.align))(11, at(text.at))(31, 0.0);
        out(100, "AcDbText");
    }

    void write(const Figure& figure) const {
        for (const Shape& shape : figure.shapes) write(shape);
        for (const Text& text : figure.texts) write(text);
    }

    void write(const Dimension& dimension, const DxfBlock& block) const {
        constexpr int linear_with_own_block = 32;
        constexpr int middle_centre = 5;
        const Text& text = dimension.figure.texts.front();
        out.entity("DIMENSION", owner, pen_of(Layer::dimension).layer_name);
        out(100, "AcDbDimension")(280, 0)(2, block.name)(3, dimension_style_of(place.scale));
        out(10, at(dimension.line_end))(30, 0.0)(11, at(on_sheet(text, {text.lettering->advance / 2, 0.5})))(31, 0.0);
        out(70, linear_with_own_block)(71, middle_centre)(42, place.scale * length(dimension.to - dimension.from));
        out(1, dimension_text(dimension.wording))(100, "AcDbAlignedDimension")(13, at(dimension.from))(33, 0.0);
        out(14, at(dimension.to))(34, 0.0)(50, dimension.vertical ? 90.0 : 0.0)(100, "AcDbRotatedDimension");
    }

    /// The tag is hidden, as it is on paper. It runs up the slat if it is shown.
    void write_tag(std::string_view kind, Point2 foot, double height, std::string_view tag) const {
        const bool defines = kind == "ATTDEF";
        out.entity(kind, owner, pen_of(Layer::label).layer_name);
        out(100, "AcDbText")(10, foot)(30, 0.0)(40, height)(1, dxf_text(tag))(50, 90.0);
        out(100, defines ? "AcDbAttributeDefinition" : "AcDbAttribute");
        if (defines) out(3, "Tag");
        out(2, "TAG")(70, 1);
    }

    /// Its place on the building goes with it as extended data.
    void write(const Stamp& stamp, const Slat& slat, const DxfBlock& block, double tag_height) const {
        const std::string_view layer = pen_of(Layer::slat).layer_name;
        const Handle insert = out.entity("INSERT", owner, layer);
        out(100, "AcDbBlockReference")(66, 1)(2, block.name)(10, at(stamp.at))(30, 0.0)(1001, dxf_application);
        out(1010, Point3{1000 * slat.position.x, 1000 * slat.position.y, 1000 * slat.position.z})(1040, slat.rotation);
        Entities{out, insert}.write_tag("ATTRIB", at(stamp.at), tag_height, slat.tag);
        out.entity("SEQEND", insert, layer);
    }
};

double tag_height_of(const DrawingSet& set) { return set.slat_figures.front().texts.front().height; }

/// The first viewport of a layout stands for the layout itself. The second shows the sheet, locked at its scale.
void write_viewports(DxfStream& out, const DxfDocument& document, std::size_t sheet) {
    constexpr int always_set = 32768;
    constexpr int locked = 16384;
    const Point2 paper = document.set.paper;
    for (const int id : {1, 2}) {
        const DxfPlace place = id == 1 ? DxfPlace{} : document.places[sheet];
        out.entity("VIEWPORT", document.papers[sheet].record, "VIEWPORTS", true);
        out(100, "AcDbViewport")(10, 0.5 * paper)(30, 0.0)(40, paper.x)(41, paper.y)(68, id)(69, id);
        out(12, place.origin + place.scale / 2 * paper)(16, Point3{0, 0, 1})(17, Point3{})(42, 50.0);
        out(45, place.scale * paper.y)(90, always_set + (id == 2 ? locked : 0));
    }
}

enum class BlockKind { plain = 0, anonymous = 1, with_attributes = 2 };

void write_block(DxfStream& out, const DxfBlock& block, BlockKind kind, std::string_view description,
                 const auto& write_content) {
    const bool on_paper = block.name.starts_with("*Paper");
    out.entity("BLOCK", block.record, "0", on_paper);
    out(100, "AcDbBlockBegin")(2, block.name)(70, static_cast<int>(kind))(10, Point3{})(3, block.name)(1, "");
    if (!description.empty()) out(4, dxf_text(description));
    write_content();
    out.entity("ENDBLK", block.record, "0", on_paper);
    out(100, "AcDbBlockEnd");
}

void write_blocks(DxfStream& out, const DxfDocument& document, const Screen& screen) {
    const DrawingSet& set = document.set;
    out.begin_section("BLOCKS");
    write_block(out, document.model, BlockKind::plain, "", [] {});
    for (std::size_t i = 0; i < document.papers.size(); ++i) {
        write_block(out, document.papers[i], BlockKind::plain, "", [&] {
            if (i > 0) write_viewports(out, document, i);  // The first layout's belong among the entities.
        });
    }
    for (std::size_t i = 0; i < document.slats.size(); ++i) {
        const std::string description = i < screen.types.size() ? screen.types[i].name : "";
        write_block(out, document.slats[i], BlockKind::with_attributes, description, [&] {
            const Entities entities{out, document.slats[i].record};
            entities.write(set.slat_figures[i]);
            entities.write_tag("ATTDEF", {}, tag_height_of(set), "");
        });
    }
    auto block = document.dimensions.begin();
    for (std::size_t i = 0; i < set.sheets.size(); ++i) {
        for (const Dimension& dimension : set.sheets[i].artwork.dimensions) {
            const Entities entities{out, block->record, document.places[i]};
            write_block(out, *block++, BlockKind::anonymous, "", [&] { entities.write(dimension.figure); });
        }
    }
    out.end_section();
}

void write_entities(DxfStream& out, const DxfDocument& document, const Screen& screen) {
    const DrawingSet& set = document.set;
    out.begin_section("ENTITIES");
    auto block = document.dimensions.begin();
    for (std::size_t i = 0; i < set.sheets.size(); ++i) {
        const Artwork& artwork = set.sheets[i].artwork;
        const Entities entities{out, document.model.record, document.places[i]};
        entities.write(artwork.figure);
        for (const Stamp& stamp : artwork.stamps) {
            entities.write(stamp, screen.slats[stamp.slat], document.slats[stamp.figure()], tag_height_of(set));
        }
        for (const Dimension& dimension : artwork.dimensions) entities.write(dimension, *block++);
        entities.write(artwork.marks);
    }
    write_viewports(out, document, 0);
    out.end_section();
}

}  // namespace

void write_dxf(std::ostream& out, const DrawingSet& set, const Screen& screen) {
    DxfStream stream(out);
    const DxfDocument document = plan_document(stream, set, screen);
    write_header(stream, document);
    write_tables(stream, document);
    write_blocks(stream, document, screen);
    write_entities(stream, document, screen);
    write_objects(stream, document);
    stream.finish();
}

}  // namespace slatwright
