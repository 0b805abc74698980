#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/robust/facade_writer.hpp"

namespace slatwright::robust {

/// For each strand of a facade.
using Loads = std::vector<Load>;

/// `piece` on a strand, with room for errata; at rate 0 if it does not fit.
[[nodiscard]] Load load_of(const Piece& piece, const FacadeWriter& facade, std::size_t strand);

/// All of `text` on one facade: on each of its strands, or else split among them. None if it does not fit.
[[nodiscard]] std::optional<Loads> whole_on(const FacadeWriter& facade, std::u32string_view text);

[[nodiscard]] bool carries(const Loads& loads);

/// Shares a text out among the facades, and writes it.
class Planner {
public:
    Planner(const Brief& brief, Strength level);

    /// The sum of the strands' payloads.
    [[nodiscard]] std::size_t capacity_bits() const;

    /// Going by the strands' highest rates.
    [[nodiscard]] bool fits(std::u32string_view text) const;

    /// Chooses all slats, and gives each facade's frame. None if `text` does not fit.
    [[nodiscard]] std::optional<std::vector<CodeFrame>> write(std::optional<std::u32string_view> text, Types& types,
                                                              const Progress& progress);

private:
    /// Whole on each facade that holds it, and split among the others. None if it would stand nowhere in full.
    [[nodiscard]] std::optional<std::vector<Loads>> plan(std::u32string_view text) const;

    std::vector<FacadeWriter> facades_;
};

/// Why `text` could not be written, and the ways out. Each has been tried.
[[nodiscard]] std::string refusal(std::u32string_view text, std::string_view place, const Brief& brief, Strength level);

}  // namespace slatwright::robust
