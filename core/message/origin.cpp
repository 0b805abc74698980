#include "core/message/origin.hpp"

#include <algorithm>
#include <numeric>

namespace slatwright::message {
namespace {

template <typename Cells, typename Visit>
void for_each_slat(Cells& sequence, Visit visit) {
    for (auto& facade : sequence) {
        for (auto& row : facade.rows) {
            for (auto& cell : row) {
                if (cell != empty_cell) visit(cell);
            }
        }
    }
}

Origin own_origin(const Earlier& earlier) {
    Origin origin{earlier.sequence, {}, earlier.key.symbols, earlier.key.limits};
    for_each_slat(origin.cells, [&](char& cell) {
        cell = unknown_slat;
        origin.places.push_back(origin.places.size());
    });
    return origin;
}

}  // namespace

std::string slats_of(const Sequence& sequence) {
    std::string slats;
    for_each_slat(sequence, [&](char cell) { slats += cell; });
    return slats;
}

Sequence restored(const Sequence& today, const Origin& origin) {
    const auto slats = slats_of(today);
    Sequence sequence = origin.cells;
    std::size_t next = 0;
    for_each_slat(sequence, [&](char& cell) {
        if (cell != unknown_slat) return;
        if (const auto place = origin.places.at(next++); place < slats.size()) cell = slats[place];
    });
    return sequence;
}

void move_spans(std::vector<Span>& spans, const Origin& origin, std::size_t slats) {
    const auto last = static_cast<std::uint32_t>(std::max<std::size_t>(slats, 1) - 1);
    std::vector<std::uint32_t> places;
    std::size_t next = 0;
    for_each_slat(origin.cells, [&](char cell) {
        places.push_back(cell == unknown_slat ? std::min(origin.places.at(next++), last)
                         : places.empty()     ? 0
                                              : places.back());
    });
    for (Span& span : spans) {
        const auto [low, high] = std::minmax(places.at(span.first_slat), places.at(span.last_slat));
        span = {low, high};
    }
}

Origin origin_after(const Earlier& earlier, const Sequence& today) {
    Origin origin = earlier.key.origin ? *earlier.key.origin : own_origin(earlier);
    const auto before = slats_of(earlier.sequence);
    const auto after = slats_of(today);
    const auto places = std::exchange(origin.places, {});
    std::size_t next = 0;
    for_each_slat(origin.cells, [&](char& cell) {
        if (cell != unknown_slat) return;
        const auto slat = places.at(next++);
        const auto place = slat < before.size() ? earlier.places[slat] : gone;
        if (place != gone && after[place] == before[slat]) {
            origin.places.push_back(place);
        } else {
            cell = slat < before.size() ? before[slat] : origin.symbols.front().symbol;
        }
    });
    return origin;
}

}  // namespace slatwright::message
