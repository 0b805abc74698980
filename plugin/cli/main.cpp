#include <algorithm>
#include <iostream>
#include <span>

#include "plugin/cli/command_line.hpp"
#include "plugin/system/process.hpp"
#include "plugin/system/progress_display.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::cli {
namespace {

enum ExitCode { done = 0, done_with_findings = 1, refused = 2, system_failed = 3, interrupted = 130 };

Outcome run(const Invocation& invocation) {
    os::ProgressDisplay display(invocation.arguments.has("--progress"));
    return invocation.command.run(invocation.arguments,
                                  [&](std::string_view stage, double share) { display.report(stage, share); });
}

ExitCode print(Outcome outcome, bool as_json) {
    for (const std::string& warning : outcome.warnings) std::cerr << "warning: " << warning << '\n';
    if (as_json) add_member(outcome.json, "warnings", json_strings(outcome.warnings));
    if (!(std::cout << (as_json ? outcome.json : outcome.summary) << std::flush)) {
        throw SystemError("Cannot write to standard output. Check the disk that it goes to.");
    }
    return outcome.passed ? done : done_with_findings;
}

ExitCode fail(std::string_view message, ExitCode code, bool as_json) {
    std::cerr << "error: " << message << '\n';
    if (as_json) std::cout << R"({"error": )" << json_string(message) << R"(, "exit_code": )" << code << "}\n";
    return code;
}

ExitCode run_command_line(int argc, char** argv) {
    const bool as_json =
        std::ranges::any_of(std::span(argv, argc), [](std::string_view word) { return word == "--json"; });
    try {
        os::end_cleanly_on_signals();
        const auto invocation = parse_command_line(argc, argv);
        return invocation ? print(run(*invocation), as_json) : done;
    } catch (const os::Interrupted&) {
        return interrupted;
    } catch (const InputError& error) {
        return fail(error.what(), refused, as_json);
    } catch (const std::bad_alloc&) {
        return fail("Out of memory. Close other programs, or write fewer formats at once.", system_failed, as_json);
    } catch (const std::exception& error) {
        return fail(error.what(), system_failed, as_json);
    }
}

}  // namespace
}  // namespace slatwright::cli

int main(int argc, char** argv) { return slatwright::cli::run_command_line(argc, argv); }
