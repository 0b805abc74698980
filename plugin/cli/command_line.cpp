#include "plugin/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "slatwright/base.hpp"

namespace slatwright::cli {
namespace {

std::string last_name(const Option& option) { return option.names.substr(option.names.rfind(',') + 1); }

void declare(CLI::App& app, const Option& option) {
    if (option.names.starts_with('-') && option.value.empty()) {
        app.add_flag(option.names)->description(option.help);
        return;
    }
    CLI::Option* declared = app.add_option(option.names)->description(option.help)->required(option.required);
    declared->type_name(option.value);
    if (option.list) declared->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args()->take_all();
    if (option.repeats) declared->take_all();
    if (!option.choices.empty() && !option.list) declared->transform(CLI::IsMember(option.choices, CLI::ignore_case));
}

Arguments arguments_of(const CLI::App& app, const Command& command) {
    std::map<std::string, std::vector<std::string>> values;
    for (const Option& option : command.options) {
        const CLI::Option* parsed = app.get_option(last_name(option));
        if (parsed->count() > 0) values[last_name(option)] = parsed->results();
    }
    return Arguments(std::move(values));
}

}  // namespace

std::vector<Command> all_commands() {
    std::vector<Command> commands{
        init_command(),  build_command(),  preview_command(), decode_command(),          code_command(),  sun_command(),
        audit_command(), import_command(), diff_command(),    install_freecad_command(), manual_command()};
    for (Command& command : commands) {
        command.options.push_back({"--json", "", "Print one JSON object in place of the summary, errors included"});
        command.options.push_back(
            {"--progress", "", "Report progress as lines on standard error, for another program"});
    }
    return commands;
}

std::optional<Invocation> parse_command_line(int argc, char** argv) {
    const std::vector<Command> commands = all_commands();
    CLI::App app(std::string(purpose), "slatwright");
    app.set_version_flag("--version", fmt::format("slatwright {}", version()));
    app.add_flag("--json")->group("");  // It may stand before the command too.
    app.require_subcommand(0, 1);
    for (const Command& command : commands) {
        CLI::App* subcommand = app.add_subcommand(command.name, command.help);
        for (const Option& option : command.options) declare(*subcommand, option);
    }
    std::vector<std::string> names;
    names.reserve(commands.size());
    for (const Command& command : commands) names.push_back(command.name);
    if (argc > 1 && argv[1][0] != '-' && std::ranges::find(names, argv[1]) == names.end()) {
        throw InputError(
            fmt::format("There is no command \"{}\". The commands are {}.", argv[1], fmt::join(names, ", ")));
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        throw InputError(fmt::format("{}. See `slatwright {}--help`.", error.what(),
                                     chosen.empty() ? "" : chosen[0]->get_name() + ' '));
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name))
            return Invocation{command, arguments_of(*app.get_subcommand(command.name), command)};
    }
    throw InputError(fmt::format("Give a command: {}. See `slatwright --help`.", fmt::join(names, ", ")));
}

}  // namespace slatwright::cli
