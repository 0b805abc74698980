#include <fmt/core.h>

#include "plugin/project/cloud_file/parsers.hpp"
#include "plugin/project/cloud_file/words.hpp"

namespace slatwright::cloud_file {
namespace {

struct PlyType {
    std::string_view name;
    std::string_view other_name;
    std::size_t size = 0;
    double (*read)(const char*, std::endian) = nullptr;
};

template <class Number>
constexpr PlyType ply_type(std::string_view name, std::string_view other_name) {
    return {name, other_name, sizeof(Number),
            [](const char* bytes, std::endian order) { return static_cast<double>(number_at<Number>(bytes, order)); }};
}

constexpr std::array ply_types{ply_type<std::int8_t>("char", "int8"),    ply_type<std::uint8_t>("uchar", "uint8"),
                               ply_type<std::int16_t>("short", "int16"), ply_type<std::uint16_t>("ushort", "uint16"),
                               ply_type<std::int32_t>("int", "int32"),   ply_type<std::uint32_t>("uint", "uint32"),
                               ply_type<std::int64_t>("long", "int64"),  ply_type<std::uint64_t>("ulong", "uint64"),
                               ply_type<float>("float", "float32"),      ply_type<double>("double", "float64")};

struct PlyProperty {
    const PlyType* type = nullptr;
    const PlyType* length = nullptr;  ///< Of a list.
    std::size_t axis = 3;             ///< 0 to 2 for x, y and z.
};

struct PlyElement {
    std::string name;
    std::uint64_t count = 0;
    std::vector<PlyProperty> properties;
};

class PlyReader {
public:
    PlyReader(std::istream& in, Collector& points) : blocks_(in), points_(points) {}

    void read() {
        read_header();
        const auto vertices = std::ranges::find(elements_, "vertex", &PlyElement::name);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (vertices == elements_.end() || std::ranges::count(vertices->properties, axis, &PlyProperty::axis) == 0)
                points_.refuse("has no vertices with x, y and z. Export the scan again as a point cloud");
        }
        points_.expect(vertices->count);
        for (auto element = elements_.begin(); element <= vertices; ++element) {
            for (std::uint64_t i = 0; i < element->count && !element->properties.empty(); ++i) {
                const Point3 point = record(*element);
                if (element == vertices) points_.add(point);
            }
        }
        warn_of_floats(*vertices);
    }

private:
    [[noreturn]] void refuse_line(std::string_view line) const {
        points_.refuse(fmt::format("has the line \"{}\" in its header, which PLY does not know. Export the scan again",
                                   utf8(code_points(line.substr(0, 60)))));
    }

    void read_header() {
        std::string_view line;
        const bool has_line = blocks_.line(line);
        if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
        if (!has_line || caseless(next_word(line)) != "ply")
            points_.refuse("is no PLY file: those begin with ply. Export the scan again");
        while (blocks_.line(line)) {
            std::string_view rest = line;
            const std::string_view keyword = next_word(rest);
            if (keyword == "end_header") return;
            if (keyword == "format") {
                const std::string_view format = next_word(rest);
                if (format == "binary_little_endian") order_ = std::endian::little;
                if (format == "binary_big_endian") order_ = std::endian::big;
                if (!order_ && format != "ascii") refuse_line(line);
            } else if (keyword == "element") {
                const std::string_view name = next_word(rest);
                const auto count = number_of<std::uint64_t>(next_word(rest));
                if (!count) refuse_line(line);
                elements_.push_back({caseless(name), *count});
            } else if (keyword == "property") {
                if (elements_.empty()) refuse_line(line);
                elements_.back().properties.push_back(property(rest, line));
            }
        }
        points_.refuse_as_cut();
    }

    [[nodiscard]] PlyProperty property(std::string_view words, std::string_view line) const {
        const auto type_named = [&](std::string_view name) {
            const auto* const type = std::ranges::find_if(
                ply_types, [&](const PlyType& one) { return one.name == name || one.other_name == name; });
            if (type == ply_types.end()) refuse_line(line);
            return &*type;
        };
        const std::string_view first = next_word(words);
        if (first == "list") {
            const PlyType* length = type_named(next_word(words));
            return {type_named(next_word(words)), length};
        }
        const std::string name = caseless(next_word(words));
        return {type_named(first), nullptr,
                name.size() == 1 ? std::min<std::size_t>(std::string_view("xyz").find(name), 3) : 3};
    }

    double value(const PlyType& type, bool is_needed) {
        if (order_) {
            const char* bytes = blocks_.take(type.size);
            if (bytes == nullptr) points_.refuse_as_cut();
            return is_needed ? type.read(bytes, *order_) : 0;
        }
        std::string_view word = next_word(line_);
        for (; word.empty(); word = next_word(line_)) {
            if (!blocks_.line(line_)) points_.refuse_as_cut();
        }
        if (!is_needed) return 0;
        auto number = number_of(word);
        if (!number) number = number_in(word, ',');
        if (!number) {
            points_.refuse(fmt::format("has \"{}\" where a number belongs. Export the scan again",
                                       utf8(code_points(word.substr(0, 30)))));
        }
        return *number;
    }

    Point3 record(const PlyElement& element) {
        std::array<double, 4> values{};
        for (const PlyProperty& property : element.properties) {
            const double length = property.length == nullptr ? 1 : value(*property.length, true);
            if (!(length >= 0 && length < 1e9)) points_.refuse("has a list of no length. Export the scan again");
            for (auto left = static_cast<std::uint32_t>(length); left > 0; --left)
                values[property.axis] = value(*property.type, property.axis < 3);
        }
        return last_ = {values[0], values[1], values[2]};
    }

    /// A common loss on export, which would otherwise look like the scan of some other building.
    void warn_of_floats(const PlyElement& vertices) const {
        const bool has_floats = std::ranges::any_of(
            vertices.properties, [](const PlyProperty& one) { return one.axis < 2 && one.type->name == "float"; });
        if (order_ && has_floats && std::max(std::abs(last_.x), std::abs(last_.y)) > 131'072) {
            points_.suspicion = fmt::format(
                " {} holds its coordinates as 32-bit floats, which round map coordinates by centimetres or more: "
                "export "
                "it with doubles, or as LAS.",
                points_.place);
        }
    }

    Blocks blocks_;
    Collector& points_;
    std::optional<std::endian> order_;  ///< None for ASCII.
    std::vector<PlyElement> elements_;
    std::string_view line_;  ///< What is left of it.
    Point3 last_;
};

}  // namespace

void parse_ply(std::istream& in, Collector& points) { PlyReader(in, points).read(); }

}  // namespace slatwright::cloud_file
