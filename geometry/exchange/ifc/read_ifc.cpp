#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "core/base/machine.hpp"
#include "geometry/exchange/ifc/setting.hpp"
#include "slatwright/models.hpp"

namespace slatwright {
namespace {

using namespace exchange;
using machine::ChildProcess;

using nlohmann::json;

constexpr int most_crashes = 10;

/// The first line of one of IfcOpenShell's messages, without its "[error] [time]".
std::string gist(std::string message) {
    while (message.starts_with('[') && message.find("] ") != std::string::npos)
        message.erase(0, message.find("] ") + 2);
    message.resize(std::min({message.size(), message.find('\n'), message.find(". Product:"),
                             message.find(". Instance:"), std::size_t{200}}));
    while (message.ends_with('.') || message.ends_with(' ')) message.pop_back();
    return message;
}

bool is_sound(const Mesh& mesh) {
    const auto finite = [](Point3 point) { return std::isfinite(point.x + point.y + point.z); };
    const auto within = [&](const auto& triangle) { return std::ranges::max(triangle) < mesh.vertices.size(); };
    return !mesh.triangles.empty() && std::ranges::all_of(mesh.vertices, finite) &&
           std::ranges::all_of(mesh.triangles, within);
}

[[noreturn]] void refuse_ifc(const IfcReading& reading, const std::string& reason) {
    throw InputError(
        fmt::format("{} cannot be read as IFC: {}. Export it again, as IFC2X3 or IFC4.", reading.place, reason));
}

/// What became of one product.
struct Product {
    std::vector<Element> elements;  ///< Each has the script's key in place of its mesh.
    std::string ignored;            ///< Its class, if it was not needed.
    std::string skipped;
};

/// What the scripts have sent.
struct Harvest {
    std::map<std::size_t, Product> products;  ///< By number.
    std::map<std::size_t, Mesh> meshes;       ///< By the script's key.
    Warnings faults;                          ///< Of the file as a whole.
    json setting = json::object();

    /// In an order that does not depend on how the work was shared.
    Model model() && {
        Model model{.skipped = std::move(faults)};
        std::map<std::size_t, std::size_t> indices;
        std::map<std::string, std::size_t> ignored;
        for (auto& [number, product] : products) {
            if (!product.ignored.empty()) ++ignored[product.ignored];
            if (!product.skipped.empty()) model.skipped.push_back(product.skipped);
            for (Element& element : product.elements) {
                const auto [index, is_new] = indices.emplace(element.mesh, model.meshes.size());
                if (is_new) model.meshes.push_back(std::move(meshes.at(element.mesh)));
                element.mesh = index->second;
                model.elements.push_back(std::move(element));
            }
        }
        for (const auto& [kind, count] : ignored)
            model.skipped.push_back(fmt::format("{} {}: not needed, and so not read.", count, kind));
        read_setting(setting, model);
        return model;
    }
};

/// Gathers the records of every `step`th product, over as many runs of the script as it takes.
class Receiver {
public:
    enum class Run { never_started, crashed, done };

    Receiver(const IfcReading& reading, const Progress& progress, std::size_t first, std::size_t step)
        : reading_(reading), progress_(progress), next_product_(first), step_(step) {}

    /// None if no Python has IfcOpenShell.
    std::optional<Harvest> gather(const std::filesystem::path& path) && {
        for (const auto& python : reading_.pythons) {
            Run outcome = run(python, path);
            while (outcome == Run::crashed) outcome = run(python, path);
            if (outcome == Run::done) return std::move(harvest_);
        }
        return std::nullopt;
    }

private:
    Run run(const std::string& python, const std::filesystem::path& path) {
        // -E: PYTHONPATH could put the current folder's modules in place of IfcOpenShell.
        std::vector<std::string> arguments{python, "-E", reading_.script.string(), std::to_string(next_product_),
                                           std::to_string(step_)};
        arguments.insert(arguments.end(), reading_.ignored.begin(), reading_.ignored.end());
        ChildProcess script(arguments, path);
        product_.reset();
        bool started = false;
        for (std::string line; script.read_line(line);) {
            const json record = json::parse(line, nullptr, false);
            if (!record.is_object()) continue;
            const std::string kind = record.value("record", "");
            if (kind == "done") return Run::done;
            if (started) take(kind, record, script);
            started = started || kind == "ready";
        }
        if (!started) return Run::never_started;
        if (!product_ || ++crashes_ > most_crashes)
            refuse_ifc(reading_, "the IFC reader crashes on it or runs out of memory");
        skip("the IFC reader crashes or hangs on its shape");
        return Run::crashed;
    }

    void take(const std::string& kind, const json& record, ChildProcess& script) {
        if (kind == "product") {
            product_ = Element{.name = record.at("name"), .kind = record.at("kind"), .id = record.at("id")};
            next_product_ = record.at("number").get<std::size_t>() + step_;
            const double done = (record.at("number").get<double>() + 1) / record.at("count").get<double>();
            if (next_product_ % step_ == 0) progress_("Reading the model", done);
        } else if (kind == "mesh") {
            take_mesh(record, script);
        } else if (kind == "shapes") {
            take_shapes(record);
        } else if (kind == "ignored") {
            current().ignored = product_->kind;
        } else if (kind == "failed") {
            skip(fmt::format("its shape is faulty ({})", gist(record.at("reason"))));
        } else if (kind == "refused") {
            const std::string log = gist(record.at("log"));
            refuse_ifc(reading_, log.empty() ? gist(record.at("reason")) : log);
        } else if (kind == "parsed") {
            const std::string log = gist(record.at("log"));
            if (!log.empty()) harvest_.faults.push_back(fmt::format("Faulty lines of the file, first: {}.", log));
        } else if (kind == "unreadable") {
            harvest_.faults.push_back(fmt::format("The file's {}: faulty ({}).", record.at("what").get<std::string>(),
                                                  gist(record.at("reason"))));
        } else {
            harvest_.setting[kind].push_back(record);
        }
    }

    void take_mesh(const json& record, ChildProcess& script) {
        static_assert(sizeof(Point3) == 3 * sizeof(double));
        Mesh mesh;
        mesh.vertices.resize(record.at("vertices"));
        mesh.triangles.resize(record.at("triangles"));
        const bool whole = script.read(std::as_writable_bytes(std::span(mesh.vertices))) &&
                           script.read(std::as_writable_bytes(std::span(mesh.triangles)));
        if (whole && is_sound(mesh)) harvest_.meshes.try_emplace(record.at("key"), std::move(mesh));
    }

    void take_shapes(const json& record) {
        product_->whole = record.at("whole");
        for (const auto& shape : record.at("shapes")) {
            product_->mesh = shape.at(0);
            shape.at(1).get_to(product_->placement.rows);
            if (harvest_.meshes.contains(product_->mesh)) current().elements.push_back(*product_);
        }
        const bool needs_none =
            record.at("has_parts") || product_->kind == "IfcSite" || product_->kind == "IfcBuilding";
        if (current().elements.empty() && !needs_none) skip("it has no 3D shape");
    }

    Product& current() { return harvest_.products[next_product_ - step_]; }

    void skip(const std::string& reason) {
        current().skipped = fmt::format("{} \"{}\" ({}): {}.", product_->kind, product_->name, product_->id, reason);
    }

    const IfcReading& reading_;
    const Progress& progress_;
    Harvest harvest_;
    std::optional<Element> product_;  ///< The one that the script is working on.
    std::size_t next_product_;
    std::size_t step_;
    int crashes_ = 0;
};

/// Each script parses the whole file, which for a small one is all the work, and for a huge one all the memory.
std::size_t scripts_for(const std::filesystem::path& path) {
    constexpr std::uintmax_t megabyte = 1 << 20;
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown) + 1;
    const std::uintmax_t most = std::min<std::uintmax_t>(size / megabyte, 400 * megabyte / std::max(size, megabyte));
    return std::clamp<std::size_t>(most, 1, machine::thread_count());
}

}  // namespace

std::optional<Model> read_ifc(const std::filesystem::path& path, const IfcReading& reading, const Progress& progress) {
    progress("Reading the model", 0);
    try {
        std::vector<std::optional<Harvest>> shares(scripts_for(path));
        machine::share_out(shares.size(), [&](std::size_t i) {
            shares[i] = Receiver(reading, progress, i, shares.size()).gather(path);
        });
        if (std::ranges::any_of(shares, [](const auto& share) { return !share; })) return std::nullopt;
        Harvest& all = *shares.front();
        for (auto& share : std::span(shares).subspan(1)) {
            all.products.merge(share->products);
            all.meshes.merge(share->meshes);
        }
        return std::move(all).model();
    } catch (const json::exception&) {
        refuse_ifc(reading, "a value in it is not of the type that the schema gives");
    }
}

}  // namespace slatwright
