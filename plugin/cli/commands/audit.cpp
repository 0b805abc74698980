#include <fmt/format.h>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::cli {
namespace {

/// Metres, unless it ends in mm or cm.
double length_of(const Arguments& arguments, const std::string& name, double otherwise) {
    if (!arguments.has(name)) return otherwise;
    std::string digits = arguments.text(name);
    const double divisor = digits.ends_with("mm") ? 1000 : digits.ends_with("cm") ? 100 : 1;
    if (digits.ends_with('m')) digits.resize(digits.size() - (divisor == 1 ? 1 : 2));
    digits.erase(digits.find_last_not_of(' ') + 1);
    const std::map<std::string, std::vector<std::string>> bare{{name, {digits}}};
    const double metres = *Arguments(bare).number(name) / divisor;
    if (metres < 0.0001 || metres >= 1) {
        throw InputError(
            fmt::format("{} is {}, but it must be at least 0.1 mm and below 1 m. Lengths are in metres: "
                        "write 0.02 or 20mm.",
                        name, arguments.text(name)));
    }
    return metres;
}

AuditOptions audit_options(const Arguments& arguments) {
    AuditOptions options;
    if (arguments.has("--project")) options.project = arguments.text("--project");
    if (arguments.has("--key")) options.key = arguments.text("--key");
    if (arguments.has("--output")) options.folder = arguments.text("--output");
    options.facades = arguments.each("--facade");
    options.sheets = arguments.each("--sheet");
    options.photographs = {arguments.each("--corners"), arguments.each("--part"), {}};
    Tolerance& tolerance = options.tolerance;
    tolerance.distance = length_of(arguments, "--tolerance", tolerance.distance);
    tolerance.profile = length_of(arguments, "--profile-tolerance", tolerance.profile);
    tolerance.angle = arguments.number("--angle-tolerance").value_or(tolerance.angle);
    if (tolerance.angle < 0.01 || tolerance.angle > 45) {
        throw InputError(fmt::format("--angle-tolerance is {}, but it must be from 0.01 to 45 degrees.",
                                     arguments.text("--angle-tolerance")));
    }
    return options;
}

Outcome run_audit(const Arguments& arguments, const Progress& progress) {
    const AuditOptions options = audit_options(arguments);
    const std::vector<std::string> sources = arguments.each("MODEL");
    const auto [audit, files] = audit_files({sources.begin(), sources.end()}, options, progress);
    Outcome outcome{audit_summary(audit), audit_json(audit), audit.warnings, passed(audit)};
    if (options.folder) {
        outcome.summary += fmt::format("\nWritten to {}: {}\n", options.folder->string(), fmt::join(files, ", "));
        add_member(outcome.json, "files", json_strings(files));
    }
    return outcome;
}

}  // namespace

Command audit_command() {
    return {"audit",
            "Measure the slats of a model, a survey, a scan or photographs, and hold them against the design",
            {{.names = "MODEL",
              .help = "STEP or IFC models; scans; photographs; or surveys: sequences, schedules, point files, or -",
              .required = true,
              .list = true},
             {"-p,--project", "PROJECT", "The design. Without it, the screens of a model are found and measured"},
             {"-k,--key", "KEY", "The key.json of the build, where the project is not at hand"},
             {"-o,--output", "DIR", "Write audit.json, audit.csv, audit-coverage.csv, audit.bcf and audit.html here"},
             {.names = "--facade",
              .value = "NAME",
              .help = "Audit this facade alone; give it once for each, or for each photograph",
              .repeats = true},
             {.names = "--corners",
              .value = "X,Y,X,Y,X,Y,X,Y",
              .help = "For each photograph: the outer ends of its corner slats, in pixels, clockwise from the top left",
              .repeats = true},
             {.names = "--part",
              .value = "TAG:TAG",
              .help = "For each photograph: its top left and bottom right slats, or all (default: all)",
              .repeats = true},
             {.names = "--sheet",
              .value = "NAME",
              .help = "The sheet of a workbook that holds the survey",
              .repeats = true},
             {"--tolerance", "METRES", "How far a slat may be out of place, length or plumb (default: 0.01, or 10mm)"},
             {"--angle-tolerance", "DEGREES", "How far it may be turned (default: 2)"},
             {"--profile-tolerance", "METRES", "How far its outline may stray from its type's (default: 0.002)"}},
            run_audit};
}

}  // namespace slatwright::cli
