#include <fmt/format.h>

#include <Standard_Failure.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_RepresentationRelationshipWithTransformation.hxx>
#include <TCollection_HAsciiString.hxx>
#include <algorithm>
#include <span>

#include "geometry/exchange/open_cascade.hpp"
#include "geometry/exchange/step_reader/placements.hpp"
#include "geometry/exchange/step_reader/shapes.hpp"
#include "geometry/exchange/step_reader/structure.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

namespace slatwright::step {
namespace {

constexpr std::size_t max_pieces = 8 * size_limits::slats;
constexpr int max_depth = 100;

/// A mesh in the frame of some product or representation.
struct Piece {
    std::size_t mesh = 0;
    gp_GTrsf placement;
    const char* name = "";  ///< Lives as long as the file.
    bool tessellated = false;
    bool in_child = false;  ///< It belongs to an occurrence, which has named it.
};

using Pieces = std::vector<Piece>;

const char* text_of(const Handle(TCollection_HAsciiString) & text) { return text ? text->ToCString() : ""; }

const char* name_of(const Product& product) {
    const auto formation = product->Formation();
    return formation && formation->OfProduct() ? text_of(formation->OfProduct()->Name()) : "";
}

Transform transform_of(const gp_GTrsf& placement) {
    Transform transform;
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 4; ++column) transform.rows[row][column] = placement.Value(row + 1, column + 1);
    }
    return transform;
}

/// Flattens the assemblies from the top. Each product, representation and shape is worked out once.
class Walk {
public:
    Walk(const std::filesystem::path& path, const Progress& progress)
        : place_(path.string()), file_(path), structure_(file_), mesher_(file_), progress_(progress) {}

    Model model() && {
        Pieces pieces;
        for (const Product& root : structure_.roots) add(pieces, pieces_of(root), {});
        if (pieces.empty()) {
            for (const Representation& shape : structure_.loose) add(pieces, items_of(shape), {});
        }
        if (pieces.empty()) {
            throw InputError(fmt::format(
                "{} holds no solids, shells or meshes that can be read. {}", place_,
                model_.skipped.empty() ? "Export the model as solids, in one file." : model_.skipped.front()));
        }
        if (structure_.roots.size() == 1) model_.name = name_of(structure_.roots.front());
        model_.elements.reserve(pieces.size());
        for (const Piece& piece : pieces) {
            model_.elements.push_back(
                {.name = piece.name, .mesh = piece.mesh, .placement = transform_of(piece.placement)});
        }
        return std::move(model_);
    }

private:
    void add(Pieces& to, const Pieces& pieces, const gp_GTrsf& placement) const {
        if (to.size() + pieces.size() > max_pieces) {
            throw InputError(fmt::format("{} places more than {} shapes, which is the limit. Export a part of it.",
                                         place_, grouped(max_pieces)));
        }
        for (const Piece& piece : pieces) to.emplace_back(piece).placement.PreMultiply(placement);
    }

    template <class Work>
    void or_skip(const Entity& entity, const Work& work) {
        const auto skip = [&](std::string_view why) {
            model_.skipped.push_back(fmt::format("The shape at {} was left out: {}.", file_.label(entity), why));
        };
        try {
            work();
        } catch (const Unreadable& error) {
            skip(error.what());
        } catch (const Standard_Failure&) {
            skip("OpenCASCADE could not build it");
        }
    }

    template <class Work>
    const Pieces& once(ByEntity<std::optional<Pieces>>& known, const Entity& entity, const Work& work) {
        const auto [entry, is_new] = known.try_emplace(entity.get());
        std::optional<Pieces>& pieces = entry->second;
        if (pieces) return *pieces;
        if (!is_new || depth_ >= max_depth) {
            throw InputError(fmt::format("{} is damaged: the assembly {} contains itself, or lies more than {} deep.",
                                         place_, file_.label(entity), max_depth));
        }
        ++depth_;
        Pieces found;
        or_skip(entity, [&] { work(found); });
        --depth_;
        return pieces.emplace(std::move(found));
    }

    const Pieces& pieces_of(const Product& product) {
        return once(wholes_, product, [&](Pieces& pieces) {
            for (const Representation& shape : structure_.shapes[product.get()]) add(pieces, pieces_of(shape), {});
            // A part may carry a mesh as a second picture of its solids.
            if (!std::ranges::all_of(pieces, &Piece::tessellated)) {
                std::erase_if(pieces, [](const Piece& piece) { return piece.tessellated && !piece.in_child; });
            }
            for (Piece& piece : pieces) {
                if (*piece.name == '\0') piece.name = name_of(product);
            }
            for (const Occurrence& child : structure_.children[product.get()]) {
                or_skip(child, [&] { add_occurrence(pieces, product, child); });
            }
        });
    }

    /// An occurrence without a placement is placed by a mapped item of its parent.
    void add_occurrence(Pieces& pieces, const Product& parent, const Occurrence& occurrence) {
        const auto found = structure_.placements.find(occurrence.get());
        if (found == structure_.placements.end()) return;
        const Relationship& relationship = found->second;
        const auto owner = structure_.owners.find(relationship->Rep1().get());
        const bool reversed = owner != structure_.owners.end() && owner->second == parent.get();
        const gp_GTrsf placement = placements_.of(relationship);

        const std::size_t first = pieces.size();
        add(pieces, pieces_of(required(occurrence->RelatedProductDefinition())),
            reversed ? placement.Inverted() : placement);
        for (Piece& piece : std::span(pieces).subspan(first)) {
            if (!piece.in_child && *text_of(occurrence->Name()) != '\0') piece.name = text_of(occurrence->Name());
            piece.in_child = true;
        }
    }

    /// With the representations that are linked to it, short of those of other products.
    const Pieces& pieces_of(const Representation& start) {
        return once(wholes_, start, [&](Pieces& pieces) {
            std::vector<std::pair<Representation, gp_GTrsf>> reached{{start, {}}};
            std::unordered_set<const Standard_Transient*> seen{start.get()};
            for (std::size_t i = 0; i < reached.size(); ++i) {
                const auto [shape, placement] = reached[i];
                add(pieces, items_of(shape), placement);
                for (const Relationship& link : structure_.links[shape.get()]) {
                    const bool forward = link->Rep2() == shape;
                    const Representation other = forward ? link->Rep1() : link->Rep2();
                    if (structure_.owners.contains(other.get()) || other == start) continue;
                    const bool places = i == 0 && as<StepRepr_RepresentationRelationshipWithTransformation>(link);
                    if (!seen.insert(other.get()).second && !places) continue;
                    const gp_GTrsf step = placements_.of(link);
                    reached.emplace_back(other, placement * (forward ? step : step.Inverted()));
                }
            }
        });
    }

    const Pieces& items_of(const Representation& shape) {
        return once(contents_, shape, [&](Pieces& pieces) {
            std::vector<Entity> items;
            if (const auto written = file_.as_written(shape)) {
                items = listed(written, 2);
            } else if (shape->Items()) {
                items.assign(shape->Items()->begin(), shape->Items()->end());
            }
            const double unit = unit_of(shape);
            for (const Entity& item : items) {
                if (item) add(pieces, pieces_of_item(item, unit), {});
            }
        });
    }

    const Pieces& pieces_of_item(const Entity& item, double unit) {
        static const Pieces nothing;
        const auto mapped = as<StepRepr_MappedItem>(item);
        if (!mapped && !is_exact_shape(item) && !is_tessellation(item) && file_.polyhedron(item) == nullptr)
            return nothing;
        return once(contents_, item, [&](Pieces& pieces) {
            if (!mapped) return pieces.push_back(piece_of(item, unit));
            const gp_GTrsf placement = placement_of(mapped, unit);
            add(pieces, pieces_of(mapped->MappingSource()->MappedRepresentation()), placement);
            for (Piece& piece : pieces) piece.in_child = true;
        });
    }

    Piece piece_of(const Entity& item, double unit) {
        const bool tessellated = is_tessellation(item);
        std::optional<Mesh> mesh = tessellated ? mesh_of_tessellation(item, unit) : std::nullopt;
        if (const Mesh* plain = file_.polyhedron(item)) {
            mesh = *plain;
            for (Point3& vertex : mesh->vertices) vertex = {unit * vertex.x, unit * vertex.y, unit * vertex.z};
        }
        if (!mesh) mesh = mesher_(item);
        if (mesh->triangles.empty()) throw Unreadable("it has no faces");
        model_.meshes.push_back(std::move(*mesh));
        if (model_.meshes.size() % 256 == 0) {
            progress_("Meshing the shapes", double(file_.model()->Number(item)) / file_.model()->NbEntities());
        }
        const auto named = as<StepRepr_RepresentationItem>(item);
        return {
            .mesh = model_.meshes.size() - 1, .name = named ? text_of(named->Name()) : "", .tessellated = tessellated};
    }

    std::string place_;
    File file_;
    Structure structure_;
    Placements placements_;
    Mesher mesher_;
    const Progress& progress_;
    ByEntity<std::optional<Pieces>> wholes_;    ///< None: being worked out.
    ByEntity<std::optional<Pieces>> contents_;  ///< The same for a representation's own items, and for each item.
    int depth_ = 0;
    Model model_;
};

}  // namespace
}  // namespace slatwright::step

namespace slatwright {

Model read_step(const std::filesystem::path& path, const Progress& progress) {
    const exchange::OpenCascadeSession session;
    progress("Reading the STEP file", 0);
    try {
        return step::Walk(path, progress).model();
    } catch (const Standard_Failure& failure) {
        throw InputError(fmt::format("{} is damaged: OpenCASCADE stopped with \"{}\". Export it again.", path.string(),
                                     failure.GetMessageString()));
    }
}

}  // namespace slatwright
