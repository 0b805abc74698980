#include "plugin/project/model_file/python.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "slatwright/base.hpp"
#include "slatwright/project.hpp"

namespace slatwright::model_file {
namespace {

constexpr std::string_view own_venv = ".local/share/slatwright/venv";

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace

std::vector<std::string> pythons() {
    if (const auto chosen = environment("SLATWRIGHT_PYTHON"); !chosen.empty()) return {chosen};
    std::vector<std::string> found{program_path().parent_path().parent_path() / "venv/bin/python"};
    if (const std::filesystem::path home = environment("HOME"); !home.empty())
        found.push_back(home / own_venv / "bin/python");
    // The Python package names the Python that it runs in, where its extras are.
    if (auto own = environment("SLATWRIGHT_PACKAGE_PYTHON"); !own.empty()) found.push_back(std::move(own));
    found.emplace_back("python3");
    return found;
}

std::filesystem::path script_named(std::string_view name) {
    auto script = data_folder() / name;
    if (!std::filesystem::exists(script))
        throw SystemError(fmt::format("{} is missing. Install Slatwright again.", script.string()));
    return script;
}

void ask_to_install(std::string_view what, std::string_view library, std::string_view packages) {
    const auto chosen = environment("SLATWRIGHT_PYTHON");
    const auto cause = chosen.empty()
                           ? "no Python here has it"
                           : fmt::format("SLATWRIGHT_PYTHON names {}, which does not have it. Unset that", chosen);
    throw SystemError(
        fmt::format("Reading {0} needs {1}, and {2}. Install it (on Debian, after python3-venv) with:\n"
                    "    python3 -m venv ~/{3} && ~/{3}/bin/pip install {4}",
                    what, library, cause, own_venv, packages));
}

}  // namespace slatwright::model_file
