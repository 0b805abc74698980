// What the three matchers promise: the text comes back, and the limits hold.

#include <map>
#include <set>

#include "cases.hpp"
#include "slatwright/message.hpp"

namespace slatwright::cases {
namespace {

/// Sums each zone from the cells, without the coder's own list of zones.
bool keeps_limits(const Site& site, const Sequence& sequence) {
    const auto& [per, columns, rows] = site.limits.zoning;
    std::map<std::tuple<std::size_t, std::size_t, std::size_t>, std::int64_t> room;
    std::map<char, std::int64_t> widths;
    for (const auto& type : site.symbols) widths[type.symbol] = type.width * 1'000'000;
    for (std::size_t facade = 0; facade < sequence.size(); ++facade) {
        const auto& limit = site.limits.facades[facade];
        std::size_t row = sequence[facade].rows.size();
        for (const auto& cells : sequence[facade].rows) {
            --row;
            for (std::size_t column = 0; column < cells.size(); ++column) {
                if (cells[column] == empty_cell) continue;
                room[{per == Per::project && !limit.own ? 0 : facade + 1,
                      per == Per::bay   ? row / rows
                      : per == Per::row ? row
                                        : 0,
                      per == Per::bay ? column / columns : 0}] += limit.max - widths.at(cells[column]);
            }
        }
    }
    return std::ranges::all_of(room, [](const auto& zone) { return zone.second >= 0; });
}

Encoding checked(const Site& site, const std::string& text) {
    auto encoding = site.write(text);
    const auto reading = decode(encoding.sequence, parse_key(format_key(encoding.key), "key.json"));
    CHECK(reading.intact);
    CHECK(reading.text == text);
    CHECK(keeps_limits(site, encoding.sequence));
    return encoding;
}

std::size_t huffman_bits(std::u32string_view text) {
    std::map<char32_t, std::size_t> letters;
    for (const char32_t letter : text) ++letters[letter];
    std::multiset<std::size_t> nodes;
    for (const auto& [letter, count] : letters) nodes.insert(count);
    std::size_t bits = nodes.size() == 1 ? text.size() : 0;
    while (nodes.size() > 1) {
        const auto first = nodes.extract(nodes.begin()).value();
        bits += *nodes.insert(first + nodes.extract(nodes.begin()).value());
    }
    return bits;
}

/// Prose that takes nearly `share` of the site's capacity, and no more.
std::string filling(const Site& site, double share, const std::string& source, std::uint64_t seed) {
    const double bits = share * static_cast<double>(site.fill().key.capacity_bits);
    auto text = prose(source, static_cast<std::size_t>(bits / 3), seed);
    const auto excess = [&] { return static_cast<double>(huffman_bits(text)) - bits; };
    while (excess() > 0) text.resize(text.size() - 1 - static_cast<std::size_t>(excess() / 7));
    return utf8(text);
}

double share_of(char symbol, std::string_view slats) {
    return static_cast<double>(std::ranges::count(slats, symbol)) / static_cast<double>(slats.size());
}

Site random_site(Random& random) {
    Site site(1 + random.below(4), 2 + random.below(5), 12 + random.below(30), static_cast<Per>(random.below(4)));
    site.limits.zoning.bay_columns = 3 + static_cast<int>(random.below(6));
    site.options.seed = random.next();
    site.symbols.resize(2 + random.below(7));
    Micrometres sum = 0;
    char symbol = 'a';
    for (auto& type : site.symbols) {
        type = {symbol++, static_cast<Micrometres>(20'000 + random.below(450'000)),
                1.0 + static_cast<double>(random.below(4))};
        sum += type.width;
    }
    const auto narrowest = std::ranges::min(site.symbols, {}, &SlatSymbol::width).width;
    const auto draw_limit = [&](bool own) {
        const auto share = static_cast<std::int64_t>(600'000 + random.below(600'000));
        const auto max = narrowest * 1'000'000 + (sum / std::ssize(site.symbols) - narrowest) * share;
        return WidthLimit{max, max - percent(1), own};
    };
    std::ranges::fill(site.limits.facades, draw_limit(false));
    if (random.below(2) == 0) site.limits.facades.back() = draw_limit(true);
    for (auto& facade : site.blank) facade.rows.back().replace(random.below(8), 4, "....");
    return site;
}

}  // namespace

TEST_CASE("matcher paper gives the paper's worked example") {
    const auto [sequence, key, warnings] = checked(Site().with(Matcher::paper), shannon);
    const auto slats = slats_of(sequence).substr(0, 411);
    CHECK(key.length == 152);
    CHECK(decode(sequence, key).bits == 633);
    CHECK(key.text_slats == 411);
    CHECK(slats.starts_with("rllmrmrlrlmllrmlrlllmmllllrrrlrrmlrlrllmm"));
    CHECK(std::ranges::count(slats, 'l') == 174);
    CHECK(std::ranges::count(slats, 'r') == 150);
    CHECK(std::ranges::count(slats, 'm') == 87);
    CHECK(warnings.empty());
    const auto steps = first_steps(sequence, key, 2);
    CHECK(steps.blocks.at(0).text + steps.blocks.at(0).bits == "rll1110");
    CHECK(steps.letters.at(1).text + steps.letters.at(1).bits == "h00110");
}

TEST_CASE("matcher paper folds a text to its 27 letters and says what it changed") {
    const auto [sequence, key, warnings] = Site().with(Matcher::paper).write("Grüße, Мир!\nIt's 5 o'clock.");
    CHECK(decode(sequence, key).text == "grusse mir its oclock");
    CHECK_THAT(warnings.at(0),
               Mentions("2 capitals") && Mentions("'ß' as 'ss'") && Mentions("'5'") && Mentions("line breaks"));
}

TEST_CASE("ccghc writes prose on the cubes with one table, between min and max") {
    const Site site;
    const auto source = GENERATE(english, german, chinese);
    const auto encoding = checked(site, filling(site, 0.95, source, 1));
    CHECK(encoding.key.capacity_bits / 10 == 646);
    CHECK(encoding.key.tables.size() == 1);
    CHECK(encoding.warnings.empty());
    for (const auto& facade : encoding.sequence) CHECK(site.width_of(slats_of({facade})) >= 533 * 200'000);
    CHECK(measure_pattern(encoding.sequence, site.symbols).looks_random);
}

TEST_CASE("ccghc fills any number of facades to 95 %") {
    auto site = GENERATE(Site(1, 4, 16), Site(1, 40, 200), Site(3, 2, 11), Site(40, 5, 20), Site(300, 3, 12),
                         Site(200, 1, 8), Site(8, 13, 41, Per::project));
    site.options.block_length = GENERATE(std::optional(3), std::optional<int>());
    CAPTURE(site.blank.size(), site.blank[0].rows.size(), site.options.block_length.value_or(0));
    checked(site, filling(site, 0.95, site.options.block_length ? german : chinese, 2));
}

TEST_CASE("an automatic block length is the one with the least divergence") {
    Site site;
    site.options.block_length.reset();
    const auto divergence = [](int length) {
        return operating_point(table_of(ccghc(paper_slats, percent(33), length), paper_slats), paper_slats).divergence;
    };
    const int chosen = checked(site, shannon).key.tables.at(0).block_length;
    for (int length = 1; length <= longest_automatic_block(3); ++length)
        CHECK(divergence(chosen) <= divergence(length));
}

TEST_CASE("where ccghc cannot keep a limit it names enumerative, which can") {
    const Site site(1, 40, 41, Per::row);
    const auto text = filling(site.with(Matcher::enumerative), 1, english, 3);
    CHECK_THAT(refusal_of([&] { return site.write(text); }),
               Mentions("every row") && Mentions("matcher = \"enumerative\""));
    checked(site.with(Matcher::enumerative), text);
}

TEST_CASE("enumerative carries 99 % of the bits that the cubes can hold") {
    const auto [per, bits] =
        GENERATE(table<Per, std::size_t>({{Per::project, 6492}, {Per::facade, 6464}, {Per::row, 6240}}));
    const auto site = Site(8, 13, 41, per).with(Matcher::enumerative);
    const auto capacity = site.fill().key.capacity_bits;
    CHECK(100 * capacity >= 99 * bits);
    CHECK(capacity <= bits);
    const auto encoding = checked(site, std::string(capacity, 'a'));  // A bit a letter.
    CHECK(measure_pattern(encoding.sequence, site.symbols).looks_random);
    CHECK_THAT(refusal_of([&] { return site.write(std::string(capacity + 1, 'a')); }), Mentions("1 character,"));
}

TEST_CASE("on random buildings with random slats the text comes back and every zone keeps its limit") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random random(seed);
        const auto site = random_site(random);
        CAPTURE(seed);
        CHECK(keeps_limits(site, site.fill().sequence));
        const auto ranked = site.with(Matcher::enumerative);
        checked(ranked, filling(ranked, 1, english, seed));
        if (site.limits.zoning.per <= Per::facade) checked(site, filling(site, 0.95, english, seed));
    }
}

TEST_CASE("weights set the shares of the types where the limit does not bind") {
    Site site(2, 30, 50);
    site.symbols = {{'a', 100'000, 1}, {'b', 150'000, 2}, {'c', 200'000, 5}, {'d', 90'000, 0}};
    std::ranges::fill(site.limits.facades, WidthLimit{percent(50), 0});
    site.options.matcher = GENERATE(Matcher::ccghc, Matcher::enumerative);
    for (const auto& encoding : {site.fill(), checked(site, filling(site, 0.95, english, 4))}) {
        const auto slats = slats_of(encoding.sequence);
        for (const auto& type : site.symbols)
            CHECK(share_of(type.symbol, slats) == Approx(type.weight / 8).margin(0.04));
        CHECK(share_of('d', slats) == 0);
    }
}

TEST_CASE("any text comes back, composed and with LF line ends") {
    const auto site = Site(2, 8, 30).with(GENERATE(Matcher::ccghc, Matcher::enumerative));
    using namespace std::string_literals;
    for (const auto& text : {""s, "a"s, " "s, "ab"s, "\n\n"s, "\0\x7F\t\"\\"s, "\uFFFD\uFEFF\U0010FFFF"s,
                             "👩‍🔬🇩🇪 مرحبا שלום नमस्ते"s})
        checked(site, text);
    const auto encoding = site.write("e\u0301\r\nx\ry");
    CHECK(decode(encoding.sequence, encoding.key).text == "é\nx\ny");
    Random random(5);
    for (int trial = 0; trial < 5; ++trial) {
        std::u32string points(1 + random.below(60), 0);
        for (auto& point : points) point = static_cast<char32_t>(U' ' + random.below(0x1FF << random.below(12)));
        checked(site, composed(utf8(points)));
    }
}

TEST_CASE("a text that is too long fits once it is cut as advised, and the advice wastes little") {
    const auto site = Site(4, 8, 30).with(GENERATE(Matcher::ccghc, Matcher::paper, Matcher::enumerative));
    const auto text = prose(GENERATE(english, chinese), 900, 6);
    const auto refusal = refusal_of([&] { return site.write(utf8(text)); });
    REQUIRE_THAT(refusal, Mentions("message.txt needs") && Mentions("Cut some "));
    const auto encoding =
        site.write(utf8(text.substr(0, text.size() - std::stoul(refusal.substr(refusal.find("Cut some ") + 9)))));
    CHECK(100 * decode(encoding.sequence, encoding.key).bits >= 94 * encoding.key.capacity_bits);
}

TEST_CASE("input past the size limits is refused with the limit named") {
    CHECK_THAT(refusal_of([] { return Site().write(std::string((1 << 20) + 1, 'a')); }), Mentions("1 MB"));
    CHECK_THAT(refusal_of([] { return Site(1, 501, 1000).fill(); }), Mentions("500,000"));
    Site site;
    site.limits.facades[2].max = percent(28);
    CHECK_THAT(refusal_of([&] { return site.fill(); }), Mentions("facade F3") && Mentions("0.18 m"));
}

TEST_CASE("filler has the shares of the text's slats") {
    const auto site = Site().with(GENERATE(Matcher::ccghc, Matcher::enumerative));
    const auto encoding = checked(site, filling(site, 0.45, english, 7));
    const auto slats = slats_of(encoding.sequence);
    for (const char symbol : {'l', 'r', 'm'}) {
        CHECK(share_of(symbol, slats.substr(encoding.key.text_slats)) ==
              Approx(share_of(symbol, slats.substr(0, encoding.key.text_slats))).margin(symbol == 'm' ? 0.02 : 0.06));
    }
    CHECK(encoding.warnings.empty());
    CHECK(measure_pattern(encoding.sequence, site.symbols).looks_random);
}

TEST_CASE("without a message the pattern is random, within the limits, and set by the seed") {
    Site site(8, 13, 41, GENERATE(Per::project, Per::facade, Per::row));
    const auto first = site.fill();
    CHECK(keeps_limits(site, first.sequence));
    CHECK(first.warnings.empty());
    CHECK(measure_pattern(first.sequence, site.symbols).looks_random);
    CHECK(site.fill().sequence == first.sequence);
    site.options.seed = 2;
    const auto one = slats_of(first.sequence);
    const auto other = slats_of(site.fill().sequence);
    std::size_t alike = 0;
    for (std::size_t slat = 0; slat < one.size(); ++slat) alike += one[slat] == other[slat] ? 1 : 0;
    CHECK(static_cast<double>(alike) / 4264 == Approx(0.36).margin(0.03));  // 0.4^2 + 0.4^2 + 0.2^2
}

TEST_CASE("a text that repeats itself is scrambled, or draws a warning") {
    const auto unit = GENERATE(as<std::string>(), "a", "ab", "tick tock ");
    std::string text;
    while (text.size() < 500) text += unit;
    for (const auto matcher : {Matcher::ccghc, Matcher::paper, Matcher::enumerative}) {
        const auto pattern = measure_pattern(Site().with(matcher).write(text).sequence, paper_slats);
        CAPTURE(unit, name_of(matcher));
        CHECK(pattern.looks_random == (matcher == Matcher::enumerative));
        if (!pattern.looks_random) CHECK_THAT(pattern.warnings.back(), Mentions("enumerative"));
    }
}

TEST_CASE("dependence and runs are measured as defined") {
    const std::vector<SlatSymbol> two{{'a', 1}, {'b', 2}};
    std::string stripes;
    while (stripes.size() < 40) stripes += "ab";
    const auto striped = measure_pattern({{"F", std::vector(10, stripes + 'a')}}, two);
    CHECK(striped.dependence_along == Approx(1));
    CHECK(striped.dependence_across == Approx(1).margin(0.001));
    CHECK(striped.longest_run == 1);
    CHECK_FALSE(striped.looks_random);
    const auto even = measure_pattern({{"F", {"aa.ab.ba.bb"}}}, two);
    CHECK(even.shares == std::vector{0.5, 0.5});
    CHECK(even.dependence_along == 0);
    CHECK(even.longest_run == 2);
}

TEST_CASE("slats of unequal weight keep the limit of each facade") {
    const std::uint64_t seed = GENERATE(range(0, 6));
    Site site = Site(2, 4, 40).with(GENERATE(Matcher::ccghc, Matcher::enumerative));
    Random random(seed);
    for (int slat = 0; slat < 320; ++slat) {
        const auto weight = static_cast<std::int64_t>(1 + random.below(7));
        site.limits.slats.push_back({weight, weight * percent(33)});
    }
    const std::string text = utf8(prose(english, 40, seed));
    const Encoding encoding = site.write(text);
    CHECK(decode(encoding.sequence, parse_key(format_key(encoding.key), "key.json")).text == text);
    std::array<std::int64_t, 2> room{};
    const std::string slats = slats_of(encoding.sequence);
    for (std::size_t i = 0; i < slats.size(); ++i) {
        const auto [weight, max] = site.limits.slats[i];
        room[i / 160] += max - weight * site.width_of(slats.substr(i, 1)) * 1'000'000;
    }
    CHECK(std::ranges::min(room) >= 0);
}

}  // namespace slatwright::cases
