#pragma once

#include <map>
#include <ostream>
#include <string_view>
#include <vector>

#include "geometry/exchange/part21.hpp"
#include "geometry/exchange/parts.hpp"

namespace slatwright::exchange {

/// Where something stands, and what stands there.
struct Placed {
    part21::Ref object;
    part21::Ref placement;
};

/// An IFC file under way: its owner, its geometric contexts, and the small structures that all its objects are made of.
class IfcFile : public part21::Writer {
public:
    using Code = part21::Code;
    using Ref = part21::Ref;

    IfcFile(std::ostream& out, const Screen& screen, IfcSchema schema);

    [[nodiscard]] IfcSchema schema() const { return schema_; }
    [[nodiscard]] bool is_2x3() const { return schema_ == IfcSchema::ifc2x3; }
    [[nodiscard]] Ref model_context() const { return model_context_; }

    /// The four attributes that every object and relation starts with. `kind` and `key` give its GlobalId.
    [[nodiscard]] Code root(std::string_view kind, std::string_view key,
                            std::optional<std::string_view> name = {}) const;
    [[nodiscard]] Code root(const Slat& slat) const;

    /// Relative to `parent`, or to the world if there is none.
    Ref add_placement(Ref parent, Point3 position = {}, double rotation = 0);

    /// The part as a coloured `Body` representation: an extrusion, or a tube by its faces.
    Ref add_body(const Part& part);
    /// A body to be shared, and one element's use of it.
    Ref add_map(Ref body);
    Ref add_mapped_body(Ref map);
    /// What an element's Representation refers to.
    Ref add_shape(Ref body);

    /// `type` is the value's: "IFCLABEL".
    Ref add_property(std::string_view name, std::string_view type, const auto& value) {
        return add("IFCPROPERTYSINGLEVALUE(?,$,?(?),$)", name, Code{std::string(type)}, value);
    }

    /// `key` tells the sets of one name apart.
    Ref add_property_set(std::string_view name, std::string_view key, const std::vector<Ref>& properties);
    /// Adds the set and gives it to `objects`.
    void describe(const std::vector<Ref>& objects, std::string_view name, std::string_view key,
                  const std::vector<Ref>& properties);

    /// `entity` is the value's: "IFCQUANTITYAREA".
    Ref add_quantity(std::string_view name, const char* entity, double value);
    void quantify(const std::vector<Ref>& objects, std::string_view name, std::string_view key,
                  const std::vector<Ref>& quantities);

private:
    void assign(const std::vector<Ref>& objects, std::string_view name, std::string_view key, Ref set);
    Ref add_extrusion(const Part& part);
    Ref add_tube(const Part& part);
    Ref add_owner_history();
    Ref add_outline(const Polygon& polygon);
    void add_colour(const Part& part, Ref solid);
    Ref add_direction(double rotation);

    const Identity& identity_;
    IfcSchema schema_;
    Ref owner_history_;
    Ref origin_;
    Ref up_;
    Ref world_;
    Ref model_context_;
    Ref body_context_;
    Ref unmoved_;
    std::map<double, Ref> directions_;
};

}  // namespace slatwright::exchange
