#include "geometry/exchange/step_reader/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace slatwright::step {
namespace {

std::string_view stripped(std::string_view text) {
    const auto is_blank = [](unsigned char byte) { return byte <= ' '; };
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

/// Hands over the members of a list in brackets. False if it is none.
template <class Take>
bool split_list(std::string_view list, const Take& take) {
    if (!list.starts_with('(')) return false;
    int depth = 0;
    for (std::size_t at = 0, start = 1; at < list.size(); ++at) {
        const char byte = list[at];
        if (byte > ',') continue;
        if (byte == '\'') at = std::min(list.find('\'', at + 1), list.size());
        depth += byte == '(' ? 1 : byte == ')' ? -1 : 0;
        if (depth > 1 || (depth == 1 && byte != ',')) continue;
        take(stripped(list.substr(start, at - start)));
        if (depth == 0) return at + 1 == list.size();
        start = at + 1;
    }
    return false;
}

}  // namespace

Records::Records(std::string& text) : text_(text) {
    places_.reserve(text.size() / 40);
    for (std::size_t at = 0, start = 0; at < text.size(); ++at) {
        const char byte = text[at];
        if (byte == '\'') {
            at = std::min(text.find('\'', at + 1), text.size());
        } else if (byte == '/' && text[at + 1] == '*') {
            const std::size_t end = text.find("*/", at + 2);
            if (end == std::string::npos) break;
            std::replace_if(&text[at], &text[end + 2], [](char inside) { return inside != '\n'; }, ' ');
        } else if (byte == ';') {
            add(start, at);
            start = at + 1;
        }
    }
    if (!std::ranges::is_sorted(places_, {}, &Place::number)) std::ranges::stable_sort(places_, {}, &Place::number);
}

void Records::add(std::size_t start, std::size_t end) {
    const std::string_view statement = stripped(text_.substr(start, end - start));
    const std::size_t equals = statement.find('=');
    if (!statement.starts_with('#') || equals == std::string_view::npos || end > UINT32_MAX) return;
    Place place{.start = static_cast<std::uint32_t>(statement.data() - text_.data()),
                .end = static_cast<std::uint32_t>(end)};
    place.body = place.start + static_cast<std::uint32_t>(equals) + 1;
    if (std::from_chars(&statement[1], &statement[equals], place.number).ec == std::errc{}) places_.push_back(place);
}

std::string_view Records::body_of(std::size_t index) const {
    return stripped(text_.substr(places_[index].body, places_[index].end - places_[index].body));
}

std::string_view Records::type_of(std::size_t index) const {
    const std::string_view body = body_of(index);
    return stripped(body.substr(0, body.find('(')));
}

Records::Record Records::at(std::size_t index) const {
    const std::string_view body = body_of(index);
    const std::size_t bracket = std::min(body.find('('), body.size());
    Record record{stripped(body.substr(0, bracket))};
    std::size_t count = 0;
    const auto take = [&](std::string_view parameter) {
        if (count < record.parameters.size()) record.parameters[count++] = parameter;
    };
    return split_list(body.substr(bracket), take) ? record : Record{};
}

std::optional<std::size_t> Records::index_of(std::string_view reference) const {
    std::uint32_t number = 0;
    if (!reference.starts_with('#') || places_.empty()) return std::nullopt;
    std::from_chars(reference.data() + 1, reference.data() + reference.size(), number);
    const std::size_t guess = number - places_.front().number;
    if (guess < places_.size() && places_[guess].number == number) return guess;
    const auto place = std::ranges::lower_bound(places_, number, {}, &Place::number);
    if (place == places_.end() || place->number != number) return std::nullopt;
    return place - places_.begin();
}

Records::Record Records::operator[](std::string_view reference) const {
    const auto index = index_of(reference);
    return index ? at(*index) : Record{};
}

/// Gives `mark` to all that the records `from` refer to, directly or not, short of the `stops`.
void Records::spread(std::vector<std::size_t> from, std::vector<bool>& marks, bool mark,
                     const std::vector<bool>& stops) const {
    while (!from.empty()) {
        const std::string_view body = body_of(from.back());
        from.pop_back();
        for (auto at = body.find('#'); at != std::string_view::npos; at = body.find('#', at + 1)) {
            const auto index = index_of(body.substr(at));
            if (!index || marks[*index] == mark || stops[*index]) continue;
            marks[*index] = mark;
            from.push_back(*index);
        }
    }
}

std::string Records::without(const std::vector<std::size_t>& items) const {
    std::vector<bool> is_item(count());
    for (const std::size_t item : items) is_item[item] = true;
    std::vector<bool> dropped(count());
    spread(items, dropped, true, is_item);
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < count(); ++index) {
        if (!dropped[index] && !is_item[index]) kept.push_back(index);
    }
    spread(std::move(kept), dropped, false, is_item);

    std::vector<std::uint32_t> changed;
    for (std::uint32_t index = 0; index < count(); ++index) {
        if (dropped[index] || is_item[index]) changed.push_back(index);
    }
    const auto start_of = [&](std::uint32_t index) { return places_[index].start; };
    if (!std::ranges::is_sorted(changed, {}, start_of)) std::ranges::sort(changed, {}, start_of);
    std::string text;
    std::size_t done = 0;
    for (const std::uint32_t index : changed) {
        const Place& place = places_[index];
        text += text_.substr(done, place.start - done);
        const std::string stand_in =
            is_item[index] ? fmt::format("#{}=POINT({});", place.number, at(index).parameters[0]) : "";
        text += stand_in;
        text.append(std::count(&text_[place.start], &text_[place.end], '\n') - std::ranges::count(stand_in, '\n'),
                    '\n');
        done = place.end + 1;
    }
    return text += text_.substr(done);
}

std::vector<std::string_view> members_of(std::string_view list) {
    std::vector<std::string_view> members;
    members.reserve(6);
    if (!split_list(list, [&](std::string_view member) { members.push_back(member); })) members.clear();
    return members;
}

}  // namespace slatwright::step
