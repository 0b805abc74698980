// Reading what people hand in: damaged slats, keys, typed sequences and text files.

#include "cases.hpp"
#include "slatwright/message.hpp"

namespace slatwright::cases {
namespace {

std::string replaced(std::string text, const std::string& part, const std::string& by) {
    REQUIRE(text.find(part) != std::string::npos);
    return text.replace(text.find(part), part.size(), by);
}

Sequence typed(const Sequence& blank, const std::string& text, Warnings& warnings) {
    return fitted_to(blank, parse_sequence(text, "lrm", "typed.txt"), "typed.txt", warnings);
}

/// The characters of `text` that a reading has in place, counted from both ends.
std::size_t kept(const std::string& text, const std::string& reading) {
    const auto front = std::mismatch(text.begin(), text.end(), reading.begin(), reading.end()).first - text.begin();
    const auto back = std::mismatch(text.rbegin(), text.rend(), reading.rbegin(), reading.rend()).first - text.rbegin();
    return static_cast<std::size_t>(front + back);
}

}  // namespace

TEST_CASE("a wrong, unknown or missing slat fails the checksum and spoils only the text near it") {
    const auto site = Site(4).with(GENERATE(Matcher::ccghc, Matcher::paper, Matcher::enumerative));
    const auto [sequence, key, warnings] = site.write(utf8(prose(english, 600, 1)));
    const auto text = decode(sequence, key).text;
    const char own = sequence[1].rows[5][20];
    const auto damage = GENERATE_COPY(as<std::string>(), own == 'l' ? "r" : "l", "?", ".", "");
    auto damaged = sequence;
    damaged[1].rows[5].replace(20, 1, damage);
    Warnings heard;
    const auto reading = decode(typed(site.blank, format_sequence(damaged), heard), key);
    CAPTURE(name_of(key.matcher), damage);
    CHECK_FALSE(reading.intact);
    CHECK(text.size() - kept(text, reading.text) <= (key.matcher == Matcher::enumerative ? 130U : 30U));
    CHECK(heard.size() == (damage.empty() || damage == "." ? 1U : 0U));
    if (!heard.empty()) CHECK(heard[0] == "typed.txt lacks 1 slat of the design, the first in facade F2, row 08.");
}

TEST_CASE("the top row alone reads as in the paper's caption") {
    const auto site = Site().with(Matcher::paper);
    Warnings warnings;
    const auto row = GENERATE(as<std::string>(), "rllmrmrlrlmllrmlrlllmmllllrrrlrrmlrlrllmm",
                              "# f1\nRLL MRM RLR LML\nLRM LRL LLM MLL\n\nLLR RRL RRM LRL RLL MM\n");
    const auto reading = decode(typed(site.blank, row, warnings), site.write(shannon).key);
    CHECK(reading.text == "shannon the fu\uFFFD");
    CHECK_FALSE(reading.intact);
    CHECK_THAT(warnings.at(0), Mentions("lacks 4,223 slats"));
}

TEST_CASE("a transcript finds its cells with or without names, line breaks and empty cells") {
    const Sequence blank{{"Süd", {"????", "?..?"}}, {"Nord", {"???"}}};
    const Sequence expected{{"Süd", {"lrml", "m..r"}}, {"Nord", {"llr"}}};
    Warnings warnings;
    for (const auto* text : {"# Süd\nlrml\nm..r\n# Nord\nllr\n", "# seen in May\n#nord\nllr\n# SÜD \nlrml\nmr",
                             "lrml\nm..r\nllr", "lrmlm..rllr", "lrmlmr\nllr"})
        CHECK(typed(blank, text, warnings) == expected);
    CHECK(warnings.empty());
    CHECK(typed(blank, "lrmll\nmllr\nllr", warnings) == expected);
    CHECK_THAT(warnings.at(0), Mentions("3 slats for which the design has no cell"));
    CHECK_THAT(refusal_of([&] { return typed(blank, "# West\nlll", warnings); }), Mentions("no facade \"West\""));
    CHECK_THAT(refusal_of([&] { return typed(blank, "lrml\nlx", warnings); }), Mentions("typed.txt:2:2: 'x'"));
}

TEST_CASE("an issued sequence must have the very shape of the design") {
    const Sequence blank{{"A", {"???", "???"}}, {"B", {"??"}}};
    const auto shaped = [&](const char* text) {
        return in_shape_of(blank, parse_sequence(text, "lrm", "issued.txt"), "issued.txt");
    };
    CHECK(format_sequence(shaped("# B\nmm\n# A\nlll\nrrr")) == "# A\nlll\nrrr\n# B\nmm\n");
    CHECK_THAT(refusal_of([&] { return shaped("# A\nlll\nrrr"); }), Mentions("facade B is missing"));
    CHECK_THAT(refusal_of([&] { return shaped("# A\nlll\nrr\n# B\nmm"); }), Mentions("facade A, row 01"));
    CHECK_THAT(refusal_of([&] { return shaped("# B\nmm\n# B\nmm"); }), Mentions("twice"));
}

TEST_CASE("each character's slats follow those of the one before") {
    const auto encoding = Site().with(GENERATE(Matcher::ccghc, Matcher::enumerative)).write(german);
    const auto spans = decode(encoding.sequence, encoding.key).spans;
    REQUIRE(spans.size() == code_points(german).size());
    CHECK(spans.front().first_slat == 0);
    CHECK(spans.back().last_slat < encoding.key.text_slats);
    CHECK(std::ranges::is_sorted(spans, {}, &Span::first_slat));
}

TEST_CASE("a key tells a text's letters but not their order") {
    const auto site = Site(1, 4, 20).with(GENERATE(Matcher::ccghc, Matcher::paper, Matcher::enumerative));
    const auto [sequence, key, warnings] = site.write("quiz");
    const auto json = format_key(key);
    CHECK_THAT(json, !Mentions("quiz") && !Mentions("qu") && !Mentions(sequence[0].rows[0].substr(0, 6)));
    CHECK(std::ranges::is_sorted(key.letters, {}, &Codeword::text));
    CHECK(format_key(parse_key(json, "key.json")) == json);
    CHECK(site.write("the quick brown fox").key.checksum == 0x91C102CA);  // zlib's crc32
}

TEST_CASE("a broken key is refused with the member at fault") {
    const auto json = format_key(Site(2, 4, 20).write("hello").key);
    const auto refusal = [](const std::string& text) {
        return refusal_of([&] { return parse_key(text, "key.json"); });
    };
    CHECK_THAT(refusal(json.substr(0, 200)), Mentions("key.json: the key is not valid JSON"));
    CHECK_THAT(refusal("[]"), Mentions("not a JSON object"));
    CHECK_THAT(refusal(std::string(200'000, '[') + std::string(200'000, ']')), Mentions("key.json"));
    CHECK_THAT(refusal(replaced(json, "\"format\": 1", "\"format\": 3")), Mentions("Update Slatwright"));
    CHECK_THAT(refusal(replaced(json, "\"length\": 5", "\"length\": -5")), Mentions("length is not a whole number"));
    CHECK_THAT(refusal(replaced(json, "\"ccghc\"", "\"magic\"")), Mentions("matcher is \"magic\""));
    CHECK_THAT(refusal(replaced(json, "\"h\": \"", "\"x\": \"\", \"h\": \"")),
               Mentions("letters has a word that is empty"));
    CHECK_THAT(refusal(replaced(json, "\"lll\"", "\"llx\"")), Mentions("tables[0].blocks has \"llx\""));
}

TEST_CASE("whatever number in a key is changed, it is refused or read without harm") {
    const auto site = Site(2, 2, 12, Per::bay).with(GENERATE(Matcher::ccghc, Matcher::enumerative));
    const auto encoding = site.write("hello");
    const auto json = format_key(encoding.key);
    std::size_t refused = 0;
    std::size_t failed = 0;
    for (std::size_t at = 1; at < json.size(); ++at) {
        if (json[at - 1] != ' ' || json[at] < '0' || json[at] > '9') continue;
        for (const auto* number :
             {"0", "1", "600", "2147483647", "999999999999", "9223372036854775807", "1e308", "null"}) {
            try {
                const auto changed = json.substr(0, at) + number + json.substr(json.find_first_of(",\n", at));
                const auto reading = decode(encoding.sequence, parse_key(changed, "key.json"));
                failed += reading.intact ? 0 : 1;
                if (reading.intact) REQUIRE(reading.text == "hello");
            } catch (const InputError&) {
                ++refused;
            }
        }
    }
    CHECK(refused > 40);
    CHECK(failed > 4);
}

TEST_CASE("a text file reads the same however it was saved") {
    using namespace std::string_literals;
    Warnings warnings;
    for (const auto& bytes : {"Tür €\r\n"s, "\xEF\xBB\xBFTür €\r"s, "\xFF\xFET\0\xFC\0r\0 \0\xAC\x20\n\0"s,
                              "\xFE\xFF\0T\0\xFC\0r\0 \x20\xAC\0\n"s, "T\0\xFC\0r\0 \0\xAC\x20\n\0"s})
        CHECK(decode_text(bytes, "m.txt", warnings) == "Tür €\n");
    CHECK(warnings.empty());
    CHECK(decode_text("T\xFCr \x80\r\n", "m.txt", warnings) == "Tür €\n");
    CHECK_THAT(warnings.at(0), Mentions("m.txt:1") && Mentions("Windows-1252") && Mentions("Tür"));
    const auto refusal = [&](const std::string& bytes) {
        return refusal_of([&] { return decode_text(bytes, "m.txt", warnings); });
    };
    CHECK_THAT(refusal("\xCF\xF0\xE8\xE2\xE5\xF2 \xEC\xE8\xF0"), Mentions("Save it as UTF-8"));  // Windows-1251
    CHECK_THAT(refusal("Tür\nT\xFCr"), Mentions("m.txt:2") && Mentions("mixes"));
    CHECK_THAT(refusal("PK\3\4\x14\0\0\0\x08\0"s), Mentions("not a plain text file"));
}

}  // namespace slatwright::cases
