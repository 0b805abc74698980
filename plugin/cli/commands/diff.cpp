#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

Outcome run_diff(const Arguments& arguments, const Progress& progress) {
    Outcome outcome;
    const Revision revision = diff(arguments.text("OLD_DIR"), arguments.text("NEW_DIR"), outcome.warnings, progress);
    if (arguments.has("--json")) {
        outcome.json = revision_json(revision);
    } else {
        outcome.summary = revision_summary(revision);
    }
    return outcome;
}

}  // namespace

Command diff_command() {
    return {"diff",
            "List the slats that changed between two builds, and what to order, cancel and refit",
            {{.names = "OLD_DIR", .help = "The folder of the earlier build", .required = true},
             {.names = "NEW_DIR", .help = "The folder of the later build", .required = true}},
            run_diff};
}

}  // namespace slatwright::cli
