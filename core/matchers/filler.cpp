#include "core/matchers/filler.hpp"

#include <algorithm>
#include <map>

namespace slatwright::matchers {
namespace {

using namespace codes;

/// Draws slats independently from the tilted target, then corrects the sums by redrawing slats at random places.
class Filler {
public:
    Filler(Types types, const Canvas& canvas, std::uint64_t seed)
        : canvas_(canvas),
          types_(std::move(types)),
          random_(generator(seed, Stream::filler)),
          slack_(canvas),
          free_weights_(canvas.facades.size()),
          given_widths_(canvas.facades.size()) {
        for (const auto& facade : canvas.facades) {
            const auto [entry, is_new] = shares_by_mean_.try_emplace(facade.aim.mean);
            if (is_new) entry->second = canvas.target.shares(canvas.target.tilt_for(facade.aim.mean));
            shares_.push_back(&entry->second);
            facade_limits_.push_back(total_width(facade.aim.max, facade.weight));
        }
        draw_all();
    }

    Types corrected() && {
        // Under a limit for the project, too, each facade keeps to its part.
        narrow([&](std::uint32_t slat) { return facade_slack(slat) < 0; });
        narrow([&](std::uint32_t slat) { return slack_.room(slat) < 0; });
        std::vector<Micrometres> floors;
        std::vector<Micrometres> lows;
        for (std::size_t facade = 0; facade < canvas_.facades.size(); ++facade) {
            const auto& aim = canvas_.facades[facade].aim;
            const auto slats = canvas_.facades[facade].weight;
            const auto floor = least_width(aim.floor, slats);
            const auto widest = width_with(facade, canvas_.target.widest() * picometres_per_micrometre);
            floors.push_back(floor <= widest ? floor : 0);
            lows.push_back(std::min(least_width(aim.low, slats),
                                    width_with(facade, aim.mean + filler_leeway(aim, canvas_.target))));
        }
        widen(floors, false);
        for (const auto& zone : canvas_.zones) widen_in_pairs(zone, floors);
        widen(lows, true);
        return std::move(types_);
    }

private:
    void draw_all() {
        for (std::uint32_t slat = 0; slat < types_.size(); ++slat) {
            is_free_.push_back(types_[slat] == unchosen);
            if (is_free_.back()) {
                types_[slat] = drawn(slat, canvas_.target.narrowest(), canvas_.target.widest());
                free_.push_back(slat);
                free_weights_[canvas_.facade_of[slat]] += canvas_.weight(slat);
            } else {
                given_widths_[canvas_.facade_of[slat]] += width_of(slat) * canvas_.weight(slat);
            }
            slack_.widen(slat, width_of(slat) - canvas_.target.narrowest());
        }
        widths_ = canvas_.facade_widths(types_);
        random_.shuffle(free_);
    }

    [[nodiscard]] Micrometres width_of(std::uint32_t slat) const { return canvas_.width(types_[slat]); }

    /// A facade's sum if its filler had this mean width.
    [[nodiscard]] Micrometres width_with(std::size_t facade, std::int64_t picometres) const {
        return given_widths_[facade] + total_width(picometres, free_weights_[facade]);
    }

    [[nodiscard]] Micrometres facade_slack(std::uint32_t slat) const {
        return facade_limits_[canvas_.facade_of[slat]] - widths_[canvas_.facade_of[slat]];
    }

    [[nodiscard]] bool is_below(std::uint32_t slat, const std::vector<Micrometres>& goals) const {
        return widths_[canvas_.facade_of[slat]] < goals[canvas_.facade_of[slat]];
    }

    /// A type with a width from `least` to `most`, by the shares on the slat's facade; `unchosen` if there is none.
    std::uint8_t drawn(std::uint32_t slat, Micrometres least, Micrometres most) {
        const auto& shares = *shares_[canvas_.facade_of[slat]];
        const auto chance = [&](std::uint8_t type) -> std::uint64_t {
            const bool fits = canvas_.target.uses(type) && canvas_.width(type) >= least && canvas_.width(type) <= most;
            return fits ? shares[type] + 1 : 0;
        };
        std::uint64_t total = 0;
        for (std::size_t type = 0; type < shares.size(); ++type) total += chance(type);
        if (total == 0) return unchosen;
        std::uint8_t type = 0;
        for (auto lot = random_.below(total); lot >= chance(type); ++type) lot -= chance(type);
        return type;
    }

    bool change(std::uint32_t slat, std::uint8_t type) {
        if (type == unchosen) return false;
        const auto gain = canvas_.width(type) - width_of(slat);
        slack_.widen(slat, gain);
        widths_[canvas_.facade_of[slat]] += gain * canvas_.weight(slat);
        types_[slat] = type;
        return true;
    }

    /// Each change moves a slat the same way, so there are at most as many rounds as types.
    template <typename Change>
    void until_settled(Change changed) {
        for (bool again = true; again;) {
            again = false;
            for (const auto slat : free_) again = changed(slat) || again;
        }
    }

    template <typename Predicate>
    void narrow(Predicate too_wide) {
        until_settled(
            [&](std::uint32_t slat) { return too_wide(slat) && change(slat, drawn(slat, 0, width_of(slat) - 1)); });
    }

    void widen(const std::vector<Micrometres>& goals, bool within_facade) {
        until_settled([&](std::uint32_t slat) {
            if (!is_below(slat, goals)) return false;
            auto room = slack_.room(slat);
            if (within_facade) room = std::min(room, facade_slack(slat) / canvas_.weight(slat));
            return change(slat, drawn(slat, width_of(slat) + 1, width_of(slat) + room));
        });
    }

    /// Where no wider slat fits any more, a wider and a narrower one together may still gain something.
    void widen_in_pairs(const Zone& zone, const std::vector<Micrometres>& goals) {
        constexpr std::size_t tries_a_slat = 4;
        constexpr std::size_t most_tries = 4096;
        for (std::size_t tries = std::min(tries_a_slat * zone.slats.size(), most_tries); tries > 0; --tries) {
            const auto first = zone.slats[random_.below(zone.slats.size())];
            if (!is_free_[first] || !is_below(first, goals)) continue;
            const auto second = zone.slats[random_.below(zone.slats.size())];
            if (is_free_[second] && second != first && count_alike(first, second)) widen_pair(first, second);
        }
    }

    /// For two slats of one zone.
    [[nodiscard]] bool count_alike(std::uint32_t first, std::uint32_t second) const {
        return canvas_.facade_of[first] == canvas_.facade_of[second] &&
               canvas_.weight(first) == canvas_.weight(second) && canvas_.windows_of(first).empty() &&
               canvas_.windows_of(second).empty();
    }

    void widen_pair(std::uint32_t first, std::uint32_t second) {
        const auto types = canvas_.target.symbols().size();
        const auto least = width_of(first) + width_of(second) + 1;
        const auto most = least - 1 + slack_.room(first);
        const auto start = random_.below(types);
        for (std::size_t step = 0; step < types; ++step) {
            const auto type = static_cast<std::uint8_t>((start + step) % types);
            if (!canvas_.target.uses(type)) continue;
            if (change(second, drawn(second, least - canvas_.width(type), most - canvas_.width(type)))) {
                change(first, type);
                return;
            }
        }
    }

    const Canvas& canvas_;
    Types types_;
    Random random_;
    std::vector<bool> is_free_;
    std::vector<std::uint32_t> free_;  // In the order in which they are corrected.
    Slack slack_;
    std::map<std::int64_t, std::vector<Fixed>> shares_by_mean_;

    // For each facade.
    std::vector<const std::vector<Fixed>*> shares_;
    std::vector<std::size_t> free_weights_;
    std::vector<Micrometres> given_widths_;
    std::vector<Micrometres> widths_;
    std::vector<Micrometres> facade_limits_;
};

}  // namespace

Types filled(Types types, const Canvas& canvas, std::uint64_t seed) {
    return Filler(std::move(types), canvas, seed).corrected();
}

std::vector<Goal> goals_of(const Canvas& canvas, std::uint64_t seed) {
    const auto widths = canvas.facade_widths(filled(Types(canvas.size(), unchosen), canvas, seed));
    std::vector<Goal> goals;
    for (const auto& facade : canvas.facades) {
        const auto reached = widths[goals.size()];
        const auto floor = least_width(facade.aim.floor, facade.weight);
        goals.push_back({floor <= reached ? floor : 0, std::min(least_width(facade.aim.low, facade.weight), reached)});
    }
    return goals;
}

std::int64_t filler_leeway(const Aim& aim, const Target& target) {
    const auto to_narrowest = aim.mean - target.narrowest() * picometres_per_micrometre;
    const auto to_widest = target.widest() * picometres_per_micrometre - aim.mean;
    return std::min(to_narrowest, to_widest) / 4;
}

}  // namespace slatwright::matchers
