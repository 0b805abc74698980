#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "core/codes/prefix_code.hpp"
#include "core/codes/ranking_limits.hpp"
#include "core/message/origin.hpp"
#include "core/robust/format.hpp"
#include "core/text/compression.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;

using Json = nlohmann::json;
using OrderedJson = nlohmann::ordered_json;

constexpr int key_format = 2;
constexpr Micrometres widest_slat = 1'000'000'000'000;
constexpr int longest_key_block = 20;
constexpr std::size_t longest_word = 255;

OrderedJson words_json(const std::vector<Codeword>& words) {
    OrderedJson::object_t members;
    members.reserve(words.size());
    for (const auto& word : words) members.emplace_back(word.text, word.bits);  // Unlike [], without a search.
    return members;
}

OrderedJson limits_json(const Limits& limits) {
    OrderedJson json{{"per", name_of(limits.zoning.per)}};
    if (limits.zoning.per == Per::bay) json["bay"] = {limits.zoning.bay_columns, limits.zoning.bay_rows};
    auto& facades = json["facades"] = OrderedJson::array();
    for (const auto& limit : limits.facades) {
        facades.push_back({{"max_pm", limit.max}, {"min_pm", limit.min}, {"own", limit.own}});
        if (limit.row_shift != 0 || limit.column_shift != 0)
            facades.back().update({{"row_shift", limit.row_shift}, {"column_shift", limit.column_shift}});
    }
    return json;
}

OrderedJson symbols_json(const std::vector<SlatSymbol>& symbols) {
    auto json = OrderedJson::array();
    for (const auto& [symbol, width, weight] : symbols)
        json.push_back({{"symbol", std::string(1, symbol)}, {"width_um", width}, {"weight", weight}});
    return json;
}

/// The first slat of a run and how many, then the next run.
OrderedJson runs_json(const std::vector<std::uint32_t>& slats) {
    std::vector<std::uint32_t> runs;
    for (const auto slat : slats) {
        if (runs.empty() || runs[runs.size() - 2] + runs.back() != slat) runs.insert(runs.end(), {slat, 0});
        ++runs.back();
    }
    return runs;
}

OrderedJson frames_json(const std::vector<CodeFrame>& frames) {
    auto json = OrderedJson::array();
    for (const auto& [top, left, rows, columns, redundancy] : frames)
        json.push_back(
            {{"top", top}, {"left", left}, {"rows", rows}, {"columns", columns}, {"redundancy", redundancy}});
    return json;
}

OrderedJson origin_json(const Origin& origin) {
    auto facades = OrderedJson::array();
    for (const auto& [name, rows] : origin.cells) facades.push_back({{"name", name}, {"rows", rows}});
    return {{"facades", facades},
            {"places", runs_json(origin.places)},
            {"symbols", symbols_json(origin.symbols)},
            {"limits", limits_json(origin.limits)}};
}

OrderedJson ranking_json(const Ranking& ranking) {
    auto facades = OrderedJson::array();
    for (const auto& load : ranking.facades)
        facades.push_back({{"ceiling_pm", load.ceiling}, {"millibits", load.millibits}});
    OrderedJson json{{"unit_um", ranking.unit},
                     {"chunk_slats", ranking.chunk_slats},
                     {"weights", ranking.weights},
                     {"salt", ranking.salt},
                     {"facades", facades}};
    for (const auto& group : ranking.groups)
        json["groups"].push_back({{"max_width_um", group.max_width}, {"runs", runs_json(group.slats)}});
    return json;
}

/// A value in a key file, which names itself when it is not what it should be.
class Member {
public:
    Member(const Json& json, std::string path, std::string_view place)
        : json_(json), path_(std::move(path)), place_(place) {}

    [[noreturn]] void refuse(std::string_view fault) const {
        throw InputError(fmt::format("{}: {} {}. Use the key.json that was built with these slats.", place_,
                                     path_.empty() ? "the key" : path_, fault));
    }

    [[nodiscard]] Member operator[](const std::string& name) const {
        if (!json_.is_object()) refuse("is not a JSON object");
        if (!json_.contains(name)) refuse(fmt::format("has no \"{}\"", name));
        return {json_.at(name), path_.empty() ? name : path_ + '.' + name, place_};
    }

    [[nodiscard]] bool has(const std::string& name) const { return json_.contains(name); }

    [[nodiscard]] std::vector<Member> items() const {
        if (!json_.is_array()) refuse("is not a list");
        std::vector<Member> items;
        for (const auto& item : json_) items.emplace_back(item, fmt::format("{}[{}]", path_, items.size()), place_);
        return items;
    }

    template <typename Whole>
    [[nodiscard]] Whole whole(Whole least = 0, Whole most = std::numeric_limits<Whole>::max()) const {
        if (!json_.is_number_unsigned() || std::cmp_less(json_.get<std::uint64_t>(), least) ||
            std::cmp_greater(json_.get<std::uint64_t>(), most)) {
            refuse(fmt::format("is not a whole number from {} to {}", least, most));
        }
        return json_.get<Whole>();
    }

    /// Of rows or columns, either way.
    [[nodiscard]] int offset() const {
        if (!json_.is_number_integer() || std::abs(json_.get<double>()) > size_limits::slats)
            refuse(fmt::format("is not a whole number from -{0} to {0}", size_limits::slats));
        return json_.get<int>();
    }

    [[nodiscard]] double weight() const {
        if (!json_.is_number() || json_.get<double>() < 0) refuse("is not a number from 0 up");
        return json_.get<double>();
    }

    [[nodiscard]] bool flag() const {
        if (!json_.is_boolean()) refuse("is neither true nor false");
        return json_.get<bool>();
    }

    [[nodiscard]] const std::string& text() const {
        if (!json_.is_string()) refuse("is not a string");
        return json_.get_ref<const std::string&>();
    }

    template <typename Choice>
    [[nodiscard]] Choice choice(std::initializer_list<Choice> choices) const {
        for (const auto choice : choices) {
            if (text() == name_of(choice)) return choice;
        }
        refuse(fmt::format("is \"{}\", which this release does not know", text()));
    }

    [[nodiscard]] std::vector<Codeword> words() const {
        if (!json_.is_object()) refuse("is not a JSON object");
        std::vector<Codeword> words;
        for (const auto& [text, bits] : json_.get_ref<const Json::object_t&>()) {
            if (bits.is_string()) words.push_back({text, bits.get<std::string>()});
            if (!bits.is_string() || words.back().bits.find_first_not_of("01") != std::string::npos) {
                refuse(fmt::format("gives \"{}\" something other than a string of 0s and 1s", text));
            }
            if (words.back().bits.size() > longest_word)
                refuse(fmt::format("has a word of over {} bits", longest_word));
        }
        if (!PrefixCode::from_words(words)) refuse("has a word that is empty or begins another");
        return words;
    }

private:
    const Json& json_;
    std::string path_;
    std::string_view place_;
};

bool is_letter_or_digit(char byte) {
    return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

std::vector<SlatSymbol> read_symbols(const Member& list) {
    std::vector<SlatSymbol> symbols;
    for (const auto& item : list.items()) {
        const auto text = item["symbol"].text();
        if (text.size() != 1 || !is_letter_or_digit(text[0])) item["symbol"].refuse("is not one letter or digit");
        if (std::ranges::count(symbols, text[0], &SlatSymbol::symbol) > 0) item["symbol"].refuse("is there twice");
        symbols.push_back({text[0], item["width_um"].whole<Micrometres>(0, widest_slat), item["weight"].weight()});
    }
    if (symbols.size() > size_limits::slat_types || std::ranges::none_of(symbols, &SlatSymbol::weight)) {
        list.refuse(fmt::format("must list 1 to {} slat types, one of them with a weight", size_limits::slat_types));
    }
    return symbols;
}

Limits read_limits(const Member& json) {
    Limits limits;
    limits.zoning.per = json["per"].choice({Per::project, Per::facade, Per::row, Per::bay});
    if (limits.zoning.per == Per::bay) {
        const auto bay = json["bay"].items();
        if (bay.size() != 2) json["bay"].refuse("is not [columns, rows]");
        limits.zoning.bay_columns = bay[0].whole(1);
        limits.zoning.bay_rows = bay[1].whole(1);
    }
    for (const auto& item : json["facades"].items()) {
        limits.facades.push_back(
            {item["max_pm"].whole<std::int64_t>(), item["min_pm"].whole<std::int64_t>(), item["own"].flag()});
        if (!item.has("row_shift")) continue;
        limits.facades.back().row_shift = item["row_shift"].offset();
        limits.facades.back().column_shift = item["column_shift"].offset();
    }
    return limits;
}

std::vector<Codeword> letter_table(const Member& json) {
    auto letters = json.words();
    for (const auto& letter : letters) {
        if (code_points(letter.text).size() != 1)
            json.refuse(fmt::format("has \"{}\", which is not one character", letter.text));
    }
    return letters;
}

MatcherTable read_table(const Member& json, const std::vector<SlatSymbol>& symbols) {
    MatcherTable table{json["first_facade"].whole<std::size_t>(), json["block_length"].whole(1, longest_key_block),
                       json["blocks"].words()};
    std::string alphabet;
    for (const auto& symbol : symbols) alphabet += symbol.symbol;
    for (const auto& block : table.blocks) {
        if (std::ssize(block.text) != table.block_length ||
            block.text.find_first_not_of(alphabet) != std::string::npos) {
            json["blocks"].refuse(
                fmt::format("has \"{}\", which is not {} of the symbols {}", block.text, table.block_length, alphabet));
        }
    }
    const auto type = [&](char symbol) { return alphabet.find(symbol); };
    std::ranges::sort(table.blocks, [&](const Codeword& first, const Codeword& second) {
        return std::ranges::lexicographical_compare(first.text, second.text, {}, type, type);
    });
    return table;
}

std::vector<MatcherTable> read_tables(const Member& list, const std::vector<SlatSymbol>& symbols,
                                      const Limits& limits) {
    std::vector<MatcherTable> tables;
    for (const auto& item : list.items()) {
        auto table = read_table(item, symbols);
        const bool in_order =
            tables.empty() ? table.first_facade == 0 : table.first_facade > tables.back().first_facade;
        if (!in_order || table.first_facade >= limits.facades.size()) item["first_facade"].refuse("is out of order");
        tables.push_back(std::move(table));
    }
    return tables;
}

std::vector<std::uint32_t> read_runs(const Member& list, std::size_t most_slats, bool is_ascending) {
    std::vector<std::uint32_t> slats;
    const auto runs = list.items();
    if (runs.size() % 2 == 1) list.refuse("is not pairs of a first slat and a count");
    for (std::size_t at = 0; at < runs.size(); at += 2) {
        const auto first =
            runs[at].whole<std::size_t>(is_ascending && !slats.empty() ? slats.back() + 1 : 0, size_limits::slats);
        const auto count = runs[at + 1].whole<std::size_t>(1, most_slats - slats.size());
        for (std::size_t slat = first; slat < first + count; ++slat) slats.push_back(slat);
    }
    return slats;
}

std::vector<Zone> read_groups(const Member& list) {
    std::vector<Zone> groups;
    std::size_t slats = 0;
    for (const auto& item : list.items()) {
        groups.push_back({.slats = read_runs(item["runs"], size_limits::slats - slats, true),
                          .max_width = item["max_width_um"].whole<Micrometres>()});
        if (groups.back().slats.empty()) item["runs"].refuse("is not pairs of a first slat and a count");
        slats += groups.back().slats.size();
    }
    return groups;
}

std::vector<CodeFrame> read_frames(const Member& list) {
    std::vector<CodeFrame> frames;
    int cells = 2 * size_limits::slats;
    for (const auto& item : list.items()) {
        CodeFrame frame{item["top"].offset(), item["left"].offset()};
        frame.redundancy = item["redundancy"].whole(0, robust::most_redundancy);
        const int least = frame.redundancy > 0 ? 1 : 0;
        frame.rows = item["rows"].whole(least, cells);
        frame.columns = item["columns"].whole(least, cells / std::max(frame.rows, 1));
        cells -= frame.rows * frame.columns;
        frames.push_back(frame);
    }
    return frames;
}

Origin read_origin(const Member& json) {
    Origin origin{{},
                  read_runs(json["places"], size_limits::slats, false),
                  read_symbols(json["symbols"]),
                  read_limits(json["limits"])};
    for (const auto& item : json["facades"].items()) {
        auto& facade = origin.cells.emplace_back(FacadeSequence{item["name"].text()});
        for (const auto& row : item["rows"].items()) facade.rows.push_back(row.text());
    }
    const auto slats = message::slats_of(origin.cells);
    if (slats.empty() || slats.size() > size_limits::slats || origin.cells.size() != origin.limits.facades.size() ||
        std::ranges::count(slats, unknown_slat) != std::ssize(origin.places))
        json.refuse("does not have a place for each \"?\" and a limit for each facade");
    return origin;
}

/// The members that format 2 has added.
void read_additions(const Member& root, Key& key) {
    key.compression = root["compression"].choice({Compression::huffman, Compression::model});
    key.text_model = root["text_model"].whole(0, compression::model_count - 1);
    if (root.has("origin")) key.origin = read_origin(root["origin"]);
    if (key.matcher != Matcher::robust) return;
    if (robust_symbols(key.symbols).size() < 2) root["symbols"].refuse("must list two slat types with a weight");
    key.level = root["level"].choice({Strength::low, Strength::medium, Strength::quartile, Strength::high});
    key.frames = read_frames(root["frames"]);
    key.departures = read_runs(root["departures"], size_limits::slats, true);
}

Ranking read_ranking(const Member& json, const std::vector<SlatSymbol>& symbols, const Limits& limits) {
    Ranking ranking{json["unit_um"].whole<Micrometres>(1, widest_slat), json["chunk_slats"].whole(1, longest_chunk)};
    for (const auto& item : json["weights"].items()) ranking.weights.push_back(item.whole(0, largest_weight));
    for (const auto& item : json["facades"].items()) {
        ranking.facades.push_back({item["ceiling_pm"].whole<std::int64_t>(), item["millibits"].whole<int>()});
    }
    ranking.salt = json["salt"].whole<int>();
    if (json.has("groups")) ranking.groups = read_groups(json["groups"]);
    if (!is_sound(symbols, ranking) || ranking.facades.size() != limits.facades.size()) {
        json.refuse("does not suit the key's slat types and facades");
    }
    return ranking;
}

bool has_ranking(const Key& key) { return key.matcher == Matcher::enumerative && key.has_text; }

}  // namespace

std::string_view name_of(Matcher matcher) {
    switch (matcher) {
        case Matcher::paper:
            return "paper";
        case Matcher::enumerative:
            return "enumerative";
        case Matcher::robust:
            return "robust";
        case Matcher::ccghc:
            break;
    }
    return "ccghc";
}

std::string_view name_of(Strength level) { return std::string_view("LMQH").substr(static_cast<std::size_t>(level), 1); }

std::string_view name_of(Compression compression) { return compression == Compression::model ? "model" : "huffman"; }

std::string format_key(const Key& key) {
    // Release 1.0 is to read every key that it can, and to refuse the others.
    const bool has_additions = key.matcher == Matcher::robust || key.compression == Compression::model || key.origin;
    OrderedJson json{{"format", has_additions ? key_format : 1},
                     {"matcher", name_of(key.matcher)},
                     {"has_text", key.has_text},
                     {"length", key.length},
                     {"checksum", key.checksum},
                     {"text_slats", key.text_slats},
                     {"padding_bits", key.padding_bits},
                     {"capacity_bits", key.capacity_bits},
                     {"seed", key.seed}};
    json["symbols"] = symbols_json(key.symbols);
    json["limits"] = limits_json(key.limits);
    if (has_additions) {
        json["compression"] = name_of(key.compression);
        json["text_model"] = key.text_model;
    }
    if (key.matcher == Matcher::robust) {
        json["level"] = name_of(key.level);
        json["frames"] = frames_json(key.frames);
        json["departures"] = runs_json(key.departures);
    }
    if (key.origin) json["origin"] = origin_json(*key.origin);
    if (has_ranking(key)) json["ranking"] = ranking_json(key.ranking);
    json["letters"] = words_json(key.letters);
    auto& tables = json["tables"] = OrderedJson::array();
    for (const auto& table : key.tables) {
        tables.push_back({{"first_facade", table.first_facade}, {"block_length", table.block_length}});
        tables.back()["blocks"] = words_json(table.blocks);
    }
    return json.dump(2) + '\n';
}

Key parse_key(std::string_view json, std::string_view place) {
    const auto parsed = Json::parse(json, nullptr, false);
    const Member root(parsed, "", place);
    if (parsed.is_discarded()) root.refuse("is not valid JSON");
    const int format = root["format"].whole(1);
    if (format > key_format) {
        throw InputError(fmt::format("{}: the key has format {}, but this release reads format {}. Update Slatwright.",
                                     place, format, key_format));
    }
    Key key;
    key.matcher = root["matcher"].choice({Matcher::ccghc, Matcher::paper, Matcher::enumerative, Matcher::robust});
    key.has_text = root["has_text"].flag();
    key.length = root["length"].whole<std::size_t>(0, size_limits::project_bytes);
    key.checksum = root["checksum"].whole<std::uint32_t>();
    key.text_slats = root["text_slats"].whole<std::size_t>(0, size_limits::slats);
    key.padding_bits = root["padding_bits"].whole<std::uint32_t>();
    key.capacity_bits = root["capacity_bits"].whole<std::uint32_t>();
    key.seed = root["seed"].whole<std::uint64_t>();
    key.symbols = read_symbols(root["symbols"]);
    key.limits = read_limits(root["limits"]);
    key.letters = letter_table(root["letters"]);
    if (format > 1 || key.matcher == Matcher::robust) read_additions(root, key);
    const auto& symbols = key.origin ? key.origin->symbols : key.symbols;
    const auto& limits = key.origin ? key.origin->limits : key.limits;
    key.tables = read_tables(root["tables"], symbols, limits);
    if (has_ranking(key)) key.ranking = read_ranking(root["ranking"], symbols, limits);
    return key;
}

}  // namespace slatwright
