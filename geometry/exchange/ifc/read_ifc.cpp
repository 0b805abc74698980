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

/// Gathers the script's records, over as many runs of it as it takes.
class Receiver {
public:
    enum class Run { never_started, crashed, done };

    Receiver(const IfcReading& reading, const Progress& progress) : reading_(reading), progress_(progress) {}

    Run run(const std::string& python, const std::filesystem::path& path) {
        // -E: PYTHONPATH could put the current folder's modules in place of IfcOpenShell.
        std::vector<std::string> arguments{python, "-E", reading_.script.string(), std::to_string(next_product_)};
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
        if (!product_ || ++crashes_ > most_crashes) refuse("IfcOpenShell crashes on it or runs out of memory");
        skip("IfcOpenShell crashes or hangs on its shape");
        return Run::crashed;
    }

    Model finish() {
        for (const auto& [kind, count] : ignored_) {
            model_.skipped.push_back(fmt::format("{} {}: not needed, and so not read.", count, kind));
        }
        read_setting(setting_, model_);
        return std::move(model_);
    }

    [[noreturn]] void refuse(const std::string& reason) const {
        throw InputError(
            fmt::format("{} cannot be read as IFC: {}. Export it again, as IFC2X3 or IFC4.", reading_.place, reason));
    }

private:
    void take(const std::string& kind, const json& record, ChildProcess& script) {
        if (kind == "product") {
            product_ = Element{.name = record.at("name"), .kind = record.at("kind"), .id = record.at("id")};
            next_product_ = record.at("number").get<std::size_t>() + 1;
            progress_("Reading the model", static_cast<double>(next_product_) / record.at("count").get<double>());
        } else if (kind == "mesh") {
            take_mesh(record, script);
        } else if (kind == "shapes") {
            take_shapes(record);
        } else if (kind == "ignored") {
            ++ignored_[product_->kind];
        } else if (kind == "failed") {
            skip(fmt::format("its shape is faulty ({})", gist(record.at("reason"))));
        } else if (kind == "refused") {
            const std::string log = gist(record.at("log"));
            refuse(log.empty() ? gist(record.at("reason")) : log);
        } else if (kind == "parsed") {
            const std::string log = gist(record.at("log"));
            if (!log.empty()) model_.skipped.push_back(fmt::format("Faulty lines of the file, first: {}.", log));
        } else if (kind == "unreadable") {
            model_.skipped.push_back(fmt::format("The file's {}: faulty ({}).", record.at("what").get<std::string>(),
                                                 gist(record.at("reason"))));
        } else {
            setting_[kind].push_back(record);
        }
    }

    void take_mesh(const json& record, ChildProcess& script) {
        static_assert(sizeof(Point3) == 3 * sizeof(double));
        Mesh mesh;
        mesh.vertices.resize(record.at("vertices"));
        mesh.triangles.resize(record.at("triangles"));
        const bool whole = script.read(std::as_writable_bytes(std::span(mesh.vertices))) &&
                           script.read(std::as_writable_bytes(std::span(mesh.triangles)));
        if (whole && is_sound(mesh) && meshes_.try_emplace(record.at("key"), model_.meshes.size()).second) {
            model_.meshes.push_back(std::move(mesh));
        }
    }

    void take_shapes(const json& record) {
        const std::size_t before = model_.elements.size();
        product_->whole = record.at("whole");
        for (const auto& shape : record.at("shapes")) {
            const auto mesh = meshes_.find(shape.at(0));
            if (mesh == meshes_.end()) continue;
            product_->mesh = mesh->second;
            shape.at(1).get_to(product_->placement.rows);
            model_.elements.push_back(*product_);
        }
        const bool needs_none =
            record.at("has_parts") || product_->kind == "IfcSite" || product_->kind == "IfcBuilding";
        if (model_.elements.size() == before && !needs_none) skip("it has no 3D shape");
    }

    void skip(const std::string& reason) {
        model_.skipped.push_back(
            fmt::format("{} \"{}\" ({}): {}.", product_->kind, product_->name, product_->id, reason));
    }

    const IfcReading& reading_;
    const Progress& progress_;
    Model model_;
    json setting_ = json::object();
    std::map<std::int64_t, std::size_t> meshes_;  ///< By the script's key.
    std::map<std::string, std::size_t> ignored_;  ///< Counts by class.
    std::optional<Element> product_;              ///< The one that the script is working on.
    std::size_t next_product_ = 0;
    int crashes_ = 0;
};

}  // namespace

std::optional<Model> read_ifc(const std::filesystem::path& path, const IfcReading& reading, const Progress& progress) {
    progress("Reading the model", 0);
    Receiver receiver(reading, progress);
    try {
        for (const auto& python : reading.pythons) {
            auto run = receiver.run(python, path);
            while (run == Receiver::Run::crashed) run = receiver.run(python, path);
            if (run == Receiver::Run::done) return receiver.finish();
        }
    } catch (const json::exception&) {
        receiver.refuse("a value in it is not of the type that the schema gives");
    }
    return std::nullopt;
}

}  // namespace slatwright
