#include <nlohmann/json.hpp>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

Outcome run_decode(const Arguments& arguments, const Progress& progress) {
    Outcome outcome;
    const KeyFile key = read_key_file(arguments.text("--key"), outcome.warnings);
    const Reading reading = decode_file(arguments.text("SOURCE"), key, outcome.warnings, progress);
    outcome.summary = reading.text + "\n";
    outcome.json = nlohmann::ordered_json{{"text", reading.text}, {"intact", reading.intact}}.dump();
    outcome.passed = reading.intact;
    return outcome;
}

}  // namespace

Command decode_command() {
    return {"decode",
            "Print the text that the slats spell",
            {{.names = "SOURCE",
              .help = "A sequence file, a schedule, a STEP or IFC model, or - for standard input",
              .required = true},
             {.names = "-k,--key", .value = "KEY", .help = "The key.json of the build", .required = true}},
            run_decode};
}

}  // namespace slatwright::cli
