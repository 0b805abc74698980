#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/core/error.hpp"

namespace slatwright {

/// Writes a set of files into a folder all or not at all. They are staged out of sight, and `commit` moves them into
/// place; without it the folder stays as it was. A second writer waits for the first. Failures throw SystemError.
class OutputFolder {
public:
    explicit OutputFolder(const std::filesystem::path& folder);
    ~OutputFolder();
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    /// `name` is relative, with '/' between folders, and never leaves the folder. These three are thread-safe.
    void write(const std::string& name, const std::function<void(std::ostream&)>& writer);
    void write(const std::string& name, std::string_view content);
    /// Where to write `name`, for a library that wants a path. The caller checks that it succeeded.
    [[nodiscard]] std::filesystem::path stage(const std::string& name);

    /// What becomes of the files of another edition. Either way there is a warning.
    enum class Earlier { remove, keep };

    /// Returns the files' names, sorted. `edition` identifies the design that they show. Files that an earlier commit
    /// wrote for another edition, and that nobody has changed since, are removed with a warning, so that two designs
    /// never mix in one folder. With no edition, nothing is removed or remembered.
    std::vector<std::string> commit(std::string_view edition, Warnings& warnings, Earlier earlier = Earlier::remove);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Writes one file whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view content);

/// For a program that is about to end on a signal: waits for a commit that is under way, then discards whatever is
/// staged. No folder can be committed afterwards.
void abandon_output_folders();

}  // namespace slatwright
