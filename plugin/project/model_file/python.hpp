/// The Python that reads the files for which we have no reader of our own.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright::model_file {

/// The interpreters to try, in order.
[[nodiscard]] std::vector<std::string> pythons();

/// One of our scripts, by its name in the data folder. Throws SystemError if it is not there.
[[nodiscard]] std::filesystem::path script_named(std::string_view name);

/// Throws the SystemError that says how to install the `packages` which `what` needs.
[[noreturn]] void ask_to_install(std::string_view what, std::string_view library, std::string_view packages);

}  // namespace slatwright::model_file
