#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>
#include <numeric>

#include "geometry/exchange/parts.hpp"
#include "geometry/exchange/solids.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

// OpenCASCADE tessellates the profiles. The container is written here, because its own glTF writer needs the document
// and viewer toolkits, which would load 45 more libraries at every start of the program.

namespace slatwright {
namespace {

using namespace exchange;
using namespace shapes;

using Json = nlohmann::json;
using Vector = std::array<float, 3>;

// glTF's numbers for OpenGL's constants.
constexpr int unsigned_int = 5125;
constexpr int single_float = 5126;
constexpr int vertex_buffer = 34962;
constexpr int index_buffer = 34963;

void append_word(std::string& bytes, std::uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
}

constexpr Point3 y_up(Point3 point) { return {point.x, point.z, -point.y}; }

Vector stored(Point3 point) {
    const auto [x, y, z] = y_up(point);
    return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
}

Point3 normal_of(Point3 a, Point3 b, Point3 c) {
    const Point3 normal = cross(b - a, c - a);
    const double size = norm(normal);
    return size > 0 ? Point3{normal.x / size, normal.y / size, normal.z / size} : Point3{0, 0, 1};
}

/// Without the noise in the last digits, and without -0.
double to_9_places(double number) { return rounded(number, 1e9); }

/// glTF's colours are linear.
double linear(std::uint8_t srgb) {
    const double value = srgb / 255.0;
    return to_9_places(value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4));
}

std::string as_text(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// The meshes and materials: all of a file but its nodes.
class Library {
public:
    void add(const Part& part) {
        const Mesh mesh = tessellator_.mesh_of(part);
        std::vector<Vector> positions;
        std::vector<Vector> normals;
        for (const auto& [a, b, c] : mesh.triangles) {
            for (const auto corner : {a, b, c}) positions.push_back(stored(mesh.vertices[corner]));
            normals.insert(normals.end(), 3, stored(normal_of(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c])));
        }
        Json primitive;
        primitive["attributes"]["POSITION"] = add_vectors(positions);
        primitive["attributes"]["NORMAL"] = add_vectors(normals);
        primitive["indices"] = add_indices(static_cast<std::uint32_t>(positions.size()));
        primitive["material"] = add_material(part);
        push("meshes", {{"name", part.name}, {"primitives", Json::array({primitive})}});
    }

    /// The members of the file's JSON object.
    [[nodiscard]] Json members() const {
        Json result = members_;
        if (!bytes_.empty()) result["buffers"][0]["byteLength"] = bytes_.size();
        return result;
    }

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    std::size_t push(const char* list, Json item) {
        members_[list].push_back(std::move(item));
        return members_[list].size() - 1;
    }

    std::size_t add_view(std::size_t words, int target) {
        return push("bufferViews",
                    {{"buffer", 0}, {"byteOffset", bytes_.size()}, {"byteLength", 4 * words}, {"target", target}});
    }

    std::size_t add_vectors(const std::vector<Vector>& vectors) {
        const auto view = add_view(3 * vectors.size(), vertex_buffer);
        Vector low = vectors.at(0);
        Vector high = low;
        for (const Vector& vector : vectors) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                append_word(bytes_, std::bit_cast<std::uint32_t>(vector[axis]));
                low[axis] = std::min(low[axis], vector[axis]);
                high[axis] = std::max(high[axis], vector[axis]);
            }
        }
        return push("accessors", {{"bufferView", view},
                                  {"componentType", single_float},
                                  {"type", "VEC3"},
                                  {"count", vectors.size()},
                                  {"min", low},
                                  {"max", high}});
    }

    std::size_t add_indices(std::uint32_t count) {
        const auto view = add_view(count, index_buffer);
        for (std::uint32_t index = 0; index < count; ++index) append_word(bytes_, index);
        return push("accessors",
                    {{"bufferView", view}, {"componentType", unsigned_int}, {"type", "SCALAR"}, {"count", count}});
    }

    std::size_t add_material(const Part& part) {
        const auto [red, green, blue] = part.colour;
        const Json surface{{"baseColorFactor", {linear(red), linear(green), linear(blue), 1.0}},
                           {"metallicFactor", 0.0},
                           {"roughnessFactor", 0.6}};
        return push("materials", {{"name", part.name}, {"pbrMetallicRoughness", surface}});
    }

    Tessellator tessellator_;
    Json members_ = Json::object();
    std::string bytes_;
};

/// A node whose children are the `count` nodes from `first` on.
std::string parent_node(std::string_view name, std::size_t first, std::size_t count, Point3 offset = {}) {
    std::vector<std::size_t> children(count);
    std::iota(children.begin(), children.end(), first);
    Json node{{"name", name}};
    if (count > 0) node["children"] = children;
    if (norm(offset) > 0) node["translation"] = {offset.x, 0.0, 0 - offset.y};
    return as_text(node);
}

/// Readers keep places as single floats, which step by half a metre at map coordinates. So one node holds the distance
/// to a far site, in hundreds of metres, which those floats hold exactly.
Point3 offset_of(const std::vector<Assembly::Group>& groups) {
    if (groups.empty() || groups.front().instances.empty()) return {};
    const Point2 first = in_plan(groups.front().instances.front().position);
    return length(first) < 1000 ? Point3{}
                                : Point3{100 * std::round(first.x / 100), 100 * std::round(first.y / 100), 0};
}

void append_node(std::string& document, const Instance& instance, Point3 offset) {
    const auto [x, y, z] = y_up(instance.position - offset);
    const auto out = std::back_inserter(document);
    fmt::format_to(out, R"(,{{"name":{},"mesh":{},"translation":[{},{},{}])", as_text(instance.name), instance.part,
                   to_9_places(x), to_9_places(y), to_9_places(z));
    if (instance.rotation != 0) {
        const auto [cosine, sine] = direction(instance.rotation / 2);
        fmt::format_to(out, R"(,"rotation":[0,{},0,{}])", to_9_places(sine), to_9_places(cosine));
    }
    document += '}';
}

/// The project, its groups, then their instances. As JSON values, the nodes would take ten times the memory.
void append_nodes(std::string& document, std::string_view project, const std::vector<Assembly::Group>& groups) {
    const Point3 offset = offset_of(groups);
    document += parent_node(project, 1, groups.size(), offset);
    std::size_t next = 1 + groups.size();
    for (const auto& group : groups) {
        document += ',' + parent_node(group.name, next, group.instances.size());
        next += group.instances.size();
    }
    for (const auto& group : groups) {
        for (const Instance& instance : group.instances) append_node(document, instance, offset);
    }
}

void write_container(std::ostream& out, std::string document, const std::string& bytes) {
    const auto write_header = [&](std::string header, std::size_t size, std::string_view after) {
        append_word(header, static_cast<std::uint32_t>(size));
        out << header << after;
    };
    document.append((4 - document.size() % 4) % 4, ' ');
    using namespace std::string_literals;
    write_header("glTF\2\0\0\0"s, 12 + 8 + document.size() + (bytes.empty() ? 0 : 8 + bytes.size()), "");
    write_header("", document.size(), "JSON");
    out << document;
    if (bytes.empty()) return;
    write_header("", bytes.size(), "BIN\0"s);
    out << bytes;
}

}  // namespace

void write_glb(std::ostream& out, const Screen& screen, const ModelOptions& options) {
    const Assembly assembly(screen, options);
    Library library;
    for (const Part& part : assembly.parts()) library.add(part);

    Json members = library.members();
    members["asset"] = {{"version", "2.0"}, {"generator", fmt::format("Slatwright {}", version())}};
    members["scene"] = 0;
    members["scenes"][0] = {{"name", screen.identity.name}, {"nodes", Json::array({0})}};

    std::string document = as_text(members);
    document.back() = ',';
    document += R"("nodes":[)";
    append_nodes(document, screen.identity.name, assembly.groups());
    document += "]}";
    write_container(out, std::move(document), library.bytes());
}

}  // namespace slatwright
