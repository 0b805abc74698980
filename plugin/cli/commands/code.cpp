#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

Outcome run_code(const Arguments& arguments, const Progress& progress) {
    CodeRequest request;
    if (arguments.has("--widths")) request.widths = arguments.numbers("--widths");
    request.target = arguments.numbers("--target");
    request.limit = arguments.number("--limit").value_or(request.limit);
    request.block_length = arguments.whole_number("--block-length");
    request.sweep = arguments.has("--sweep");
    const CodeStudy study = study_code(request, progress);
    return {code_summary(study), code_json(study)};
}

}  // namespace

Command code_command() {
    return {"code",
            "Print the ccGhc code for some widths and a limit, and how close it is to the optimum",
            {{"-k,--block-length", "K", "Slats in a block (default: 3)"},
             {"--limit", "METRES", "The largest mean width of a slat (default: 0.20625, which is 33 % of 0.625 m)"},
             {.names = "--widths",
              .value = "W,W,...",
              .help = "Of each slat type, or any other costs in the limit's unit (default: 0.18,0.18,0.31)",
              .list = true},
             {.names = "--target",
              .value = "T,T,...",
              .help = "A weight for each type; they need not add up to 1 (default: all alike)",
              .list = true},
             {"--sweep", "", "Compare every block length up to K, or without K those that \"auto\" considers"}},
            run_code};
}

}  // namespace slatwright::cli
