#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace slatwright {

/// A random UUID for a new project's `id`.
[[nodiscard]] std::string new_project_id();

/// Writes a commented `project.toml` and a `message.txt` into `folder`, and returns the names of what it wrote.
/// Keeps a message that is already there, and throws InputError if a project is.
std::vector<std::string> write_starter(const std::filesystem::path& folder);

}  // namespace slatwright
