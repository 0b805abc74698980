#include "core/matchers/mending.hpp"

#include <algorithm>
#include <numeric>

#include "core/matchers/filler.hpp"

namespace slatwright::matchers {
namespace {

class Mender {
public:
    Mender(const Types& types, const std::vector<Hold>& holds, const Canvas& canvas, std::uint64_t seed)
        : canvas_(canvas),
          holds_(holds),
          types_(filled(types, canvas, seed)),
          slack_(canvas),
          widths_(canvas.facade_widths(types_)),
          changes_(canvas.facades.size()),
          random_(generator(seed, Stream::mending)) {
        for (std::size_t slat = 0; slat < canvas.size(); ++slat)
            slack_.widen(slat, width_of(slat) - canvas.target.narrowest());
    }

    /// Slats that relieve several limits at once come first.
    void narrow() {
        const auto slats = by_gain(0, canvas_.size(), canvas_.target.narrowest());
        for (const std::size_t least_broken : {3, 2, 1}) {
            for (const auto slat : slats) {
                if (slack_.broken_limits(slat) >= least_broken) change(slat, widest_fitting(slat));
            }
        }
    }

    void widen(std::size_t facade, Micrometres floor, std::size_t allowance) {
        if (widths_[facade] >= floor) return;
        std::vector<std::pair<std::uint32_t, std::uint8_t>> before;
        const auto& range = canvas_.facades[facade];
        for (const auto slat : by_gain(range.first, range.end, canvas_.target.widest())) {
            if (widths_[facade] >= floor || changes_[facade] >= allowance) break;
            before.emplace_back(slat, types_[slat]);
            if (slack_.room(slat) > 0) change(slat, widest_fitting(slat));
        }
        if (widths_[facade] >= floor) return;
        for (const auto& [slat, type] : before) change(slat, type);
    }

    [[nodiscard]] Types types() && { return std::move(types_); }

private:
    [[nodiscard]] Micrometres width_of(std::size_t slat) const { return canvas_.width(types_[slat]); }

    /// The slats that may change, those first that are furthest from `width`.
    std::vector<std::uint32_t> by_gain(std::size_t first, std::size_t end, Micrometres width) {
        std::vector<std::uint32_t> slats(end - first);
        std::iota(slats.begin(), slats.end(), first);
        std::erase_if(slats,
                      [&](std::uint32_t slat) { return holds_[slat] == Hold::fixed || width_of(slat) == width; });
        random_.shuffle(slats);
        std::ranges::stable_sort(slats, {}, [&](std::uint32_t slat) {
            return std::pair(-std::abs(width_of(slat) - width) * canvas_.weight(slat), holds_[slat]);
        });
        return slats;
    }

    /// The widest type with which the slat's limits hold, or else the narrowest. Its own, if that is as wide.
    std::uint8_t widest_fitting(std::uint32_t slat) {
        const auto most = std::max(width_of(slat) + slack_.room(slat), canvas_.target.narrowest());
        const auto types = canvas_.target.symbols().size();
        const auto start = random_.below(types);
        auto best = width_of(slat) <= most ? types_[slat] : unchosen;
        for (std::size_t step = 0; step < types; ++step) {
            const auto type = static_cast<std::uint8_t>((start + step) % types);
            if (!canvas_.target.uses(type) || canvas_.width(type) > most) continue;
            if (best == unchosen || canvas_.width(type) > canvas_.width(best)) best = type;
        }
        return best;
    }

    void change(std::uint32_t slat, std::uint8_t type) {
        const auto gain = canvas_.width(type) - width_of(slat);
        slack_.widen(slat, gain);
        widths_[canvas_.facade_of[slat]] += gain * canvas_.weight(slat);
        changes_[canvas_.facade_of[slat]] += std::exchange(types_[slat], type) != type ? 1 : 0;
    }

    const Canvas& canvas_;
    const std::vector<Hold>& holds_;
    Types types_;
    Slack slack_;
    std::vector<Micrometres> widths_;  // For each facade, as are the changes.
    std::vector<std::size_t> changes_;
    Random random_;
};

}  // namespace

Types mended(const Types& types, const std::vector<Hold>& holds, const std::vector<std::size_t>& allowance,
             const Canvas& canvas, std::uint64_t seed) {
    Mender mender(types, holds, canvas, seed);
    mender.narrow();
    const auto goals = goals_of(canvas, seed);
    for (std::size_t facade = 0; facade < goals.size(); ++facade)
        mender.widen(facade, goals[facade].floor, allowance[facade]);
    return std::move(mender).types();
}

}  // namespace slatwright::matchers
