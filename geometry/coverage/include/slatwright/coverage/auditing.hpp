#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "slatwright/coverage/audit.hpp"
#include "slatwright/layout/model.hpp"

namespace slatwright {

/// What slats are held against.
struct Reference {
    const Screen& screen;
    bool has_types = true;     ///< False for a key's layout, which tells where slats stand but not which.
    const Key* key = nullptr;  ///< To read the message with.
};

/// Finds the slats of `model` by their geometry alone, aligns them with the reference and compares them.
/// Throws InputError, naming `place`, if the model holds nothing like them.
[[nodiscard]] Audit audit_model(const Model& model, const Reference& reference, const Tolerance& tolerance,
                                std::string_view place);

/// Finds the facades, rows, pitch and types of whatever screens of vertical fins `model` holds, and their coverage.
/// Throws InputError, naming `place`, if it holds none.
[[nodiscard]] Audit measure_model(const Model& model, const Tolerance& tolerance, std::string_view place);

/// One slat of a site survey. Its row and column may lie beyond its facade's.
struct Sighting {
    std::size_t facade = 0;
    int row = 0;
    int column = 0;
    char symbol = unknown_slat;  ///< That of a type, or `unknown_slat` for a slat that could not be seen.
    std::optional<Point3> position;
    std::optional<double> rotation;
    std::optional<double> length;
    std::optional<double> angle;  ///< Of its profile against the wall.
};

/// The cells that are not empty of a sequence that has the screen's facades, rows and columns.
[[nodiscard]] std::vector<Sighting> sightings_of(const Sequence& sequence);

/// Compares a survey with the reference. A cell without a sighting has lost its slat.
[[nodiscard]] Audit audit_survey(const std::vector<Sighting>& sightings, const Reference& reference,
                                 const Tolerance& tolerance);

}  // namespace slatwright
