#pragma once

#include <optional>
#include <vector>

#include "core/robust/brief.hpp"
#include "core/robust/reader.hpp"

namespace slatwright::robust {

/// Searches, among the patterns of one facade that say the right bits and keep the limits, for a cheap one.
class FacadeWriter {
public:
    /// The slats that `frame` leaves out stay as `others` has them.
    FacadeWriter(const Brief& brief, std::size_t facade, const CodeFrame& frame, const Types& others);

    [[nodiscard]] const CodeFrame& frame() const { return frame_; }
    [[nodiscard]] std::size_t strand_count() const { return strands_.size(); }
    [[nodiscard]] std::size_t payload_at(std::size_t strand, int rate) const;

    /// The rate that a strand is likely to bear. It falls when a search has failed.
    [[nodiscard]] int highest_rate(std::size_t strand) const { return highest_rates_[strand]; }

    /// Puts the facade's slats into `types`. False, with `types` as they were, if no pattern was found.
    bool write(const std::vector<Load>& loads, Types& types);

private:
    /// For each cell of a strand its slat, or `gone`.
    using Slats = std::vector<std::uint32_t>;

    /// How one search weighs things. Later tries have a wider beam, and care less for anything but the limits.
    struct Effort {
        int tries = 0;
        Cost pull = 0;  ///< Towards the widest slat.
    };

    void estimate_rates();
    void give_way(std::size_t strand, int rate);
    [[nodiscard]] bool is_free(std::uint32_t slat) const;
    [[nodiscard]] Costs plain_costs(std::uint32_t slat) const;
    [[nodiscard]] Costs wished_costs(std::uint32_t slat, Effort effort, Cost noise, Random& random) const;
    [[nodiscard]] std::vector<std::vector<Cost>> freedoms() const;
    [[nodiscard]] std::optional<Types> search(std::size_t strand, const Load& load, Effort effort,
                                              Budget& budget) const;
    [[nodiscard]] std::optional<Types> write_strands(const std::vector<Load>& loads, Cost pull, bool may_give_way);
    [[nodiscard]] Micrometres width_of(const Types& own) const;

    const Brief& brief_;
    std::size_t facade_;
    matchers::FacadeSlats range_;
    CodeFrame frame_;
    std::vector<Slats> strands_;
    Types fixed_;  // For the facade's own slats.
    Budget budget_;
    std::vector<int> highest_rates_;
};

/// The slats keep the level's share of redundancy, and the other cells are all redundancy. It may exceed the most.
[[nodiscard]] int redundancy_for(std::int64_t slats, std::int64_t cells, Strength level);

/// All of a facade. Its redundancy is 0 if too many of its cells are empty.
[[nodiscard]] CodeFrame frame_of(const FacadeSequence& facade, Strength level);

}  // namespace slatwright::robust
