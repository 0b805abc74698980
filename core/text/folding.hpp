#pragma once

#include <map>
#include <string>
#include <string_view>

#include "slatwright/base.hpp"

namespace slatwright::unicode {

/// Spells any text with the paper's 27 letters: a to z and the space.
class Folding {
public:
    /// Other letters are transliterated. Apostrophes and accents vanish, and anything else parts words like a space.
    /// A warning says what changed.
    [[nodiscard]] std::u32string folded(std::u32string_view text, std::string_view place, Warnings& warnings);

private:
    void learn(std::u32string_view text);

    std::map<char32_t, std::u32string> spellings_;  // Empty for what is no letter.
};

}  // namespace slatwright::unicode
