#include <fmt/format.h>

#include <algorithm>

#include "plugin/documents/report/audit_report.hpp"
#include "plugin/jobs/editions.hpp"
#include "plugin/jobs/photographs/photographs.hpp"
#include "plugin/jobs/scans/scans.hpp"
#include "plugin/project/survey/source.hpp"
#include "plugin/project/time_stamp.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view measuring = "Measuring the slats";

std::string names_of(const std::vector<fs::path>& sources, bool with_folders) {
    std::vector<std::string> names;
    names.reserve(sources.size());
    for (const fs::path& source : sources) names.push_back(survey::place_of(with_folders ? source : source.filename()));
    return fmt::format("{}", fmt::join(names, " + "));
}

void check_request(const std::vector<fs::path>& sources, const AuditOptions& options) {
    if (sources.empty()) throw InputError("There is nothing to audit. Name a model or a survey.");
    if (options.project && options.key) {
        throw InputError("--project and --key are both given. The project alone tells all that the key does.");
    }
    if (!options.project && !options.key && !(options.facades.empty() && options.sheets.empty())) {
        throw InputError("--facade and --sheet need a design. Add --project PROJECT or --key KEY.");
    }
    for (const fs::path& source : sources) {
        if (!options.project && !options.key && (jobs::is_scan(source) || is_photograph(source))) {
            throw InputError(survey::place_of(source) +
                             " is read by holding it against the design. Add --project PROJECT or --key KEY.");
        }
    }
    const auto& [corners, parts, grids] = options.photographs;
    if (!(corners.empty() && parts.empty()) && std::ranges::none_of(sources, is_photograph))
        throw InputError("--corners and --part are for photographs, and no JPEG or PNG file is named.");
    for (auto source = sources.begin(); source != sources.end(); ++source) {
        std::error_code unknown;
        const auto is_same = [&](const fs::path& other) {
            return other == *source || fs::equivalent(other, *source, unknown);
        };
        if (std::any_of(sources.begin(), source, is_same))
            throw InputError(survey::place_of(*source) + " is named twice. Name each file once.");
    }
}

/// For each facade, whether it is to be audited.
std::vector<bool> chosen_facades(const Screen& design, const std::vector<std::string>& names) {
    std::vector<std::string> known;
    known.reserve(design.facades.size());
    for (const Facade& facade : design.facades) known.push_back(facade.name);
    std::vector<bool> chosen(known.size(), names.empty());
    for (const std::string& name : names) {
        auto found = std::ranges::find(known, composed(name));
        if (found == known.end()) found = std::ranges::find(known, caseless(name), caseless);
        if (found == known.end()) {
            throw InputError(
                fmt::format("--facade is \"{}\", but the design's facades are {}. Give the option once for each.", name,
                            fmt::join(known, ", ")));
        }
        chosen[found - known.begin()] = true;
    }
    return chosen;
}

/// A sequence need not list the facades that are not audited.
void fill_in(Sequence& typed, const Screen& design, const std::vector<bool>& chosen) {
    if (typed.size() >= chosen.size()) return;
    if (typed.size() == 1 && typed[0].name.empty() && std::ranges::count(chosen, true) == 1) {
        typed[0].name = design.facades[std::ranges::find(chosen, true) - chosen.begin()].name;
    }
    const Sequence blank = blank_of(design);
    for (std::size_t i = 0; i < blank.size(); ++i) {
        const auto name = [](const FacadeSequence& facade) { return caseless(facade.name); };
        if (chosen[i] || std::ranges::count(typed, name(blank[i]), name) > 0) continue;
        typed.insert(typed.begin() + static_cast<std::ptrdiff_t>(std::min(i, typed.size())), blank[i]);
    }
}

/// With a key alone, only the text tells of the types. `robust` reads past far more unseen slats than a twentieth.
void judge_broken_text(Audit& audit, const Key& key, const std::vector<std::size_t>& unseen) {
    if (!audit.reading || audit.reading->intact || audit.unseen.empty()) return;
    bool may_explain = key.matcher != Matcher::robust;
    for (std::size_t i = 0; i < unseen.size(); ++i)
        may_explain = may_explain || 20 * unseen[i] > audit.screen.facades[i].slat_count;
    if (may_explain) {
        audit.warnings.emplace_back(
            "No slat's type was checked: the text's checksum does not hold, which the unseen slats may explain. Audit "
            "with --project.");
    } else {
        audit.model_faults.push_back(fmt::format(
            "The slats do not spell the key's text, although {} were seen. Too many are wrong or missing, or they were "
            "read mirrored or from another facade.",
            report::share_seen(audit)));
    }
}

void add_remarks(Audit& audit, const Reference& reference) {
    const std::vector<std::size_t> unseen = report::unseen_by_facade(audit);
    if (!reference.has_types) {
        judge_broken_text(audit, *reference.key, unseen);
        audit.not_checked.emplace_back(
            "Which type belongs in which cell was not checked, except by the text's checksum, which leaves out the "
            "filler: a key does not know it. An audit with --project does.");
    }
    if (audit.alignment.moved) {
        audit.not_checked.emplace_back(
            "Where the screen stands as a whole was not checked: its slats were held against each other.");
    }
    for (std::size_t i = 0; i < unseen.size(); ++i) {
        const FacadeCoverage& facade = audit.coverage.facades[i];
        // Without the design's types an unseen slat counts as the narrowest, which proves no lack of shade.
        const bool is_known = reference.has_types || unseen[i] == 0;
        if (facade.slats == 0) {
            audit.notes.push_back(
                fmt::format("Facade {} has no slat at all. If it comes in another file, name that too, or limit the "
                            "audit with --facade.",
                            facade.name));
        } else if (!facade.reaches_min && is_known) {
            audit.warnings.push_back(fmt::format("Facade {} covers {}, which is under its min of {}.", facade.name,
                                                 percent(facade.coverage), percent(facade.min)));
        }
    }
}

Audit measure_files(const std::vector<fs::path>& sources, const Tolerance& tolerance, const Progress& progress) {
    std::optional<Model> model;
    for (const fs::path& source : sources) {
        if (survey::is_named_as_survey(source) && !is_model_file(source) && (source == "-" || fs::exists(source))) {
            throw InputError(survey::place_of(source) +
                             " is not a STEP or IFC model. A survey has no geometry of its own: to audit one, add "
                             "--project PROJECT or --key KEY.");
        }
        if (model) {
            survey::join(*model, read_model(source, progress));
        } else {
            model = read_model(source, progress);
        }
    }
    progress(measuring, 0);
    Audit audit = measure_model(*model, tolerance, names_of(sources, true));
    audit.warnings.insert(audit.warnings.begin(), model->skipped.begin(), model->skipped.end());
    return audit;
}

/// One run of the job.
class AuditJob {
public:
    AuditJob(const AuditOptions& options, const Progress& progress) : options_(options), progress_(progress) {
        if (options.key) {
            reference_ = read_key_file(*options.key, warnings_);
            reference_->layout.identity.time_stamp = project_file::time_stamp();
        }
        if (!options.project) return;
        const Project project = read_project(*options.project);
        warnings_ = project.warnings;
        Design designed = design(project, progress);
        if (options.folder)
            edition_of_ =
                jobs::Editions(project, project.issued ? design_for(project, *options.folder, progress) : designed);
        reference_ = KeyFile{std::move(designed.key), std::move(designed.screen)};
    }

    AuditOutcome run(const std::vector<fs::path>& sources) && {
        AuditOutcome outcome{reference_ ? compare(sources) : measure_files(sources, options_.tolerance, progress_)};
        Audit& audit = outcome.audit;
        audit.source = names_of(sources, false);
        audit.warnings.insert(audit.warnings.begin(), warnings_.begin(), warnings_.end());
        if (options_.folder) outcome.files = write_files(audit);
        return outcome;
    }

private:
    Audit compare(const std::vector<fs::path>& sources) {
        const Reference reference{reference_->layout, options_.project.has_value(), &reference_->key};
        const std::vector<bool> chosen = chosen_facades(reference.screen, options_.facades);
        Audit audit = limited_to(as_built(sources, reference, chosen), chosen);
        if (audit.is_scan || !audit.photographs.empty()) audit.standpoints = standpoints_for(audit, reference.screen);
        add_remarks(audit, reference);
        return audit;
    }

    Audit as_built(const std::vector<fs::path>& sources, const Reference& reference, const std::vector<bool>& chosen) {
        if (std::ranges::any_of(sources, is_photograph))
            return jobs::audit_photographs(sources, reference, options_, warnings_, progress_);
        if (std::ranges::any_of(sources, jobs::is_scan))
            return jobs::audit_scans(sources, reference, chosen, options_.tolerance, warnings_, progress_);
        auto built =
            survey::read_source(sources, alphabet_of(reference.screen.types), options_.sheets, warnings_, progress_);
        if (built.typed) fill_in(*built.typed, reference.screen, chosen);
        progress_(measuring, 0);
        return survey::audit_source(built, reference, options_.tolerance, names_of(sources, true), warnings_);
    }

    /// A key tells of no edition by itself, but the build that it lies in does.
    [[nodiscard]] std::function<std::string(const std::string&)> edition_of_key() const {
        std::string edition = "key";
        try {
            Warnings ignored;
            edition = jobs::edition_of_slats(reference_->key, read_build(options_.key->parent_path(), ignored));
        } catch (const InputError&) {
            edition += '-' + jobs::edition_of_slats(reference_->key, reference_->layout);
        }
        return [edition](const std::string& file) { return file.starts_with("audit") ? edition : ""; };
    }

    std::vector<std::string> write_files(Audit& audit) const {
        progress_("Writing the report", 0);
        OutputFolder folder(*options_.folder);
        folder.write("audit.json", audit_json(audit));
        folder.write("audit.csv", findings_csv(audit));
        folder.write("audit-coverage.csv", audit_coverage_csv(audit));
        folder.write("audit.bcf", audit_bcf(audit, reference_ ? &reference_->layout : nullptr));
        const bool is_whole = reference_ && audit.screen.facades.size() == reference_->layout.facades.size();
        folder.write("audit.html", [&](std::ostream& out) {
            write_html_report(out, {.screen = audit.screen,
                                    .coverage = audit.coverage,
                                    .key = is_whole ? &reference_->key : nullptr,
                                    .reading = audit.reading ? &*audit.reading : nullptr,
                                    .audit = &audit});
        });
        return folder.commit_each(options_.key ? edition_of_key() : edition_of_, audit.warnings,
                                  OutputFolder::Earlier::keep);
    }

    const AuditOptions& options_;
    const Progress& progress_;
    Warnings warnings_;
    std::optional<KeyFile> reference_;  ///< The screen and the key that the slats are held against.
    std::function<std::string(const std::string&)> edition_of_;
};

}  // namespace

AuditOutcome audit_files(const std::vector<fs::path>& sources, const AuditOptions& options, const Progress& progress) {
    check_request(sources, options);
    return AuditJob(options, progress).run(sources);
}

AuditOutcome audit_file(const fs::path& source, const AuditOptions& options, const Progress& progress) {
    return audit_files({source}, options, progress);
}

}  // namespace slatwright
