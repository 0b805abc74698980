#include "plugin/project/survey/source.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view measuring = "Measuring the slats";

/// The screen and the key that the slats are held against, if the options name any.
std::optional<KeyFile> read_reference(const AuditOptions& options, Warnings& warnings, const Progress& progress) {
    if (options.project && options.key) {
        throw InputError("--project and --key are both given. The project alone tells all that the key does.");
    }
    if (options.key) return read_key_file(*options.key, warnings);
    if (!options.project) return std::nullopt;
    const Project project = read_project(*options.project);
    warnings = project.warnings;
    Design designed = design(project, progress);
    return KeyFile{std::move(designed.key), std::move(designed.screen)};
}

Audit measure_file(const fs::path& source, const Tolerance& tolerance, Warnings& warnings, const Progress& progress) {
    if (survey::is_named_as_survey(source) && !is_model_file(source) && (source == "-" || fs::exists(source))) {
        throw InputError(survey::place_of(source) +
                         " is not a STEP or IFC model. A survey has no geometry of its own: to audit one, add "
                         "--project PROJECT or --key KEY.");
    }
    const Model model = read_model(source, progress);
    warnings.insert(warnings.end(), model.skipped.begin(), model.skipped.end());
    progress(measuring, 0);
    return measure_model(model, tolerance, source.string());
}

std::vector<std::string> write_files(const fs::path& path, Audit& audit, const Key* key) {
    OutputFolder folder(path);
    folder.write("audit.json", audit_json(audit));
    folder.write("audit.csv", findings_csv(audit));
    folder.write("audit-coverage.csv", audit_coverage_csv(audit));
    folder.write("audit.html", [&](std::ostream& out) {
        write_html_report(out, {.screen = audit.screen,
                                .coverage = audit.coverage,
                                .key = key,
                                .reading = audit.reading ? &*audit.reading : nullptr,
                                .audit = &audit});
    });
    return folder.commit({}, audit.warnings);
}

}  // namespace

AuditOutcome audit_file(const fs::path& source, const AuditOptions& options, const Progress& progress) {
    Warnings warnings;
    const std::optional<KeyFile> reference = read_reference(options, warnings, progress);
    AuditOutcome outcome;
    Audit& audit = outcome.audit;
    if (reference) {
        const auto built = survey::read_source(source, alphabet_of(reference->layout.types), warnings, progress);
        progress(measuring, 0);
        audit = survey::audit_source(built, {reference->layout, options.project.has_value(), &reference->key},
                                     options.tolerance, survey::place_of(source), warnings);
    } else {
        audit = measure_file(source, options.tolerance, warnings, progress);
    }
    audit.source = survey::place_of(source.filename());
    audit.warnings.insert(audit.warnings.begin(), warnings.begin(), warnings.end());
    if (options.folder) {
        progress("Writing the report", 0);
        outcome.files = write_files(*options.folder, audit, reference ? &reference->key : nullptr);
    }
    return outcome;
}

}  // namespace slatwright
