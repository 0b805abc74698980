#pragma once

#include <string>
#include <string_view>

#include "plugin/project/survey/source.hpp"

namespace slatwright::keyless {

struct Decoding {
    Sequence sequence;  ///< The facades as they were found.
    Reading reading;
};

/// Reads a sequence, a schedule or a model of slats by `robust`, with nothing known of their design. A model's types
/// are told by their shapes, and `symbols` are not used. Throws InputError.
[[nodiscard]] Decoding decode_source(const survey::Source& source, std::string_view symbols, const std::string& place,
                                     Warnings& warnings, const Progress& progress);

/// Tags the corrections of `robust`, and says what it mended and what it lacks.
void give_account(Reading& reading, const std::vector<Facade>& facades, Warnings& warnings,
                  std::string_view how_to_add = ", each under a line such as \"# north\"");

}  // namespace slatwright::keyless
