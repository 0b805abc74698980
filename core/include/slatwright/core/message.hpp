#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/error.hpp"
#include "slatwright/core/key.hpp"
#include "slatwright/core/progress.hpp"

namespace slatwright {

struct Message {
    std::string text;   ///< UTF-8. `encode` composes it (NFC) and makes its line ends LF.
    std::string place;  ///< Names it in errors: "message.txt".
};

struct CodeOptions {
    Matcher matcher = Matcher::ccghc;
    std::optional<int> block_length = 3;  ///< None: the best one.
    std::uint64_t seed = 1;
};

struct Encoding {
    Sequence sequence;
    Key key;
    Warnings warnings;
};

/// Writes `message` into the cells of `blank` and fills the rest; without a message, all is filler.
/// Throws InputError if the message does not fit or the limits cannot be met. Only `Matcher::paper` returns a
/// sequence that may break a limit.
[[nodiscard]] Encoding encode(const std::optional<Message>& message, const Sequence& blank,
                              const std::vector<SlatSymbol>& symbols, const Limits& limits, const CodeOptions& options,
                              const Progress& progress = no_progress);

/// The slats that carry one character, by index in reading order, both ends included.
struct Span {
    std::uint32_t first_slat = 0;
    std::uint32_t last_slat = 0;
};

struct Reading {
    std::string text;               ///< UTF-8: as much as could be read.
    bool intact = true;             ///< The length and the checksum agree with the key.
    std::vector<Span> spans;        ///< One for each code point of `text`.
    std::size_t bits = 0;           ///< What the text takes.
    std::size_t capacity_bits = 0;  ///< What these facades hold with this matcher; for a ccGhc code, on average.
};

/// Reads the text back. Damaged slats never throw: they give a reading that is not intact.
[[nodiscard]] Reading decode(const Sequence& sequence, const Key& key);

/// The start of the text as a visitor would read it: blocks of slats to bits, and the same bits to letters.
struct ReadingSteps {
    std::vector<Codeword> blocks;  ///< None for `enumerative`, which cannot be read by hand.
    std::vector<Codeword> letters;
};

[[nodiscard]] ReadingSteps first_steps(const Sequence& sequence, const Key& key, std::size_t letters);

}  // namespace slatwright
