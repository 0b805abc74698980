#include "core/robust/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/matchers/text_writer.hpp"
#include "core/text/compression.hpp"
#include "core/text/unicode.hpp"

namespace slatwright::robust {
namespace {

/// Enough to correct one letter of up to two bytes. A quarter of what is left over is added, up to the most.
constexpr std::size_t least_errata_bits = 32;
constexpr std::size_t most_errata_bits = 128;

/// A strand with less for the text is not worth a piece.
constexpr std::size_t least_text_bits = 24;

/// The text is shared out anew after each failure.
constexpr int most_plans = 6;

struct Carrier {
    const FacadeWriter* facade = nullptr;
    std::size_t strand = 0;
    Load* load = nullptr;

    [[nodiscard]] std::size_t payload() const { return facade->payload_at(strand, facade->highest_rate(strand)); }
};

void add_carriers(const FacadeWriter& facade, Loads& loads, std::vector<Carrier>& carriers) {
    loads.assign(facade.strand_count(), {});
    for (std::size_t strand = 0; strand < loads.size(); ++strand) carriers.push_back({&facade, strand, &loads[strand]});
}

void keep_useful(std::vector<Carrier>& carriers) {
    const auto least = heading_bits(carriers.size() + 1) + least_errata_bits + least_text_bits;
    std::erase_if(carriers, [&](const Carrier& carrier) { return carrier.payload() < least; });
    carriers.resize(std::min(carriers.size(), most_pieces));
}

/// The lengths of the pieces when each carrier is filled to so many 256ths. They may not reach the text's end.
std::vector<std::size_t> cut(std::u32string_view text, int model, const std::vector<Carrier>& carriers,
                             std::size_t fill) {
    const auto taken = heading_bits(carriers.size()) + least_errata_bits;
    std::vector<std::size_t> lengths;
    for (const Carrier& carrier : carriers) {
        const auto bits = (carrier.payload() - taken) * fill / 256;
        lengths.push_back(compression::fitting_characters(text.substr(0, longest_piece), model, bits));
        text.remove_prefix(lengths.back());
    }
    return lengths;
}

std::size_t sum_of(const std::vector<std::size_t>& lengths) { return std::reduce(lengths.begin(), lengths.end()); }

/// Fills all carriers to the same share. False if the text does not fit.
bool split(std::u32string_view text, int model, std::vector<Carrier> carriers) {
    keep_useful(carriers);
    std::size_t fill = 256;
    if (carriers.empty() || sum_of(cut(text, model, carriers, fill)) < text.size()) return false;
    for (std::size_t step = 128; step > 0; step /= 2) {
        if (sum_of(cut(text, model, carriers, fill - step)) == text.size()) fill -= step;
    }
    const auto lengths = cut(text, model, carriers, fill);
    auto marked = utf8(text);
    for (const auto length : lengths) marked += ' ' + std::to_string(length);
    const auto mark = carriers.size() == 1 ? 0 : unicode::crc32(marked) % (1U << mark_bits);
    for (std::size_t number = 0; number < carriers.size(); ++number) {
        Piece piece{number, carriers.size(), mark, model, std::u32string(text.substr(0, lengths[number]))};
        text.remove_prefix(lengths[number]);
        *carriers[number].load = load_of(piece, *carriers[number].facade, carriers[number].strand);
    }
    return true;
}

/// A text, with what is needed again and again to place it.
struct Placing {
    explicit Placing(std::u32string_view whole)
        : text(whole), model(compression::best_model(text)), bits(compression::compressed(text, model).size()) {}

    [[nodiscard]] std::optional<Loads> whole_on(const FacadeWriter& facade) const {
        Loads loads;
        std::vector<Carrier> carriers;
        add_carriers(facade, loads, carriers);
        std::size_t payloads = 0;
        bool is_on_each = !carriers.empty() && text.size() <= longest_piece;
        for (const Carrier& carrier : carriers) {
            payloads += carrier.payload();
            is_on_each = is_on_each && heading_bits(1) + bits + least_errata_bits <= carrier.payload();
        }
        if (!is_on_each) return bits < payloads && split(text, model, carriers) ? std::optional(loads) : std::nullopt;
        for (const Carrier& carrier : carriers)
            *carrier.load = load_of({.model = model, .written = std::u32string(text)}, facade, carrier.strand);
        return loads;
    }

    std::u32string_view text;
    int model;
    std::size_t bits;
};

bool can_write(std::u32string_view text, const Brief& brief, Strength level) {
    Types types = brief.pinned;
    return Planner(brief, level).write(text, types, no_progress).has_value();
}

/// How many characters from its start can be written.
std::size_t fitting_start(std::u32string_view text, const Brief& brief, Strength level) {
    const Planner planner(brief, level);
    std::size_t fits = 0;
    for (std::size_t too_long = text.size(); too_long - fits > 1;) {
        const std::size_t middle = std::min(fits + (too_long - fits) / 2, 2 * fits + 1024);
        (planner.fits(text.substr(0, middle)) ? fits : too_long) = middle;
    }
    for (const std::size_t percent : {100, 95, 85, 70, 50, 25}) {
        if (can_write(text.substr(0, fits * percent / 100), brief, level)) return fits * percent / 100;
    }
    return 0;
}

}  // namespace

bool carries(const Loads& loads) {
    return std::ranges::any_of(loads, [](const Load& load) { return load.rate > 0; });
}

Load load_of(const Piece& piece, const FacadeWriter& facade, std::size_t strand) {
    const auto most = facade.payload_at(strand, facade.highest_rate(strand));
    const auto least = bits_of(piece) + least_errata_bits;
    if (least > most || piece.written.size() > longest_piece) return {};
    const auto bits = least + std::min((most - least) / 4, most_errata_bits - least_errata_bits);
    Load load{1, piece};
    while (facade.payload_at(strand, load.rate) < bits) ++load.rate;
    return load;
}

std::optional<Loads> whole_on(const FacadeWriter& facade, std::u32string_view text) {
    return Placing(text).whole_on(facade);
}

Planner::Planner(const Brief& brief, Strength level) {
    for (const FacadeSequence& facade : brief.canvas.blank)
        facades_.emplace_back(brief, facades_.size(), frame_of(facade, level), brief.pinned);
}

std::size_t Planner::capacity_bits() const {
    std::size_t bits = 0;
    for (const FacadeWriter& facade : facades_) {
        for (std::size_t strand = 0; strand < facade.strand_count(); ++strand)
            bits += Carrier{&facade, strand}.payload();
    }
    return bits;
}

bool Planner::fits(std::u32string_view text) const {
    const Placing placing(text);
    std::vector<Loads> loads(facades_.size());
    std::vector<Carrier> carriers;
    for (std::size_t facade = 0; facade < facades_.size(); ++facade) {
        if (placing.whole_on(facades_[facade])) return true;
        add_carriers(facades_[facade], loads[facade], carriers);
    }
    keep_useful(carriers);
    return !carriers.empty() && sum_of(cut(text, placing.model, carriers, 256)) == text.size();
}

std::optional<std::vector<Loads>> Planner::plan(std::u32string_view text) const {
    const Placing placing(text);
    std::vector<Loads> loads(facades_.size());
    std::vector<Carrier> others;
    for (std::size_t facade = 0; facade < facades_.size(); ++facade) {
        if (auto whole = placing.whole_on(facades_[facade])) {
            loads[facade] = *std::move(whole);
        } else {
            add_carriers(facades_[facade], loads[facade], others);
        }
    }
    split(text, placing.model, others);
    return std::ranges::any_of(loads, carries) ? std::optional(loads) : std::nullopt;
}

std::optional<std::vector<CodeFrame>> Planner::write(std::optional<std::u32string_view> text, Types& types,
                                                     const Progress& progress) {
    std::vector<std::optional<Loads>> written(facades_.size());
    for (int plans = 0; plans < most_plans; ++plans) {
        auto loads = text ? plan(*text) : std::vector<Loads>(facades_.size());
        if (!loads) return std::nullopt;
        std::vector<CodeFrame> frames(facades_.size());
        for (std::size_t facade = 0; facade < facades_.size(); ++facade) {
            progress(matchers::writing_stage, static_cast<double>(facade) / static_cast<double>(facades_.size()));
            Loads& own = (*loads)[facade];
            own.resize(facades_[facade].strand_count());
            if (carries(own)) frames[facade] = facades_[facade].frame();
            if (written[facade] != own)
                written[facade] = facades_[facade].write(own, types) ? std::optional(own) : std::nullopt;
        }
        if (std::ranges::count(written, std::optional<Loads>()) == 0) return frames;
    }
    return std::nullopt;
}

std::string refusal(std::u32string_view text, std::string_view place, const Brief& brief, Strength level) {
    const auto bits = Placing(text).bits;
    const auto fits = fitting_start(text, brief, level);
    const auto needs =
        fmt::format("{} needs {}, but at level {} these facades hold", place, counted(bits, "bit"), name_of(level));
    auto message = fits == 0
                       ? fmt::format(
                             "{} none of it: a facade needs some 120 slats with a choice of type. Add slats, raise "
                             "the limit, or use matcher = \"enumerative\".",
                             needs)
                       : fmt::format("{} about {} of text. Cut some {}.", needs,
                                     grouped(static_cast<std::int64_t>(Placing(text.substr(0, fits)).bits)),
                                     counted(text.size() - fits, "character"));
    for (int lower = static_cast<int>(level) - 1; lower >= 0; --lower) {
        const auto other = static_cast<Strength>(lower);
        if (bits > Planner(brief, other).capacity_bits() || !can_write(text, brief, other)) continue;
        return fmt::format("{} With level = \"{}\" the whole text fits.", message, name_of(other));
    }
    return level == Strength::low ? message : message + " No lower level holds it all.";
}

}  // namespace slatwright::robust
