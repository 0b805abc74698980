#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// Identifies some slats and their key.
[[nodiscard]] std::string edition_of_slats(const Key& key, const Screen& screen);

/// Tells for each file of an output folder what it depends on, as a digest: the slats, and the settings that show in
/// it.
class Editions {
public:
    /// `weather` is used in place of the project's.
    Editions(const Project& project, const Design& design, const std::optional<std::filesystem::path>& weather = {});

    [[nodiscard]] std::string operator()(const std::string& file) const;

private:
    std::string slats_;
    std::string site_;
    std::string models_;
    std::string drawings_;
    std::string works_;    ///< The wind and the fabrication.
    std::string weather_;  ///< It comes last, so that a study with another weather file agrees with the project.
    std::string light_;    ///< The host and the reflectances.
};

}  // namespace slatwright::jobs
