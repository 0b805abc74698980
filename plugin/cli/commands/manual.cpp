#include <fmt/format.h>

#include <map>

#include "plugin/cli/command_line.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

// The man page and the shells' completion, made from the commands that the parser itself is given.

namespace slatwright::cli {
namespace {

bool is_positional(const Option& option) { return !option.names.starts_with('-'); }

bool takes_folder(const Option& option) {
    return (is_positional(option) ? option.names : option.value).ends_with("DIR");
}

std::string replaced(std::string_view text, const std::map<char, std::string_view>& replacements) {
    std::string result;
    for (const char letter : text) {
        const auto found = replacements.find(letter);
        result += found == replacements.end() ? std::string_view(&letter, 1) : found->second;
    }
    return result;
}

std::string roff(std::string_view text) {
    return "\\&" + replaced(text, {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}});
}

/// `names`: one of the option's, or all.
std::string roff_usage(const Option& option, const std::string& names) {
    if (is_positional(option)) return fmt::format("\\fI{}\\fR", roff(names));
    const std::string flag = fmt::format("\\fB{}\\fR", roff(replaced(names, {{',', ", "}})));
    return option.value.empty() ? flag : fmt::format("{} \\fI{}\\fR", flag, roff(option.value));
}

std::string man_section(const Command& command) {
    std::string synopsis = fmt::format("\\fBslatwright {}\\fR", roff(command.name));
    std::string options;
    for (const Option& option : command.options) {
        const std::string usage = roff_usage(option, option.names.substr(0, option.names.find(',')));
        synopsis += option.required ? ' ' + usage : fmt::format(" [{}]", replaced(usage, {{' ', "\\ "}}));
        const auto choices = option.choices.empty() ? "" : fmt::format(": {}", fmt::join(option.choices, ", "));
        options += fmt::format(".TP\n{}\n{}.\n", roff_usage(option, option.names), roff(option.help + choices));
    }
    return fmt::format(".SS {}\n{}\n.PP\n{}.\n{}", roff(command.name), synopsis, roff(command.help), options);
}

constexpr std::string_view man_template = R"(.TH SLATWRIGHT 1 "" "Slatwright {}" "User Commands"
.nh
.ad l
.SH NAME
slatwright \- write a text onto a facade as a screen of slats
.SH SYNOPSIS
\fBslatwright\fR \fICOMMAND\fR [\fIARGUMENT\fR...]
.br
\fBslatwright\fR [\fICOMMAND\fR] \fB\-\-help\fR
.br
\fBslatwright \-\-version\fR
.SH DESCRIPTION
{}
Lengths are in metres and angles in degrees. Results go to standard output, progress and warnings to standard error.
.SH COMMANDS
{}.SH EXIT STATUS
.IP 0
Done.
.IP 1
Done, but a limit is broken, an audit has findings or a decoded text fails its checksum.
.IP 2
The input was refused, and nothing was written.
.IP 3
The system failed: a disk, a permission or a missing helper.
.SH ENVIRONMENT
.TP
.B SOURCE_DATE_EPOCH
The time stamp of all files, in seconds since 1970. With it, two builds give the same bytes.
.TP
.B SLATWRIGHT_PYTHON
The Python with IfcOpenShell that reads IFC files.
.SH FILES
Under the installation's prefix, such as \fI/usr\fR:
.TP
.I share/doc/slatwright
The manual, with the keys of the project file.
.TP
.I share/slatwright/samples
Projects to start from.
.SH EXAMPLE
.EX
slatwright build /usr/share/slatwright/samples/ict\-cubes \-o cubes
slatwright decode cubes/model.step \-\-key cubes/key.json
.EE
)";

std::string man_page(const std::vector<Command>& commands) {
    std::string sections;
    for (const Command& command : commands) sections += man_section(command);
    return fmt::format(man_template, version(), roff(purpose), sections);
}

constexpr std::string_view bash_template =
    R"(# Completion of slatwright for bash. Where it offers nothing, bash offers files.
_slatwright() {{
    local word=$2 previous=$3 options
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        mapfile -t COMPREPLY < <(compgen -W '{}--help --version' -- "$word")
        return
    fi
    case "${{COMP_WORDS[1]}} $previous" in
{}    esac
    case ${{COMP_WORDS[1]}} in
{}    esac
    if [[ $word == -* ]]; then mapfile -t COMPREPLY < <(compgen -W "$options--help" -- "$word"); fi
}}
complete -o default -F _slatwright slatwright
)";

std::string bash_completion(const std::vector<Command>& commands) {
    std::string names;
    std::string values;
    std::string options;
    for (const Command& command : commands) {
        names += command.name + ' ';
        std::string flags;
        for (const Option& option : command.options) {
            if (!is_positional(option)) flags += replaced(option.names, {{',', " "}}) + ' ';
            if (option.choices.empty()) continue;
            const std::string before = is_positional(option) ? command.name : option.names;
            const std::string separator = fmt::format("' | '{} ", command.name);
            values += fmt::format("    '{} {}') mapfile -t COMPREPLY < <(compgen -W '{}' -- \"$word\") ;;\n",
                                  command.name, replaced(before, {{',', separator}}), fmt::join(option.choices, " "));
        }
        options += fmt::format("    {}) options='{}' ;;\n", command.name, flags);
    }
    return fmt::format(bash_template, names, values, options);
}

/// For a description between single quotes.
std::string zsh_text(std::string_view text) {
    return replaced(text, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}, {':', "\\:"}, {'\\', "\\\\"}});
}

/// One specification for `_arguments`.
std::string zsh_argument(const Option& option) {
    std::string action = takes_folder(option) ? "_files -/" : "_files";
    if (!option.choices.empty()) action = fmt::format("({})", fmt::join(option.choices, " "));
    if (is_positional(option)) return fmt::format("':{}:{}'", zsh_text(option.help), action);
    const bool has_several = option.names.find(',') != std::string::npos;
    return fmt::format("{}'[{}]{}'", has_several ? '{' + option.names + '}' : option.names, zsh_text(option.help),
                       option.value.empty() ? "" : fmt::format(":{}:{}", zsh_text(option.value), action));
}

constexpr std::string_view zsh_template = R"(#compdef slatwright
if ((CURRENT == 2)); then
    local -a names=({}
    )
    _describe command names
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)";

std::string zsh_completion(const std::vector<Command>& commands) {
    std::string names;
    std::string cases;
    for (const Command& command : commands) {
        names += fmt::format("\n        '{}:{}'", command.name, zsh_text(command.help));
        cases += command.name + ") _arguments '--help[Print the help]'";
        for (const Option& option : command.options) cases += " \\\n    " + zsh_argument(option);
        cases += " ;;\n";
    }
    return fmt::format(zsh_template, names, cases);
}

Outcome run_manual(const Arguments& arguments, const Progress& /*progress*/) {
    const std::map<std::string, std::string (*)(const std::vector<Command>&)> writers{
        {"man", man_page}, {"bash", bash_completion}, {"zsh", zsh_completion}};
    const std::string text = writers.at(arguments.text("KIND"))(all_commands());
    return {text, fmt::format("{{\"text\": {}}}\n", json_string(text))};
}

}  // namespace

Command manual_command() {
    return {"manual",
            "Print the man page, or the completion script for a shell",
            {{"KIND", "", "What to print", true, {"man", "bash", "zsh"}}},
            run_manual};
}

}  // namespace slatwright::cli
