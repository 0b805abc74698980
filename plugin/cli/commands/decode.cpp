#include <fmt/core.h>

#include <algorithm>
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

Reading read_photographs(const Arguments& arguments, Warnings& warnings, const Progress& progress) {
    if (arguments.has("--symbols"))
        throw InputError("--symbols is given, but the slats of a photograph are told by their shapes. Leave it out.");
    const std::vector<std::string> sources = arguments.each("SOURCE");
    std::optional<KeyFile> key;
    if (arguments.has("--key")) key = read_key_file(arguments.text("--key"), warnings);
    return decode_photographs({sources.begin(), sources.end()}, arguments.each("--facade"),
                              {arguments.each("--corners"), arguments.each("--part"), arguments.each("--grid")},
                              key ? &*key : nullptr, warnings, progress);
}

Reading read_slats(const Arguments& arguments, Warnings& warnings, const Progress& progress) {
    const std::vector<std::string> sources = arguments.each("SOURCE");
    if (std::ranges::any_of(sources, is_photograph)) return read_photographs(arguments, warnings, progress);
    if (sources.size() > 1) {
        throw InputError(fmt::format("{} and {} are both named, but only photographs are read together. Name one file.",
                                     sources[0], sources[1]));
    }
    for (const std::string option : {"--corners", "--facade", "--grid", "--part"}) {
        if (arguments.has(option))
            throw InputError(option + " is for photographs, and no JPEG or PNG file is named. Leave it out.");
    }
    const std::string source = arguments.text("SOURCE");
    return arguments.has("--key")
               ? decode_file(source, read_key_file(arguments.text("--key"), warnings), warnings, progress)
               : decode_file_without_key(source, arguments.text("--symbols", "lrm"), warnings, progress);
}

Outcome run_decode(const Arguments& arguments, const Progress& progress) {
    if (arguments.has("--key") && arguments.has("--symbols"))
        throw InputError("--symbols is given, but the key names the slats' symbols. Leave one of the two out.");
    Outcome outcome;
    const Reading reading = read_slats(arguments, outcome.warnings, progress);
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
              .help = "A sequence file, a schedule, a STEP or IFC model, - for standard input, or photographs",
              .required = true,
              .list = true},
             {.names = "-k,--key", .value = "KEY", .help = "The key.json of the build; matcher robust needs none"},
             {.names = "--symbols",
              .value = "LETTERS",
              .help = "Without a key: the slats' letters from the narrowest to the widest (default lrm)"},
             {.names = "--corners",
              .value = "X,Y,X,Y,X,Y,X,Y",
              .help = "For each photograph: the outer ends of its corner slats, in pixels, clockwise from the top left",
              .repeats = true},
             {.names = "--facade",
              .value = "NAME",
              .help = "For each photograph: the facade that it shows",
              .repeats = true},
             {.names = "--grid",
              .value = "COLUMNSxROWS",
              .help = "For each photograph, without a key: the size of its facade of standard slats",
              .repeats = true},
             {.names = "--part",
              .value = "TAG:TAG",
              .help = "For each photograph: its top left and bottom right slats, or all (default: all)",
              .repeats = true}},
            run_decode};
}

}  // namespace slatwright::cli
