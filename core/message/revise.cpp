#include <fmt/core.h>

#include <algorithm>

#include "core/matchers/mending.hpp"
#include "core/message/encoder.hpp"
#include "core/message/origin.hpp"
#include "core/robust/planner.hpp"
#include "core/robust/revision.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace message {
namespace {

using matchers::Hold;
using matchers::unchosen;

/// On a facade that has gained or lost cells, `min` is worth so many changes.
constexpr std::size_t changes_for_min = 3;

void check_places(const Earlier& earlier, std::size_t slats) {
    const auto before = matchers::facade_starts(earlier.sequence).back();
    const auto is_lost = [&](std::uint32_t place) { return place != gone && place >= slats; };
    if (earlier.places.size() == before && std::ranges::none_of(earlier.places, is_lost)) return;
    throw InputError(fmt::format("The earlier design has {}, but {} for them among today's {}. Give each its own.",
                                 counted(before, "slat"), counted(earlier.places.size(), "place"), slats));
}

/// Whether a text that `earlier` has written needs no other code.
bool has_same_code(const Key& earlier, const Key& key, const CodeOptions& options) {
    if (!earlier.has_text || earlier.matcher != key.matcher || earlier.compression != key.compression) return false;
    if (key.matcher == Matcher::robust) return earlier.level == key.level;
    return key.matcher != Matcher::ccghc || !options.block_length || earlier.tables.empty() ||
           earlier.tables.front().block_length == *options.block_length;
}

class Reissue {
public:
    Reissue(const Earlier& earlier, const Sequence& laid, Encoder& encoder, const CodeOptions& options)
        : earlier_(earlier),
          encoder_(encoder),
          canvas_(encoder.canvas()),
          encoding_(encoder.encoding()),
          issued_(matchers::types_of(laid, encoding_.key.symbols)),
          reading_(decode(earlier.sequence, earlier.key)),
          has_code_(reading_.intact && has_same_code(earlier.key, encoding_.key, options)),
          has_text_(has_code_ && encoder.text() && utf8(*encoder.text()) == reading_.text) {}

    Encoding run(const Progress& progress) {
        const Types types = encoding_.key.matcher == Matcher::robust ? by_robust(progress)
                            : has_text_                              ? with_same_code()
                                                                     : around(encoder_.write(followed(), progress));
        tell_cost(types);
        return encoder_.finish(types, true);
    }

private:
    [[nodiscard]] const Key* followed() const { return has_code_ ? &earlier_.key : nullptr; }

    /// For each facade, how many changes its `min` is worth if the text stays.
    [[nodiscard]] std::vector<std::size_t> allowance() const {
        std::vector<std::size_t> allowance(canvas_.facades.size(), changes_for_min);
        const auto starts = matchers::facade_starts(earlier_.sequence);
        for (std::size_t facade = 0; facade + 1 < starts.size(); ++facade) {
            const auto places = std::span(earlier_.places).first(starts[facade + 1]).subspan(starts[facade]);
            if (places.empty() || std::ranges::count(places, gone) > 0) continue;
            const auto today = canvas_.facade_of[places.front()];
            if (canvas_.facades[today].size() == places.size()) allowance[today] = 0;
        }
        return allowance;
    }

    /// The issued slats, as far as the limits and these `fixed` ones allow. Those that carry text are the last to go.
    [[nodiscard]] Types kept(const Types& fixed, const std::vector<std::size_t>& allowance) const {
        std::vector<Hold> holds(canvas_.size(), Hold::loose);
        const auto end = reading_.spans.empty() ? 0 : std::ranges::max(reading_.spans, {}, &Span::last_slat).last_slat;
        for (std::size_t slat = 0; has_text_ && slat <= end; ++slat) {
            if (earlier_.places[slat] != gone) holds[earlier_.places[slat]] = Hold::firm;
        }
        Types types = issued_;
        for (std::size_t slat = 0; slat < types.size(); ++slat) {
            if (fixed[slat] == unchosen) continue;
            types[slat] = fixed[slat];
            holds[slat] = Hold::fixed;
        }
        return mended(types, holds, allowance, canvas_, encoding_.key.seed);
    }

    /// The issued slats as filler around a text that was written anew.
    [[nodiscard]] Types around(const Types& text) const {
        if (earlier_.key.matcher == Matcher::robust && earlier_.key.has_text) {
            encoding_.warnings.emplace_back(
                "The issued slats were written by matcher \"robust\". Where they are kept, a reader without a key may "
                "still find the earlier text.");
        }
        return kept(text, encoder_.text() ? std::vector(canvas_.facades.size(), canvas_.size()) : allowance());
    }

    Types with_same_code() {
        Types types = kept(Types(canvas_.size(), unchosen), allowance());
        const Sequence sequence = canvas_.filled_with(types);
        Key key = earlier_.key;
        key.symbols = encoding_.key.symbols;
        key.limits = encoding_.key.limits;
        key.origin.reset();
        const bool has_same_facades = !earlier_.key.origin && earlier_.sequence.size() == sequence.size();
        if (!has_same_facades || !decode(sequence, key).intact) key.origin = origin_after(earlier_, sequence);
        if (!spell_it_alone(sequence, key)) {
            encoding_.warnings.emplace_back(
                "The slats alone no longer spell the text. It reads whole with this build's key.json, which remembers "
                "what was taken out or put in.");
        }
        encoding_.key = std::move(key);
        return types;
    }

    Types by_robust(const Progress& progress) {
        robust::Brief& brief = encoder_.brief();
        if (!encoder_.text()) return around(brief.pinned);
        brief.issued = issued_;
        Types types = kept(brief.pinned, allowance());
        if (has_code_ && keep_pieces(earlier_, *encoder_.text(), brief, types, encoding_)) {
            encoding_.key.capacity_bits = robust::Planner(brief, encoding_.key.level).capacity_bits();
            return types;
        }
        types = encoder_.write(nullptr, progress);
        if (earlier_.key.matcher == Matcher::robust) erase_earlier_text(encoding_.key.frames, brief, types);
        return types;
    }

    void tell_cost(const Types& types) const {
        std::size_t issued = 0;
        std::size_t changed = 0;
        for (std::size_t slat = 0; slat < types.size(); ++slat) {
            issued += issued_[slat] != unchosen ? 1 : 0;
            changed += issued_[slat] != unchosen && issued_[slat] != types[slat] ? 1 : 0;
        }
        if (has_text_ ? changed <= changes_for_min : !encoder_.text()) return;
        encoding_.warnings.push_back(
            fmt::format("{} changes {} of the {} that were issued and still have a cell.",
                        has_text_ ? "Keeping the limits and the text" : "The change of text or code", grouped(changed),
                        counted(issued, "slat")));
    }

    const Earlier& earlier_;
    Encoder& encoder_;
    const matchers::Canvas& canvas_;
    Encoding& encoding_;
    Types issued_;
    Reading reading_;  // Of the earlier design.
    bool has_code_;    // It was written with the code that is asked for,
    bool has_text_;    // and says the text that is asked for.
};

}  // namespace
}  // namespace message

Encoding revise(const Earlier& earlier, const std::optional<Message>& message, const Sequence& laid,
                const std::vector<SlatSymbol>& symbols, const Limits& limits, const CodeOptions& options,
                const Progress& progress) {
    progress(matchers::writing_stage, 0);
    CodeOptions own = options;
    if (earlier.key.has_text) own.seed = earlier.key.seed;
    message::Encoder encoder(message, laid, symbols, limits, own);
    message::check_places(earlier, encoder.canvas().size());
    if (own.seed != options.seed) {
        encoder.encoding().warnings.push_back(fmt::format(
            "The seed is {}, but a revision keeps the issued slats, and so their seed {}.", options.seed, own.seed));
    }
    auto encoding = message::Reissue(earlier, laid, encoder, own).run(progress);
    progress(matchers::writing_stage, 1);
    return encoding;
}

}  // namespace slatwright
