#include "geometry/exchange/ifc/support_types.hpp"

#include <fmt/core.h>

#include "geometry/supports/wind.hpp"

namespace slatwright::exchange {
namespace {

using part21::Code;
using part21::Ref;
using supports::PartKind;

/// How one kind of support is written. IFC2X3 has no predefined type on elements, and none on an accessory's type.
struct SupportClass {
    std::string entity;
    std::string_view name;
    std::string predefined;
};

SupportClass class_of(PartKind kind) {
    if (kind == PartKind::rail) return {"IFCMEMBER", "Rail", ".USERDEFINED."};
    if (kind == PartKind::bracket) return {"IFCDISCRETEACCESSORY", "Bracket", ".BRACKET."};
    return {"IFCPLATE", "End plate", ".USERDEFINED."};
}

class SupportWriter {
public:
    SupportWriter(IfcFile& file, SpatialStructure& structure, const Screen& screen)
        : file_(file),
          structure_(structure),
          screen_(screen),
          supports_(*screen.supports),
          all_(supports::pieces_of(screen)),
          of_shape_(all_.shapes.size()),
          in_panel_(supports_.rails.size()),
          of_facade_(screen.facades.size()) {
        for (const supports::PieceShape& shape : all_.shapes)
            maps_.push_back(file.add_map(file.add_body(part_of(shape, supports_.system))));
        if (screen.wind) loads_ = supports::check_wind(screen).brackets;
        foot_rails_.resize(screen.slats.size());
        const auto seats = supports::seats_of(screen);
        for (std::size_t rail = 0; rail < seats.size(); ++rail) {
            for (const std::size_t slat : seats[rail].standing) foot_rails_[slat] = rail;
        }
        for (const ShopPanel& panel : supports_.panels) in_panel_[panel.rail].emplace();
    }

    std::vector<std::vector<Ref>> write(const std::vector<Ref>& slats, MadeOf& made_of) && {
        for (std::size_t slat = 0; slat < slats.size(); ++slat) {
            const Slat& one = screen_.slats[slat];
            home_of(foot_rails_[slat], one.facade, one.position.z).push_back(slats[slat]);
        }
        for (const supports::Piece& piece : all_.pieces) add_piece(piece);
        for (std::size_t shape = 0; shape < all_.shapes.size(); ++shape) add_type(shape, made_of);
        const auto masses = supports::panel_masses(screen_, supports::order_of(screen_));
        for (std::size_t panel = 0; panel < masses.size(); ++panel) add_panel(supports_.panels[panel], masses[panel]);
        return std::move(of_facade_);
    }

private:
    SpatialStructure::Storey& storey_at(std::size_t facade, double z) {
        return structure_.storey_at(screen_.facades[facade].building, z);
    }

    /// The parts of the panel of `rail`, if it has one, or else the contents of a storey.
    std::vector<Ref>& home_of(std::optional<std::size_t> rail, std::size_t facade, double z) {
        return rail && in_panel_[*rail] ? *in_panel_[*rail] : storey_at(facade, z).elements;
    }

    void add_piece(const supports::Piece& piece) {
        const PartKind kind = all_.shapes[piece.shape].part.kind;
        const SupportClass of = class_of(kind);
        const Ref placement =
            structure_.add_placement_in(storey_at(piece.facade, piece.position.z), piece.position, piece.rotation);
        const Ref shape = file_.add_shape(file_.add_mapped_body(maps_[piece.shape]));
        const Ref element =
            file_.add(file_.is_2x3() ? "?(?,?,?,?,?)" : "?(?,?,?,?,?,$)", Code{of.entity},
                      file_.root("support", piece.tag, piece.tag), of.name, placement, shape, piece.tag);
        const std::optional<std::size_t> rail =
            kind == PartKind::bracket ? std::nullopt
                                      : std::optional(kind == PartKind::rail ? piece.index : foot_rails_[piece.index]);
        home_of(rail, piece.facade, piece.position.z).push_back(element);
        of_shape_[piece.shape].push_back(element);
        of_facade_[piece.facade].push_back(element);
        if (kind == PartKind::bracket) describe_bracket(element, piece.index);
    }

    void describe_bracket(Ref element, std::size_t index) {
        const Bracket& bracket = supports_.brackets[index];
        std::vector properties{file_.add_property("Fixed", "IFCBOOLEAN", bracket.is_fixed),
                               file_.add_property("OnWall", "IFCBOOLEAN", bracket.has_wall)};
        if (!loads_.empty()) {
            properties.push_back(file_.add_property("Wind", "IFCFORCEMEASURE", rounded(loads_[index].wind, 1)));
            properties.push_back(file_.add_property("Weight", "IFCFORCEMEASURE", rounded(loads_[index].weight, 1)));
            properties.push_back(file_.add_property("Moment", "IFCTORQUEMEASURE", rounded(loads_[index].moment, 1)));
        }
        file_.describe({element}, "Slatwright_Bracket", bracket.tag, properties);
    }

    /// Marks are given afresh in each build, so a type's GlobalIds come from its shape.
    [[nodiscard]] static std::string key_of(const supports::PieceShape& shape) {
        std::string key =
            shape.part.kind == PartKind::end_plate ? shape.name.substr(shape.name.size() - 1) : shape.part.description;
        for (const auto [x, y] : shape.plan) key += fmt::format(" {} {}", micrometres(x), micrometres(y));
        return key;
    }

    void add_type(std::size_t index, MadeOf& made_of) {
        const supports::PieceShape& shape = all_.shapes[index];
        const supports::OrderPart& part = shape.part;
        const SupportClass of = class_of(shape.part.kind);
        const std::string key = key_of(shape);
        std::vector properties{file_.add_property("Mark", "IFCIDENTIFIER", part.mark),
                               file_.add_property("Description", "IFCTEXT", part.description)};
        if (!part.finish.empty()) properties.push_back(file_.add_property("Finish", "IFCLABEL", part.finish));
        const Ref set = file_.add_property_set("Slatwright_Support", key, properties);
        const bool is_plain = file_.is_2x3() && shape.part.kind == PartKind::bracket;
        const Code ending = is_plain ? part21::code("?", of.name) : part21::code("?,?", of.name, Code{of.predefined});
        const Ref type = file_.add("?TYPE(?,$,(?),(?),?,?)", Code{of.entity},
                                   file_.root("support type", key, shape.name), set, maps_[index], part.mark, ending);
        const std::vector<Ref>& elements = of_shape_[index];
        file_.add("IFCRELDEFINESBYTYPE(?,?,?)", file_.root("supports of type", key), elements, type);
        made_of[part.material].push_back(type);
        std::ranges::copy(elements, std::back_inserter(made_of[part.material]));

        std::vector quantities{file_.add_quantity("NetWeight", "IFCQUANTITYWEIGHT", part.mass.value_or(0))};
        if (shape.part.kind == PartKind::rail) {
            quantities.push_back(file_.add_quantity("Length", "IFCQUANTITYLENGTH", part.length));
            quantities.push_back(file_.add_quantity("OuterSurfaceArea", "IFCQUANTITYAREA", part.coated_area));
            file_.describe(elements, "Pset_MemberCommon", key,
                           {file_.add_property("Reference", "IFCIDENTIFIER", part.mark),
                            file_.add_property("IsExternal", "IFCBOOLEAN", true)});
        }
        file_.quantify(
            elements,
            shape.part.kind == PartKind::rail && !file_.is_2x3() ? "Qto_MemberBaseQuantities" : "Slatwright_Quantities",
            key, quantities);
    }

    void add_panel(const ShopPanel& panel, std::optional<double> mass) {
        const Rail& rail = supports_.rails[panel.rail];
        auto& storey = storey_at(rail.facade, rail.position.z);
        const Ref assembly = file_.add("IFCELEMENTASSEMBLY(?,'Panel',?,$,?,.FACTORY.,.USERDEFINED.)",
                                       file_.root("panel", panel.tag, panel.tag),
                                       structure_.add_placement_in(storey, rail.position, rail.rotation), panel.tag);
        file_.add("IFCRELAGGREGATES(?,?,?)", file_.root("parts of panel", panel.tag), assembly, *in_panel_[panel.rail]);
        if (mass)
            file_.quantify({assembly}, "Slatwright_Quantities", panel.tag,
                           {file_.add_quantity("NetWeight", "IFCQUANTITYWEIGHT", *mass)});
        storey.elements.push_back(assembly);
    }

    IfcFile& file_;
    SpatialStructure& structure_;
    const Screen& screen_;
    const Supports& supports_;
    supports::Pieces all_;
    std::vector<Ref> maps_;
    std::vector<supports::BracketLoad> loads_;
    std::vector<std::size_t> foot_rails_;  ///< By slat.
    std::vector<std::vector<Ref>> of_shape_;
    std::vector<std::optional<std::vector<Ref>>> in_panel_;  ///< By rail.
    std::vector<std::vector<Ref>> of_facade_;
};

}  // namespace

std::vector<std::vector<Ref>> add_supports(IfcFile& file, SpatialStructure& structure, const Screen& screen,
                                           const std::vector<Ref>& slats, MadeOf& made_of) {
    return SupportWriter(file, structure, screen).write(slats, made_of);
}

}  // namespace slatwright::exchange
