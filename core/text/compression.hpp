#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The frozen text models of docs/robust.md. Slats depend on every step of them, so they must never change.
/// Bits are '0's and '1's.
namespace slatwright::compression {

/// Single characters, any language, English, German.
inline constexpr int model_count = 4;

/// What the last two have learnt beforehand. The build makes these of the files in `priors`.
extern const std::string_view english_prior;
extern const std::string_view german_prior;

/// The one under which `text` is the shortest, going by its start.
[[nodiscard]] int best_model(std::u32string_view text);

/// Whatever bits follow these, they expand to `text`.
[[nodiscard]] std::string compressed(std::u32string_view text, int model);

/// How many characters from the start of `text` take at most `bits`.
[[nodiscard]] std::size_t fitting_characters(std::u32string_view text, int model, std::size_t bits);

struct Expansion {
    std::u32string text;
    std::vector<std::size_t> ends;  ///< For each character, the bits that the text takes up to there.
};

/// The first `length` characters; fewer if the bits end before them, or spell what is not UTF-8.
[[nodiscard]] Expansion expanded(std::string_view bits, int model, std::size_t length);

}  // namespace slatwright::compression
