#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/base.hpp"

namespace slatwright::cli {

struct Option {
    std::string names;  ///< "-o,--output", or "PROJECT" for a positional argument.
    std::string value;  ///< "DIR". Empty for a flag or a positional argument.
    std::string help;
    bool required = false;
    std::vector<std::string> choices;  ///< Empty: any value.
    bool list = false;                 ///< Takes several values, apart by commas or spaces.
    bool repeats = false;              ///< May be given several times, with one whole value each.
};

/// What was typed, by an option's last name: "--output", "PROJECT". Bad values throw InputError.
class Arguments {
public:
    explicit Arguments(std::map<std::string, std::vector<std::string>> values) : values_(std::move(values)) {}

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
    [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = {}) const;
    [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
    /// Each value as it was typed.
    [[nodiscard]] std::vector<std::string> each(const std::string& name) const;
    [[nodiscard]] std::vector<double> numbers(const std::string& name) const;
    [[nodiscard]] std::optional<double> number(const std::string& name) const;
    [[nodiscard]] std::optional<int> whole_number(const std::string& name) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Outcome {
    std::string summary;  ///< For standard output, with its last newline.
    std::string json;     ///< One object, printed instead with `--json`; `warnings` is added to it.
    Warnings warnings;    ///< For standard error.
    bool passed = true;   ///< False: exit code 1.
};

/// Every command also takes `--json` and `--progress`.
struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::function<Outcome(const Arguments&, const Progress&)> run;
};

Command init_command();
Command build_command();
Command preview_command();
Command decode_command();
Command code_command();
Command sun_command();
Command audit_command();
Command import_command();
Command diff_command();
Command install_freecad_command();
Command manual_command();

}  // namespace slatwright::cli
