#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "core/base/machine.hpp"
#include "plugin/jobs/editions.hpp"
#include "plugin/jobs/formats.hpp"
#include "plugin/project/host_file.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using namespace jobs;

/// The lists take turns, so that the slowest formats start first.
std::vector<Format> all_formats(const HostShape* host = nullptr) {
    const std::vector<std::vector<Format>> lists{drawing_formats(), model_formats(), report_formats(host)};
    std::vector<Format> formats;
    for (std::size_t turn = 0; turn < std::ranges::max(lists, {}, &std::vector<Format>::size).size(); ++turn) {
        for (const auto& list : lists) {
            if (turn < list.size()) formats.push_back(list[turn]);
        }
    }
    return formats;
}

std::vector<Format> chosen_formats(const std::vector<std::string>& names, const HostShape* host) {
    const std::vector<std::string> known = format_names();
    for (const std::string& name : names) {
        if (std::ranges::find(known, name) != known.end()) continue;
        if (name == "3dm") {
            throw InputError(
                "The format 3dm is written by the Python package. Install its wheel and rhino3dm with pip, "
                "and run python -m slatwright in place of this program.");
        }
        throw InputError(fmt::format("There is no format \"{}\". Choose from {}.", name, fmt::join(known, ", ")));
    }
    std::vector<Format> formats = all_formats(host);
    std::erase_if(formats, [&](const Format& format) { return std::ranges::find(names, format.name) == names.end(); });
    return formats;
}

void write_formats(const std::vector<Format>& formats, const Project& project, const Design& design,
                   OutputFolder& folder, const Progress& progress) {
    std::atomic<int> done = 0;
    progress("Writing", 0);
    machine::share_out(formats.size(), [&](std::size_t index) {
        formats[index].write(project, design, folder);
        progress("Writing", ++done / static_cast<double>(formats.size()));
    });
}

/// The key in `folder`, if it reads a text.
std::optional<KeyFile> key_with_text(const std::filesystem::path& folder) {
    try {
        Warnings ignored;
        KeyFile file = read_key_file(folder / "key.json", ignored);
        return file.key.has_text ? std::optional(std::move(file)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// A key also belongs to issued slats of which some were changed, so that its checksum fails.
std::optional<KeyFile> key_that_fits(const Project& project, const std::filesystem::path& folder) {
    Warnings ignored;
    if (key_that_reads(project.issued->sequence, folder)) return read_key_file(folder / "key.json", ignored);
    std::optional<KeyFile> file = key_with_text(folder);
    if (!file || alphabet_of(file->layout.types) != alphabet_of(project.plan.types)) return std::nullopt;
    try {
        static_cast<void>(in_shape_of(blank_of(file->layout), project.issued->sequence, {}));
        return file;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Issued slats cannot make their key again, so one that their build replaces may be the only one.
void keep_only_key(Design& design, const std::filesystem::path& folder, OutputFolder& output) {
    const std::optional<KeyFile> earlier = key_with_text(folder);
    if (!earlier) return;
    const std::string text = format_key_file(earlier->key, earlier->layout);
    if (text == format_key_file(design.key, earlier->layout)) return;
    const std::string name = fmt::format("key-{}.json", edition_of_slats(earlier->key, earlier->layout));
    output.write(name, text);
    design.warnings.push_back(fmt::format(
        "The key.json in {} reads a text, but not from these slats. It is kept as {}.", folder.string(), name));
}

}  // namespace

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    for (const Format& format : all_formats()) names.push_back(format.name);
    std::ranges::sort(names);
    return names;
}

Design design_for(const Project& project, const std::filesystem::path& folder, const Progress& progress) {
    if (!project.issued || project.issued->key) return design(project, progress);
    Project with_key = project;
    if (const std::optional<KeyFile> file = key_that_fits(project, folder)) {
        with_key.issued->key = file->key;
        if (!file->layout.revisions.empty()) with_key.issued->revised_layout = file->layout;
    }
    return design(with_key, progress);
}

std::string edition_of(const Design& design) { return edition_of_slats(design.key, design.screen); }

Build build(const Project& project, const std::filesystem::path& folder, const std::vector<std::string>& formats,
            const Progress& progress) {
    return build_with(project, folder, formats, {}, progress);
}

Build jobs::build_with(const Project& project, const std::filesystem::path& folder,
                       const std::vector<std::string>& formats, const std::vector<Format>& further,
                       const Progress& progress) {
    std::error_code unknown;
    if (project.predecessor && std::filesystem::equivalent(project.predecessor->folder, folder, unknown)) {
        throw InputError(fmt::format(
            "{} holds the issued build that {} revises, which this one would replace. Choose another folder with -o.",
            folder.string(), project.place));
    }
    Warnings of_host;
    const auto host = std::ranges::count(formats, "html") > 0 ? host_file::host_of(project, of_host) : std::nullopt;
    std::vector<Format> writers = chosen_formats(formats, host ? &*host : nullptr);
    writers.insert(writers.end(), further.begin(), further.end());
    Build result{design_for(project, folder, progress)};
    Design& made = result.design;
    made.warnings.insert(made.warnings.end(), of_host.begin(), of_host.end());

    OutputFolder output(folder);
    if (project.issued) keep_only_key(made, folder, output);
    output.write("sequence.txt", format_sequence(sequence_of(made.screen)));
    output.write("key.json", format_key_file(made.key, made.screen));
    output.write("coverage.json", coverage_json(made.screen, made.coverage));
    if (made.screen.wind) output.write("structure.json", structure_json(made.screen));
    write_formats(writers, project, made, output, progress);
    result.files = output.commit_each(Editions(project, made), made.warnings);
    return result;
}

}  // namespace slatwright
