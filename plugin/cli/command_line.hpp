#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "plugin/cli/command.hpp"

namespace slatwright::cli {

inline constexpr std::string_view purpose =
    "Writes a text onto a facade as a screen of slats, and makes its models, drawings and reports.";

/// In the order of the help, each with the options that all commands share.
[[nodiscard]] std::vector<Command> all_commands();

struct Invocation {
    Command command;
    Arguments arguments;
};

/// None if it only had to print the help or the version. Throws InputError.
[[nodiscard]] std::optional<Invocation> parse_command_line(int argc, char** argv);

}  // namespace slatwright::cli
