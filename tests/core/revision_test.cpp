#include <functional>

#include "cases.hpp"

namespace slatwright::cases {
namespace {

/// A design that is revised again and again. Each step moves the cells of `laid`, and `numbers` with them.
class Revised {
public:
    Revised(Site first, std::string first_text) : site(std::move(first)), text(std::move(first_text)) {
        issue(site.write(text));
    }

    void cut_door(std::size_t facade, std::size_t column, std::size_t width, std::size_t height) {
        for (auto row = laid_[facade].rows.size() - height; row < laid_[facade].rows.size(); ++row)
            laid_[facade].rows[row].replace(column, width, width, empty_cell);
    }

    void add_columns(std::size_t facade, std::size_t at, std::size_t count) {
        for (std::size_t row = 0; row < laid_[facade].rows.size(); ++row) {
            laid_[facade].rows[row].insert(at, count, unknown_slat);
            numbers_[facade][row].insert(numbers_[facade][row].begin() + at, count, gone);
        }
    }

    void remove_top_row(std::size_t facade) {
        laid_[facade].rows.erase(laid_[facade].rows.begin());
        numbers_[facade].erase(numbers_[facade].begin());
    }

    void remove_first_facade() {
        laid_.erase(laid_.begin());
        numbers_.erase(numbers_.begin());
        site.limits.facades.pop_back();
    }

    void add_first_facade() {
        laid_.insert(laid_.begin(), {"new", site.blank[0].rows});
        numbers_.insert(numbers_.begin(), std::vector(site.blank[0].rows.size(), std::vector(99, gone)));
        site.limits.facades.push_back(site.limits.facades[0]);
    }

    /// Checks what every revision promises, and gives the number of issued slats that changed.
    std::size_t revise() {
        Earlier earlier{key, sequence, std::vector(slats_of(sequence).size(), gone)};
        std::uint32_t slat = 0;
        for_each_slat([&](std::uint32_t& number) { (number == gone ? number : earlier.places[number]) = slat++; });
        const auto before = slats_of(laid_);
        issue(slatwright::revise(earlier, Message{text, "m"}, laid_, site.symbols, site.limits, site.options));
        const auto after = slats_of(sequence);
        const Reading reading = decode(sequence, key);
        CHECK((reading.intact && reading.text == text && reading.corrections.empty()));
        CHECK(std::ranges::all_of(reading.spans, [&](Span span) {
            return span.first_slat <= span.last_slat && span.last_slat < after.size();
        }));
        CHECK(first_steps(sequence, key, 3).letters.at(2).text == text.substr(2, 1));
        CHECK(keeps_limits(sequence, site));
        if (key.matcher == Matcher::robust) CHECK(spell_it_alone(sequence, key));
        std::size_t changed = 0;
        for (std::size_t at = 0; at < after.size(); ++at)
            changed += before[at] != unknown_slat && before[at] != after[at];
        return changed;
    }

    Site site;
    std::string text;
    Sequence sequence;
    Key key;
    Warnings warnings;

private:
    void for_each_slat(const std::function<void(std::uint32_t&)>& visit) {
        for (std::size_t facade = 0; facade < laid_.size(); ++facade) {
            for (std::size_t row = 0; row < laid_[facade].rows.size(); ++row) {
                for (std::size_t column = 0; column < laid_[facade].rows[row].size(); ++column) {
                    if (laid_[facade].rows[row][column] != empty_cell) visit(numbers_[facade][row][column]);
                }
            }
        }
    }

    void issue(const Encoding& encoding) {
        laid_ = sequence = encoding.sequence;
        key = parse_key(format_key(encoding.key), "key.json");
        warnings = encoding.warnings;
        numbers_.clear();
        for (const auto& facade : laid_) numbers_.emplace_back(facade.rows.size(), std::vector(99, gone));
        std::uint32_t slat = 0;
        for_each_slat([&](std::uint32_t& number) { number = slat++; });
    }

    Sequence laid_;
    std::vector<std::vector<std::vector<std::uint32_t>>> numbers_;  // Of the issued slat in each cell.
};

Site two_walls(Matcher matcher, Per per = Per::facade) {
    Site site = Site(2, 10, 30, per).with(matcher);
    if (matcher == Matcher::paper) site.limits.facades.assign(2, {percent(34), percent(30)});
    return site;
}

}  // namespace

TEST_CASE("a door, a wider door and added columns change at most 3 other slats") {
    const Matcher matcher = GENERATE(Matcher::ccghc, Matcher::paper, Matcher::enumerative, Matcher::robust);
    CAPTURE(name_of(matcher));
    Revised design(two_walls(matcher), shannon);
    CHECK(design.revise() == 0);
    CHECK(spell_it_alone(design.sequence, design.key));
    design.cut_door(0, 5, 3, 2);
    CHECK(design.revise() <= 3);
    CHECK(spell_it_alone(design.sequence, design.key) == (matcher == Matcher::robust));
    design.cut_door(0, 5, 6, 2);
    CHECK(design.revise() <= 3);
    design.add_columns(0, 0, 1);
    CHECK(design.revise() == 0);
    design.add_columns(1, 30, 3);
    CHECK(design.revise() == 0);
}

TEST_CASE("rows and facades may go and come") {
    const Matcher matcher = GENERATE(Matcher::ccghc, Matcher::enumerative, Matcher::robust);
    CAPTURE(name_of(matcher));
    Site site = two_walls(matcher);
    site.options.compression = Compression::model;
    Revised design(site, "the sun is high in the sky");
    design.remove_top_row(1);
    CHECK(design.revise() <= 3);
    design.remove_first_facade();
    CHECK(design.revise() == 0);
    design.add_first_facade();
    CHECK(design.revise() == 0);
    if (matcher == Matcher::robust) CHECK(decode_without_key({design.sequence[0]}, "lrm").text == design.text);
}

TEST_CASE("a door keeps limits for rows and windows") {
    Site site = two_walls(GENERATE(Matcher::enumerative, Matcher::robust), Per::row);
    Revised design(site, shannon.substr(0, 50));
    design.cut_door(1, 8, 3, 3);
    design.site.limits.windows = {{{0, 1, 2, 3}, {1, 1, 1, 1}, 4 * 180'000 + 130'000}};
    CHECK(design.revise() <= 3 + 3);
}

TEST_CASE("a door in the filler leaves the text to be read by hand") {
    Revised design(two_walls(Matcher::ccghc), shannon.substr(0, 50));
    design.cut_door(1, 5, 4, 3);
    CHECK(design.revise() <= 3);
    CHECK((!design.key.origin && spell_it_alone(design.sequence, design.key)));
}

TEST_CASE("a changed text leaves the slats before the change and the filler as they are, and says what it costs") {
    Revised design(two_walls(GENERATE(Matcher::ccghc, Matcher::paper, Matcher::enumerative)), shannon);
    const auto before = design.sequence;
    design.text.replace(design.text.rfind("point"), 5, "place");
    const auto changed = design.revise();
    CHECK(design.sequence[0] == before[0]);
    CHECK(changed <= (design.key.matcher == Matcher::enumerative ? 130 : 30));  // It ranks a facade at a time.
    CHECK_THAT(design.warnings.at(0), Mentions("changes " + std::to_string(changed) + " of the 600 slats"));
}

TEST_CASE("robust corrects a character by an erratum on its facade alone, and a new text by writing anew") {
    Revised design(two_walls(Matcher::robust), english.substr(0, 150));
    const auto before = design.sequence;
    design.text[120] = 'x';
    CHECK(design.revise() <= 70);
    CHECK(design.sequence[0] == before[0]);
    design.cut_door(1, 5, 3, 2);
    design.text.insert(9, "X");
    CHECK(design.revise() <= 73);
    design.text = "quite another text";
    CHECK(design.revise() < 300);
    CHECK(decode_without_key({design.sequence[1]}, "lrm").text == design.text);
}

TEST_CASE("robust splits its text anew when a piece has lost its facade") {
    Revised design(Site(3, 10, 30).with(Matcher::robust), english.substr(0, 150));
    design.remove_first_facade();
    design.revise();
    CHECK(decode(design.sequence, design.key).pieces == 2);
}

TEST_CASE("a facade that has no room for the new text does not go on spelling the old one") {
    Site site = two_walls(Matcher::robust);
    site.blank[1].rows.resize(6);
    Revised design(site, "the sun");
    design.text = english.substr(0, 60);
    design.revise();
    CHECK(design.key.frames[1].redundancy == 0);
    Key stale = design.key;
    stale.frames[1] = {0, 0, 6, 30, 4};
    CHECK(decode(design.sequence, stale).other_facades.empty());
}

TEST_CASE("a revision may change the matcher, and refuses places that do not fit") {
    Revised design(two_walls(Matcher::enumerative), "the sun is high");
    design.site.options.matcher = Matcher::robust;
    CHECK(design.revise() < 300);
    const Site& site = design.site;
    CHECK_THAT(refusal_of([&] {
                   return revise({design.key, design.sequence, {0, 1}}, std::nullopt, design.sequence, site.symbols,
                                 site.limits, site.options);
               }),
               Mentions("600 slats, but 2 places"));
}

}  // namespace slatwright::cases
