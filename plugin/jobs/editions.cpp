#include "plugin/jobs/editions.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "plugin/system/manifest.hpp"

namespace slatwright::jobs {
namespace {

std::string digest_of_text(const std::string& text) {
    std::istringstream content(text);
    return os::fingerprint(content);
}

std::string digest_of_file(const std::optional<std::filesystem::path>& path) {
    std::error_code unknown;
    if (!path || !std::filesystem::is_regular_file(*path, unknown)) return "+none";
    std::ifstream content(*path, std::ios::binary);
    return '+' + os::fingerprint(content);
}

}  // namespace

std::string edition_of_slats(const Key& key, const Screen& screen) {
    std::string text = format_key_file(key, screen);
    if (!screen.revisions.empty()) text.erase(text.rfind("\"revisions\":"));  // They hold the day of the build.
    return digest_of_text(text + format_sequence(sequence_of(screen)));
}

Editions::Editions(const Project& project, const Design& design, const std::optional<std::filesystem::path>& weather)
    : slats_(edition_of(design)), weather_(digest_of_file(project.weather)), light_(digest_of_file(project.host)) {
    auto settings = nlohmann::json::parse(project.settings_json, nullptr, false);
    if (!settings.is_object()) settings = nlohmann::json::object();
    for (const char* file : {"weather", "host", "reflectance"}) {
        if (settings["site"].is_object()) settings["site"].erase(file);
    }
    const auto digest = [](const nlohmann::json& tables) { return '+' + digest_of_text(tables.dump()); };
    site_ = digest({settings["site"].empty() ? nlohmann::json() : settings["site"], settings["neighbour"]});
    models_ = digest(settings["models"]);
    works_ = digest({settings["wind"], settings["fabrication"]});
    drawings_ = digest(settings["drawings"]) + (settings["revision"].is_null() ? "" : digest(settings["revision"]));
    nlohmann::json reflectances;
    for (const SlatType& type : project.plan.types) {
        if (type.reflectance != SlatType{}.reflectance) reflectances.push_back({type.name, type.reflectance});
    }
    if (project.plan.supports && project.plan.supports->system.reflectance)
        reflectances.push_back(*project.plan.supports->system.reflectance);
    if (!reflectances.is_null()) light_ += '-' + digest_of_text(reflectances.dump());
    if (weather) weather_ += digest_of_file(weather);
}

std::string Editions::operator()(const std::string& file) const {
    if (file.starts_with("key-")) return {};
    if (file.starts_with("sun")) return slats_ + site_ + light_ + weather_;
    if (file == "report.html") return slats_ + site_ + drawings_ + works_ + light_ + weather_;
    if (file.starts_with("model.")) return slats_ + site_ + drawings_ + models_;
    if (file.starts_with("drawings.") || file.starts_with("elevations/")) return slats_ + site_ + drawings_ + works_;
    if (file == "structure.json" || file == "parts.csv" || file == "cuts.csv" || file == "brackets.csv" ||
        file == "packing.csv")
        return slats_ + works_;
    return file.ends_with(".xlsx") ? slats_ + drawings_ + works_ : slats_;
}

}  // namespace slatwright::jobs
