#include "plugin/project/host_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "geometry/envelope/marked_faces.hpp"
#include "geometry/shapes/triangles.hpp"

namespace slatwright::host_file {
namespace {

constexpr std::size_t max_host_bytes = std::size_t{64} << 20;
constexpr std::size_t max_face_corners = 2000;

std::vector<std::string_view> words_of(std::string_view line) {
    std::vector<std::string_view> words;
    for (auto start = line.find_first_not_of(" \t"); start != std::string_view::npos && line[start] != '#';) {
        const auto end = line.find_first_of(" \t", start);
        words.push_back(line.substr(start, end - start));
        start = line.find_first_not_of(" \t", end);
    }
    return words;
}

/// Sorts the faces into meshes, by what `key_of` makes of the last lines that named an object or a material.
class ObjReader {
public:
    struct Names {
        std::string object;
        std::string material;
        std::string last;  ///< The first word of either.
    };
    using Key = std::pair<std::string, bool>;

    explicit ObjReader(Key (*key_of)(const Names&)) : key_of_(key_of), key_(key_of(names_)) {}

    std::map<Key, Mesh> read(std::string_view text, std::string_view place) && {
        for (std::size_t number = 1; !text.empty(); ++number) {
            const std::string_view line = text.substr(0, text.find('\n'));
            if (!take(words_of(line))) {
                throw InputError(
                    fmt::format("{}:{}: this is no point or plain face of an OBJ file. Import the building again, or "
                                "export it as triangles.",
                                place, number));
            }
            text.remove_prefix(std::min(line.size() + 1, text.size()));
        }
        std::erase_if(meshes_, [](const auto& item) { return item.second.triangles.empty(); });
        if (meshes_.empty()) throw InputError(fmt::format("{} holds no faces. Give an OBJ file.", place));
        return std::move(meshes_);
    }

private:
    /// False for a line that makes no sense.
    bool take(const std::vector<std::string_view>& words) {
        if (words.size() < 2) return true;
        if (words[0] == "v") return add_point(words);
        if (words[0] == "f") return add_face(words);
        if (words[0] != "g" && words[0] != "o" && words[0] != "usemtl") return true;
        (words[0] == "usemtl" ? names_.material : names_.object) =
            fmt::format("{}", fmt::join(words.begin() + 1, words.end(), " "));
        names_.last = words[1];
        key_ = key_of_(names_);
        renumbered_ = &numberings_[key_];
        return true;
    }

    bool add_point(const std::vector<std::string_view>& words) {
        std::array<double, 3> values{};
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = i + 1 < words.size() ? number_in(words[i + 1], '.').value_or(1e99) : 1e99;
        points_.push_back({values[0], values[1], values[2]});
        return std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e9; });
    }

    bool add_face(const std::vector<std::string_view>& words) {
        Mesh& mesh = meshes_[key_];
        const auto count = static_cast<double>(points_.size());
        std::vector<std::uint32_t> face;
        for (std::size_t i = 1; i < words.size(); ++i) {
            const double number = number_in(words[i].substr(0, words[i].find('/')), '.').value_or(0);
            if (std::abs(number) < 1 || std::abs(number) > count) return false;
            const auto index = static_cast<std::size_t>(number > 0 ? number - 1 : count + number);
            const auto [known, is_new] = renumbered_->emplace(index, mesh.vertices.size());
            if (is_new) mesh.vertices.push_back(points_[index]);
            face.push_back(known->second);
        }
        if (face.size() > max_face_corners) return false;
        if (face.size() == 3) mesh.triangles.push_back({face[0], face[1], face[2]});
        // Four corners that are twisted keep the triangle that they have.
        return face.size() <= 3 || shapes::triangulate(mesh, face) || face.size() == 4;
    }

    std::vector<Point3> points_;
    Key (*key_of_)(const Names&);
    Names names_;
    Key key_;
    std::map<Key, Mesh> meshes_;
    std::map<Key, std::map<std::size_t, std::uint32_t>> numberings_;
    std::map<std::size_t, std::uint32_t>* renumbered_ = &numberings_[key_];
};

std::string obj_text(const std::filesystem::path& path, std::string_view what) {
    Warnings of_encoding;
    return read_text(path, what, max_host_bytes, of_encoding, UnknownEncoding::lose_letters);
}

}  // namespace

void write_host(std::ostream& out, const HostShape& host) {
    out << "# The outside of an imported building, for Slatwright's report and sun study. Metres, Z up.\n";
    std::size_t first = 1;
    for (const auto& [name, mesh] :
         {std::pair{"solid", &host.solid}, {"glass", &host.glass}, {"beside", &host.beside}}) {
        out << "g " << name << '\n';
        for (const auto [x, y, z] : mesh->vertices) out << fmt::format("v {} {} {}\n", x, y, z);
        for (const auto& [a, b, c] : mesh->triangles)
            out << fmt::format("f {} {} {}\n", first + a, first + b, first + c);
        first += mesh->vertices.size();
    }
}

HostShape parse_host(std::string_view text, std::string_view place) {
    const auto by_glass = [](const ObjReader::Names& names) {
        return ObjReader::Key{"", caseless(names.last).find("glass") != std::string::npos};
    };
    auto meshes = ObjReader(by_glass).read(text, place);
    return {.solid = std::move(meshes[{"", false}]), .glass = std::move(meshes[{"", true}])};
}

Model parse_massing(std::string_view text, std::string_view place) {
    const auto by_object = [](const ObjReader::Names& names) {
        return ObjReader::Key{names.object, caseless(names.material) == "bare"};
    };
    Model model;
    for (auto& [key, mesh] : ObjReader(by_object).read(text, place)) {
        const auto& [name, is_bare] = key;
        model.elements.push_back({.name = name,
                                  .mesh = model.meshes.size(),
                                  .id = "o " + name,
                                  .whole = std::string(is_bare ? envelope::bare_faces : envelope::sided_faces)});
        model.meshes.push_back(std::move(mesh));
    }
    return model;
}

bool is_massing(const std::filesystem::path& path) { return caseless(path.extension().string()) == ".obj"; }

Model read_massing(const std::filesystem::path& path, Warnings& warnings) {
    const std::string text = obj_text(path, "a massing model");
    if (text.substr(0, text.find('\n')).find("Metres, Z up") == std::string::npos) {
        warnings.push_back(
            fmt::format("{} is read in metres with Z up, since OBJ names neither. Many programs export with Y up: "
                        "check the picture.",
                        path.string()));
    }
    Model model = parse_massing(text, path.string());
    model.name = path.stem().string();
    return model;
}

std::optional<HostShape> host_of(const Project& project, Warnings& warnings) {
    if (!project.host) return std::nullopt;
    try {
        return parse_host(obj_text(*project.host, "the host building"), project.host->string());
    } catch (const InputError& error) {
        warnings.push_back(
            fmt::format("Plain walls stand for site.host, in the report and as what casts shadows: {}", error.what()));
        return std::nullopt;
    }
}

}  // namespace slatwright::host_file
