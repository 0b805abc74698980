/// This process in its surroundings: signals, its locale, and files that end with it.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace slatwright::os {

/// From now on, Ctrl-C and its kin discard half-written files before they end the program.
void end_cleanly_on_signals();

/// No `std::exception`, so that only `main` catches it.
struct Interrupted {};

/// Where there are no signals, asks the host whether to go on, and throws `Interrupted` if not.
void end_if_interrupted();

/// Runs `work` while printf writes a decimal point in this thread, whatever locale the host program has set.
void in_plain_locale(const std::function<void()>& work);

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

}  // namespace slatwright::os
