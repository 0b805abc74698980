#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/matchers/canvas.hpp"
#include "core/matchers/letters.hpp"
#include "slatwright/message.hpp"

namespace slatwright::matchers {

/// A text on the canvas, before the filler, and what the key needs to know about it.
struct Writing {
    Types types;
    std::vector<Codeword> letters;
    std::vector<MatcherTable> tables;
    Ranking ranking;
    std::size_t text_slats = 0;
    std::size_t padding_bits = 0;
};

/// What the matchers that need a key have in common.
class TextWriter {
public:
    explicit TextWriter(Compression compression = Compression::huffman) : compression_(compression) {}
    TextWriter(const TextWriter&) = delete;
    TextWriter& operator=(const TextWriter&) = delete;
    virtual ~TextWriter() = default;

    [[nodiscard]] virtual std::size_t capacity_bits() const = 0;

    /// What the slats will say. Warns if that is not `text` itself.
    [[nodiscard]] virtual std::u32string spelled(std::u32string_view text, std::string_view /*place*/,
                                                 Warnings& /*warnings*/) {
        return std::u32string(text);
    }

    /// These two take a text as `spelled` returns it.
    [[nodiscard]] virtual std::size_t bits_for(std::u32string_view text) const { return compressed(text).bit_count(); }

    /// None if the text does not fit within the limits.
    [[nodiscard]] virtual std::optional<Writing> write(std::u32string_view text, const Progress& progress) = 0;

    /// From now on it keeps to the letters, model and tables of this key, or of none, where they serve.
    void follow(const Key* earlier) { earlier_ = earlier; }

    [[nodiscard]] int text_model(std::u32string_view text) const;

protected:
    [[nodiscard]] CompressedText compressed(std::u32string_view text) const;
    [[nodiscard]] const Key* earlier() const { return earlier_; }

private:
    Compression compression_;
    const Key* earlier_ = nullptr;
};

[[nodiscard]] std::unique_ptr<TextWriter> ccghc_writer(const Canvas& canvas, const CodeOptions& options);
[[nodiscard]] std::unique_ptr<TextWriter> paper_writer(const Canvas& canvas);
[[nodiscard]] std::unique_ptr<TextWriter> enumerative_writer(const Canvas& canvas, const CodeOptions& options);

inline constexpr std::string_view writing_stage = "Writing the text";

/// Why `writer` could not write `text`, and the ways out. A cut that it proposes has been tried.
[[nodiscard]] std::string refusal(std::u32string_view text, std::string_view place, TextWriter& writer,
                                  const Canvas& canvas, const CodeOptions& options);

}  // namespace slatwright::matchers
