#include <fmt/core.h>

#include "plugin/project/cloud_file/parsers.hpp"
#include "plugin/project/cloud_file/words.hpp"

namespace slatwright::cloud_file {
namespace {

/// The first fields of a line.
struct Fields {
    std::array<std::string_view, 24> words;
    std::size_t count = 0;
    bool has_decimal_commas = false;
};

/// Commas part the fields unless semicolons, tabs, blanks or quotes do that too.
Fields fields_in(std::string_view line) {
    Fields fields;
    const auto split = [&](auto is_separator) {
        fields.count = 0;
        for (std::string_view rest = line; fields.count < fields.words.size(); ++fields.count) {
            fields.words[fields.count] = next_word(rest, is_separator);
            if (fields.words[fields.count].empty()) break;
        }
    };
    const auto is_blank = [](char byte) {
        return byte == ' ' || byte == '\t' || byte == ';' || byte == '|' || byte == '"';
    };
    if (line.find('"') != std::string_view::npos) {
        bool is_quoted = false;
        for (std::size_t at = 0, start = 0; at <= line.size() && fields.count < fields.words.size(); ++at) {
            if (at < line.size() && line[at] == '"') is_quoted = !is_quoted;
            if (at < line.size() && !is_blank(line[at]) &&
                (is_quoted || line[at] != ',' || line.find(';') != std::string_view::npos))
                continue;
            if (at > start) fields.words[fields.count++] = line.substr(start, at - start);
            start = at + 1;
        }
        fields.has_decimal_commas = true;
        return fields;
    }
    split(is_blank);
    if (line.find(',') == std::string_view::npos) return fields;
    const auto end = fields.words.begin() + static_cast<std::ptrdiff_t>(fields.count);
    const auto is_numeral = [](std::string_view word) {
        return std::ranges::count(word, ',') < 2 && word[0] != ',' && word.back() != ',';
    };
    fields.count = std::remove(fields.words.begin(), end, ",") - fields.words.begin();
    fields.has_decimal_commas =
        line.find(';') != std::string_view::npos ||
        (fields.count >= 3 && std::all_of(fields.words.begin(), fields.words.begin() + 3, is_numeral));
    if (!fields.has_decimal_commas) split([&](char byte) { return is_blank(byte) || byte == ','; });
    return fields;
}

class XyzReader {
public:
    XyzReader(std::istream& in, Collector& points) : blocks_(in), points_(points), before_(points.count()) {}

    void read() {
        // The first lines tell whether the points are numbered.
        std::vector<std::string> first;
        std::string_view line;
        while (first.size() < 200 && next(line)) first.emplace_back(line);
        is_numbered_ = is_numbered(first);
        if (is_numbered_) columns_ = {1, 2, 3};
        for (const std::string& early : first) add(early);
        while (next(line)) add(line);

        const std::uint64_t count = points_.count() - before_;
        if (count == 0) points_.refuse("holds no points: a line of an XYZ or PTS file begins with x, y and z");
        if (count + skipped_ < promised_) {
            points_.warnings.push_back(fmt::format("{} announces {} points but holds {}. It may be cut short.",
                                                   points_.place, grouped(static_cast<std::int64_t>(promised_)),
                                                   grouped(static_cast<std::int64_t>(count))));
        }
        if (skipped_ > 0) {
            points_.warnings.push_back(
                fmt::format("{}:{}: this line holds no point. Such lines were passed over, {} in all.", points_.place,
                            first_skipped_, grouped(static_cast<std::int64_t>(skipped_))));
        }
    }

private:
    struct Heading {
        std::array<std::size_t, 3> columns;
        std::size_t count;  ///< Of the columns that have a name.
        bool starts_blank;
    };

    /// Only digits and headings matter, so dropping all that is not ASCII reads every encoding.
    bool next(std::string_view& line) {
        const auto is_foreign = [](char byte) { return static_cast<signed char>(byte) <= 0; };
        if (!blocks_.line(line)) return false;
        if (std::ranges::any_of(line, is_foreign)) {
            plain_ = line;
            std::erase_if(plain_, is_foreign);
            line = plain_;
        }
        return true;
    }

    /// Whole numbers that rise, before a coordinate that is not whole.
    static bool is_numbered(const std::vector<std::string>& lines) {
        std::optional<std::uint64_t> last;
        std::size_t steps = 0;
        std::size_t points = 0;
        for (const std::string& line : lines) {
            const Fields fields = fields_in(line);
            if (fields.count < 3 || !value_of(fields, 1) || !value_of(fields, 2)) continue;
            if (fields.count < 4) return false;
            const auto number = number_of<std::uint64_t>(fields.words[0]);
            const bool is_name = !value_of(fields, 0);
            const bool rises = number && last && *number > *last;
            steps += is_name || (rises && (*number == *last + 1 || !number_of<std::int64_t>(fields.words[1]))) ? 1 : 0;
            last = number;
            ++points;
        }
        return 10 * steps > 9 * points;
    }

    static std::optional<double> value_of(const Fields& fields, std::size_t column) {
        if (column >= fields.count) return std::nullopt;
        const std::string_view word = fields.words[column];
        if (const auto number = number_of(word); number || !fields.has_decimal_commas) return number;
        std::string plain(word);
        // With both marks, the first parts thousands.
        if (word.find('.') != std::string_view::npos && word.find(',') != std::string_view::npos)
            std::erase(plain, word[word.find_first_of(".,")]);
        std::ranges::replace(plain, ',', '.');
        return number_of(plain);
    }

    void add(std::string_view line) {
        ++line_;
        const Fields fields = fields_in(line);
        if (heading_ && value_of(fields, 1) && value_of(fields, 2)) {
            // A comment may mention x, y and z too, but then among more words than a point has fields.
            if (heading_->count <= fields.count || std::ranges::max(heading_->columns) == 2) {
                // pandas and R give the column of row numbers no name.
                const bool skips_number =
                    heading_->count < fields.count &&
                    (heading_->starts_blank || (is_numbered_ && std::ranges::min(heading_->columns) == 0));
                columns_ = heading_->columns;
                for (std::size_t& column : columns_) column += skips_number ? 1 : 0;
            }
            heading_.reset();
        }
        const auto x = value_of(fields, columns_[0]);
        const auto y = value_of(fields, columns_[1]);
        const auto z = value_of(fields, columns_[2]);
        if (x && y && z) {
            points_.add({*x, *y, *z});
        } else if (const auto count = fields.count == 1 ? number_of<std::uint64_t>(fields.words[0]) : std::nullopt) {
            points_.expect(*count);
            promised_ += *count;
        } else if (fields.count > 0 && !read_heading(line) && (points_.count() > before_ || (y && (x || z)))) {
            const bool is_comment = fields.words[0].starts_with('#') || fields.words[0].starts_with("//");
            if (!is_comment && skipped_++ == 0) first_skipped_ = line_;
        }
    }

    /// "//X,Y,Z", "Point ID; Northing [m]; Easting [m]; Elevation [m]"
    bool read_heading(std::string_view line) {
        constexpr std::array<std::string_view, 3> names{" x easting east e ", " y northing north n ",
                                                        " z elevation height h "};
        const auto is_letter = [](char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; };
        const bool has_marks = line.find_first_of(",;\t|") != std::string_view::npos;
        std::array<std::optional<std::size_t>, 3> found;
        const bool starts_blank = line.find_first_of(",;\t|") == (line.starts_with("\"\"") ? 2U : 0U);
        std::size_t column = 0;
        while (!line.empty() && column < Fields{}.words.size()) {
            std::string_view field =
                has_marks
                    ? next_word(line,
                                [](char byte) { return byte == ',' || byte == ';' || byte == '\t' || byte == '|'; })
                    : next_word(line);
            const bool is_unit = field.starts_with('(') || field.starts_with('[');
            const std::string word = caseless(next_word(field, std::not_fn(is_letter)));
            if (word.empty() || is_unit) continue;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                if (!found[axis] && names[axis].find(' ' + word + ' ') != std::string_view::npos) found[axis] = column;
            }
            ++column;
        }
        if (!found[0] || !found[1] || !found[2]) return false;
        heading_ = Heading{{*found[0], *found[1], *found[2]}, column, starts_blank};
        return true;
    }

    Blocks blocks_;
    Collector& points_;
    std::uint64_t before_;
    std::array<std::size_t, 3> columns_{0, 1, 2};
    std::optional<Heading> heading_;  ///< Until the next point.
    bool is_numbered_ = false;
    std::string plain_;
    std::uint64_t line_ = 0;
    std::uint64_t promised_ = 0;
    std::uint64_t skipped_ = 0;
    std::uint64_t first_skipped_ = 0;
};

}  // namespace

void parse_xyz(std::istream& in, Collector& points) { XyzReader(in, points).read(); }

}  // namespace slatwright::cloud_file
