#include <fmt/format.h>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::cli {

Command init_command() {
    return {"init",
            "Write a commented starter project",
            {{"DIR", "", "The folder to write to. Default: the current one"}},
            [](const Arguments& arguments, const Progress&) -> Outcome {
                const std::filesystem::path folder = arguments.text("DIR", ".");
                const auto files = write_starter(folder);
                const std::string project = (folder / "project.toml").string();
                return {fmt::format("Written to {}: {}\nEdit them, then run: slatwright build \"{}\" -o out\n",
                                    folder.string(), fmt::join(files, ", "), project),
                        fmt::format(R"({{"project": {}, "files": {}}})", json_string(project), json_strings(files))};
            }};
}

}  // namespace slatwright::cli
