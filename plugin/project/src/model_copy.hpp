#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace slatwright {

/// A temporary file without a name, so that nothing is left behind however the program ends.
class ScratchFile {
public:
    ScratchFile();
    ~ScratchFile();
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;

    void append(std::string_view bytes) const;
    /// Opens it again, in this process only.
    [[nodiscard]] std::filesystem::path path() const;

private:
    int descriptor_ = -1;
};

/// Whether `path` is a zip archive with an IFC or STEP file in it.
[[nodiscard]] bool holds_a_model(const std::filesystem::path& path);

/// The one IFC file in a zip archive. Throws InputError if there is not exactly one, or if it is too large.
[[nodiscard]] std::unique_ptr<ScratchFile> unzipped_ifc(const std::filesystem::path& path);

/// A STEP or IFC file in the plain ASCII that its standard asks for, however an editor has saved it; nothing if it
/// is that already.
[[nodiscard]] std::unique_ptr<ScratchFile> ascii_copy(const std::filesystem::path& path);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const std::filesystem::path& path);

}  // namespace slatwright
