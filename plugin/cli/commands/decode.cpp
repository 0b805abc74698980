#include <nlohmann/json.hpp>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

std::string reading_json(const Reading& reading) {
    nlohmann::ordered_json json{{"text", reading.text}, {"intact", reading.intact}};
    if (reading.pieces == 0) return json.dump();
    json["pieces"] = reading.pieces;
    json["missing_pieces"] = reading.missing_pieces;
    auto& corrected = json["corrected"] = nlohmann::ordered_json::array();
    for (const Correction& slat : reading.corrections) {
        corrected.push_back({{"tag", slat.tag},
                             {"row", slat.row},
                             {"column", slat.column},
                             {"seen", std::string(1, slat.seen)},
                             {"meant", std::string(1, slat.meant)}});
    }
    return json.dump();
}

Outcome run_decode(const Arguments& arguments, const Progress& progress) {
    if (arguments.has("--key") && arguments.has("--symbols"))
        throw InputError("--symbols is given, but the key names the slats' symbols. Leave one of the two out.");
    Outcome outcome;
    const std::string source = arguments.text("SOURCE");
    const Reading reading =
        arguments.has("--key")
            ? decode_file(source, read_key_file(arguments.text("--key"), outcome.warnings), outcome.warnings, progress)
            : decode_file_without_key(source, arguments.text("--symbols", "lrm"), outcome.warnings, progress);
    outcome.summary = reading.text + "\n";
    outcome.json = reading_json(reading);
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
             {.names = "-k,--key", .value = "KEY", .help = "The key.json of the build; matcher robust needs none"},
             {.names = "--symbols",
              .value = "LETTERS",
              .help = "Without a key: the slats' letters from the narrowest to the widest (default lrm)"}},
            run_decode};
}

}  // namespace slatwright::cli
