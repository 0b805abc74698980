#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "plugin/documents/drawing/picture/import_picture.hpp"
#include "plugin/jobs/import_account.hpp"
#include "plugin/jobs/imported_plan.hpp"
#include "plugin/jobs/imported_project.hpp"
#include "plugin/project/host_file.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

using namespace jobs;

namespace fs = std::filesystem;

void check_grid(const Grid& grid) {
    const auto check = [](std::string_view name, double value, double least, double most) {
        if (value >= least && value <= most) return;
        throw InputError(fmt::format("The {} is {:g}. It is in metres, and must lie between {:g} and {:g}.", name,
                                     value, least, most));
    };
    check("pitch", grid.pitch, 0.32, 10);
    check("slat height", grid.slat_height, 0.1, 20);
    check("offset", grid.offset, 0.15, 5);
}

void check_target(const fs::path& project, const fs::path& model, bool overwrite) {
    std::error_code error;
    if (fs::equivalent(project, model, error) || is_model_file(project) || is_plan(project) ||
        host_file::is_massing(project) || caseless(project.extension().string()) == ".3dm") {
        throw InputError(fmt::format("{} names a model. Give the project a name of its own, such as project.toml.",
                                     project.string()));
    }
    if (!overwrite && fs::exists(fs::symlink_status(project, error))) {
        throw InputError(
            fmt::format("{} already exists. Choose another name, or add --force to overwrite it.", project.string()));
    }
}

/// A sentence on the size of what was read, which gives a wrong unit away.
std::string size_of(const Model& model) {
    if (model.elements.empty()) return "Export the building with its geometry.";
    std::vector<Point2> plans;
    std::vector<Point2> heights;
    for (const auto& element : model.elements) {
        for (const auto vertex : model.meshes[element.mesh].vertices) {
            const Point3 point = element.placement(vertex);
            plans.push_back(in_plan(point));
            heights.push_back({0, point.z});
        }
        plans = corners(bounds(plans));
        heights = corners(bounds(heights));
    }
    const Point2 size = plans[2] - plans[0];
    return fmt::format("Its shapes take up {:.3g} x {:.3g} m and are {:.3g} m high: check its unit, and that Z is up.",
                       size.x, size.y, heights[2].y - heights[0].y);
}

[[noreturn]] void refuse_without_facades(const fs::path& file, const Model& model, const Envelope& envelope) {
    auto skipped = format_skipped(envelope.skipped, "  ");
    if (!skipped.empty()) {
        skipped.pop_back();
        skipped.insert(0, " Skipped:\n");
    }
    if (envelope.has_walls) {
        throw InputError(
            fmt::format("{} has no outer wall with room for a slat. {} Or give --ground, or a smaller --slat-height.{}",
                        file.string(), size_of(model), skipped));
    }
    throw InputError(
        fmt::format("{} has no walls, and no solids with vertical faces to stand for them. {} To measure a model of "
                    "slats, use `slatwright audit`.{}",
                    file.string(), size_of(model), skipped));
}

/// The id of the project that is about to be replaced: with it, the slats keep their GUIDs.
std::optional<std::string> id_in(const fs::path& project) {
    std::error_code error;
    if (!fs::is_regular_file(project, error)) return std::nullopt;
    try {
        return read_project(project).plan.identity.id;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Takes out of `model` the heights that no project may hold. They come from a wrong unit.
void drop_unearthly_heights(Model& model) {
    constexpr double highest = 9000;
    constexpr double lowest_land = -500;
    if (const double z = model.site.elevation; z < lowest_land || z > highest) {
        model.skipped.push_back(fmt::format("The site's elevation: {:g} m is not on Earth.", z));
        model.site.elevation = 0;
    }
    const auto is_unearthly = [](const Level& level) { return std::abs(level.elevation) > highest; };
    for (const auto& level : model.levels) {
        if (!is_unearthly(level)) continue;
        model.skipped.push_back(fmt::format("Storey \"{}\": {:g} m is not on Earth.", level.name, level.elevation));
    }
    std::erase_if(model.levels, is_unearthly);
}

Model read_building(const fs::path& file, const ImportOptions& options, Warnings& warnings, const Progress& progress) {
    if (is_plan(file)) return read_plan(file, options, warnings);
    if (host_file::is_massing(file)) return host_file::read_massing(file, warnings);
    return read_model(file, progress, classes_outside_envelope());
}

/// Its refusals are put in terms of the model, as the project file does not exist yet.
template <typename Work>
auto for_model(const fs::path& model, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{} gives no project that builds: {}", model.string(), error.what()));
    }
}

}  // namespace

std::string format_skipped(const std::vector<Skipped>& skipped, std::string_view indent, std::size_t shown) {
    std::string text;
    for (const auto& [reason, items] : skipped) {
        text += fmt::format("{}{} ({})\n", indent, reason, items.size());
        const auto count = items.size() > shown + 1 ? shown : items.size();
        for (std::size_t i = 0; i < count; ++i) text += fmt::format("{}  {}\n", indent, on_one_line(items[i]));
        if (count < items.size()) text += fmt::format("{}  and {} more\n", indent, items.size() - count);
    }
    return text;
}

Import import_model(const fs::path& model_file, const fs::path& project, const ImportOptions& options,
                    const Progress& progress) {
    std::error_code error;
    const bool is_folder = fs::is_directory(project, error) || !project.has_filename();
    const auto project_file = is_folder ? project / "project.toml" : project;
    check_grid(options.envelope.grid);
    check_target(project_file, model_file, options.overwrite);

    if (!is_plan(model_file) && (options.height || !options.layers.empty())) {
        throw InputError(fmt::format("--layer and --height are for a DXF plan, which {} is not. Leave them out.",
                                     model_file.string()));
    }
    Warnings of_reading;
    auto model = read_building(model_file, options, of_reading, progress);
    drop_unearthly_heights(model);
    auto envelope = for_model(model_file, [&] { return find_envelope(model, options.envelope, progress); });
    envelope.warnings.insert(envelope.warnings.begin(), of_reading.begin(), of_reading.end());
    if (!model.skipped.empty()) envelope.skipped.push_back({"not read from the file", model.skipped});
    if (envelope.facades.empty()) refuse_without_facades(model_file, model, envelope);

    const std::string stem = on_one_line(project_file.stem().string()) + ".import";
    if (fs::equivalent(model_file, project_file.parent_path() / (stem + ".obj"), error)) {
        throw InputError(fmt::format("{} would be replaced by this import. Give the project another name with -o.",
                                     model_file.string()));
    }
    const auto text = format_imported_project(model, envelope, model_file.filename().string(), stem + ".obj",
                                              id_in(project_file), options.envelope.fit_rows);
    Import result{.project_file = project_file,
                  .design = for_model(model_file, [&] { return design(parse_project(text, project_file), progress); }),
                  .ground = envelope.ground,
                  .skipped = envelope.skipped,
                  .warnings = envelope.warnings,
                  .picture = project_file.parent_path() / (stem + ".png"),
                  .host = project_file.parent_path() / (stem + ".obj")};
    std::ranges::copy(result.design.warnings, std::back_inserter(result.warnings));
    account_for_walls(result, envelope, options.envelope.fit_rows);

    progress("Drawing the picture", 0);
    OutputFolder folder(project_file.parent_path());
    check_target(project_file, model_file, options.overwrite);
    folder.write(project_file.filename().string(), text);
    folder.write(stem + ".obj", [&](std::ostream& out) { host_file::write_host(out, envelope.host); });
    folder.write(stem + ".png", [&](std::ostream& out) {
        drawing::write_import_picture(out, result.design.screen, envelope, shares_of(result));
    });
    folder.commit({}, result.warnings);
    return result;
}

}  // namespace slatwright
