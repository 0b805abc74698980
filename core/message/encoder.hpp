#pragma once

#include <optional>
#include <string>

#include "core/matchers/text_writer.hpp"
#include "core/robust/brief.hpp"

namespace slatwright::message {

using matchers::Types;

/// What `encode` and `revise` have in common: a message, checked, and the cells that it is to be written in.
class Encoder {
public:
    /// Throws InputError for sizes past the limits, and for options that do not go together.
    Encoder(const std::optional<Message>& message, const Sequence& blank, const std::vector<SlatSymbol>& symbols,
            const Limits& limits, const CodeOptions& options);

    [[nodiscard]] const matchers::Canvas& canvas() const { return canvas_; }
    [[nodiscard]] Encoding& encoding() { return encoding_; }

    /// What the slats will say.
    [[nodiscard]] const std::optional<std::u32string>& text() const { return text_; }

    /// Only for `robust`.
    [[nodiscard]] robust::Brief& brief() { return *brief_; }

    /// Puts what a reader needs into the key, and leaves the filler unchosen. It keeps to the code of `earlier` where
    /// that is given and serves. Throws InputError if the text does not fit.
    [[nodiscard]] Types write(const Key* earlier, const Progress& progress);

    /// Every slat must be chosen.
    [[nodiscard]] Encoding finish(const Types& types, bool is_revision = false);

private:
    [[nodiscard]] Types write_robustly(const Progress& progress);

    const CodeOptions& options_;
    std::string place_;
    std::u32string given_;
    codes::Target target_;
    matchers::Canvas canvas_;
    std::unique_ptr<matchers::TextWriter> writer_;
    std::optional<robust::Brief> brief_;
    std::optional<std::u32string> text_;
    Encoding encoding_;
};

}  // namespace slatwright::message
