#include <cmath>

#include "cases.hpp"
#include "core/robust/format.hpp"
#include "core/robust/piece.hpp"
#include "core/text/compression.hpp"

namespace slatwright::cases {
namespace {

/// Up to 8 types, openings, slats of three lengths, a window, and any zones.
Site random_robust_site(Random& random) {
    Site site(1 + random.below(2), 9 + random.below(3), 24 + random.below(6), static_cast<Per>(random.below(4)));
    site.options = {.matcher = Matcher::robust, .seed = random.next(), .level = static_cast<Strength>(random.below(3))};
    site.symbols = {{'a', 120'000}};
    for (auto more = 1 + random.below(7); more > 0; --more)
        site.symbols.push_back(
            {static_cast<char>('a' + more), 140'000 + static_cast<Micrometres>(random.below(200'000))});
    for (std::size_t row = 6; row < 9; ++row) site.blank[0].rows[row].replace(random.below(5), 7, 7, empty_cell);
    const auto slats = slats_of(site.blank).size();
    for (std::size_t slat = 0; slat < slats; ++slat) {
        const auto length = static_cast<std::int64_t>(2 + random.below(3));
        site.limits.slats.push_back({length, length * percent(33)});
    }
    SumLimit& window = site.limits.windows.emplace_back();
    for (std::uint32_t slat = 30; slat < 70; ++slat) {
        window.slats.push_back(slat);
        window.weights.push_back(1 + slat % 2);
    }
    window.max_width = 60 * 190'000;
    return site;
}

}  // namespace

TEST_CASE("robust keeps every limit, and each facade reads alone with no key") {
    Random random(14);
    for (int round = 0; round < 5; ++round) {
        const Site site = random_robust_site(random);
        const auto [sequence, key, warnings] = site.write("the sun");
        CAPTURE(round);
        CHECK(keeps_limits(sequence, site));
        for (const auto& facade : sequence)
            CHECK(decode_without_key({facade}, robust_symbols(site.symbols)).text == "the sun");
        const Reading reading = decode(sequence, parse_key(format_key(key), "key.json"));
        CHECK((reading.intact && reading.corrections.empty() && reading.spans.size() == 7));
    }
}

TEST_CASE("a facade of the ICT Cubes carries 530 bits at level M, and looks random when it is full or nearly empty") {
    const Site site = Site(1).with(Matcher::robust);
    for (const std::string& text : {shannon + ". " + english.substr(0, 20), std::string("a")}) {
        const auto [sequence, key, warnings] = site.write(text);
        CHECK(key.capacity_bits >= 530);
        CHECK(warnings.empty());
        CHECK(keeps_limits(sequence, site));
        CHECK(site.width_of(slats_of(sequence)) >= total_width(percent(32), 533));
        CHECK(measure_pattern(sequence, site.symbols).looks_random);
    }
}

TEST_CASE("robust follows the types' weights") {
    Site site = Site(1).with(Matcher::robust);
    site.symbols[0].weight = 3;
    const auto shares = measure_pattern(site.write("left").sequence, site.symbols).shares;
    CHECK(shares[0] / shares[1] == Approx(3).margin(0.8));
}

TEST_CASE("robust keeps pins wherever they are") {
    Random random(8);
    for (int round = 0; round < 5; ++round) {
        Site site = Site(1, 10, 40).with(Matcher::robust);
        auto& pins = site.options.guides.emplace_back(Guide{0, site.blank[0].rows}).pins;
        for (const auto cell : robust::first_cells({0, 0, 10, 40}, round)) pins[cell / 40][cell % 40] = 'l';
        for (int count = 0; count < 70; ++count) pins[random.below(10)][random.below(40)] = "llrrm"[random.below(5)];
        const auto sequence = site.write("pinned").sequence;
        CHECK(std::ranges::equal(slats_of({{"", pins}}), slats_of(sequence),
                                 [](char pin, char slat) { return pin == unknown_slat || pin == slat; }));
        CHECK((keeps_limits(sequence, site) && decode_without_key(sequence, "lrm").text == "pinned"));
    }
}

TEST_CASE("a camera's doubts mend what its best guesses cannot") {
    const Site site = Site(1, 8, 30).with(Matcher::robust);
    const auto [sequence, key, warnings] = site.write("in doubt");
    Sequence guessed = sequence;
    FacadeView view{8, 30};
    for (std::size_t cell = 0; cell < 240; ++cell) {
        char& guess = guessed[0].rows[cell / 30][cell % 30];
        const char truth = guess;
        if (cell % 7 == 0) guess = truth == 'l' ? 'r' : 'l';
        for (const char symbol : std::string("lrm"))
            view.log_likelihoods.push_back(symbol == guess ? 5 : symbol == truth ? 4.7 : -INFINITY);
    }
    const Reading reading = decode_views({view}, "lrm");
    CHECK(reading.text == "in doubt");
    CHECK(reading.corrections.size() == 35);
    CHECK(decode_views({view}, "lrm", &key).intact);
    CHECK(decode(guessed, key).text.empty());
    view.log_likelihoods.pop_back();
    CHECK_THAT(refusal_of([&] { return decode_views({view}, "lrm"); }), Mentions("719 log-likelihoods"));
}

TEST_CASE("thresholds are those of the manual's formula") {
    for (std::size_t types = 2; types <= size_limits::slat_types; ++types) {
        for (int redundancy = 0; redundancy <= robust::most_redundancy; ++redundancy) {
            CHECK(robust::Machine(types, {.redundancy = redundancy}, 0).threshold(2) ==
                  static_cast<std::uint32_t>(65536 * std::pow(types, -redundancy / 16.0) + 1e-7));
        }
    }
}

TEST_CASE("every model gives back every text, whatever bits follow") {
    for (int model = 0; model < compression::model_count; ++model) {
        for (const auto& source : {english, german, chinese}) {
            for (const std::size_t length : {0, 1, 60}) {
                const auto text = prose(source, length, model);
                const auto bits = compression::compressed(text, model);
                for (const char tail : {'0', '1'}) {
                    const auto expansion = compression::expanded(bits + std::string(60, tail), model, length);
                    CHECK((expansion.text == text && (text.empty() || expansion.ends.back() == bits.size())));
                }
                CHECK(compression::fitting_characters(text, model, bits.size()) == length);
            }
        }
    }
}

TEST_CASE("a piece with errata survives its bits") {
    Random random(3);
    for (int round = 0; round < 40; ++round) {
        robust::Piece piece{random.below(5), 5, 77, 1, prose(german, random.below(50), round)};
        auto text = piece.written;
        for (auto edits = random.below(4); edits > 0; --edits)
            text.replace(random.below(text.size() + 1), random.below(4), prose(chinese, random.below(3), edits));
        piece.errata = robust::edits_between(piece.written, text);
        CHECK(piece.text() == text);
        CHECK(robust::unpacked(robust::packed(piece, robust::bits_of(piece) + random.below(3))) == piece);
    }
}

TEST_CASE("a text under a model ends where its slats are lost") {
    for (const Matcher matcher : {Matcher::ccghc, Matcher::enumerative}) {
        Site site = Site(1).with(matcher);
        site.options.compression = Compression::model;
        auto [sequence, key, warnings] = site.write(english);
        key = parse_key(format_key(key), "key.json");
        const Reading whole = decode(sequence, key);
        CHECK((whole.intact && whole.text == english && whole.spans.size() == english.size()));
        CHECK(first_steps(sequence, key, 6).blocks.empty());
        sequence[0].rows[4][0] = unknown_slat;
        const Reading cut = decode(sequence, key);
        CHECK((!cut.intact && cut.text.starts_with("A wall that faces south") && cut.text.ends_with("\uFFFD")));
    }
}

}  // namespace slatwright::cases
