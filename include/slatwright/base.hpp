/// Errors, progress, limits, random numbers, and text in any encoding.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace slatwright {

/// Input that is refused. The message names the place, the value and the way out. Exit code 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The system failed: a disk, a permission, a missing helper. Exit code 3.
class SystemError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Whole sentences for the user about a job that went through all the same.
using Warnings = std::vector<std::string>;

/// Hears what a long job is doing and how much of that stage is done, 0 to 1. May be called from any thread.
using Progress = std::function<void(std::string_view stage, double done)>;

inline void no_progress(std::string_view /*stage*/, double /*done*/) {}

/// The release, as "major.minor.patch".
[[nodiscard]] std::string_view version();

}  // namespace slatwright

/// Input past one of these is refused before any work starts.
namespace slatwright::size_limits {

inline constexpr std::size_t slats = 500'000;
inline constexpr std::size_t slat_types = 8;
inline constexpr std::size_t blocks = std::size_t{1} << 20;
inline constexpr std::size_t message_bytes = std::size_t{1} << 20;
inline constexpr std::size_t project_bytes = std::size_t{16} << 20;
inline constexpr std::size_t model_bytes = std::size_t{1} << 30;

}  // namespace slatwright::size_limits

namespace slatwright {

/// SplitMix64. Slats and keys depend on these very numbers, so they must never change.
class Random {
public:
    explicit constexpr Random(std::uint64_t seed) : state_(seed) {}

    /// One of many unrelated generators for the same seed.
    constexpr Random(std::uint64_t seed, std::uint64_t stream) : state_(Random(Random(seed).next() + stream).next()) {}

    constexpr std::uint64_t next() {
        std::uint64_t value = state_ += 0x9e3779b97f4a7c15;
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }

    /// 0 to `bound` - 1: the high half of `next()` times `bound`.
    constexpr std::uint64_t below(std::uint64_t bound) {
        return static_cast<std::uint64_t>((static_cast<__uint128_t>(next()) * bound) >> 64);
    }

    /// Fisher-Yates, from the back.
    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t count = items.size(); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
    }

private:
    std::uint64_t state_;
};

/// To the nearest of `steps` steps a unit. Adding zero turns -0 into 0.
[[nodiscard]] inline double rounded(double value, double steps = 1e6) {
    return std::round(value * steps) / steps + 0.0;
}

/// What to do with a file whose encoding cannot be told. Where only its digits matter, its letters may be lost.
enum class UnknownEncoding { refuse, lose_letters };

/// A text file's bytes as UTF-8 with LF line ends and no byte-order mark, however it was saved: UTF-8, UTF-16 or
/// UTF-32 with or without a mark, or Windows-1252. Warns when it had to guess, and throws InputError for what is not
/// text or is plainly in another encoding. `place` names the file in messages.
[[nodiscard]] std::string decode_text(std::string_view bytes, std::string_view place, Warnings& warnings,
                                      UnknownEncoding unknown = UnknownEncoding::refuse);

/// The same where a file that is not Unicode is known to be in `code_page`, such as "windows-1250".
[[nodiscard]] std::string decode_text_in(std::string_view bytes, std::string_view place, std::string_view code_page);

/// Whether `decode_text_in` knows a code page by this name.
[[nodiscard]] bool is_code_page(std::string_view name);

/// A word of UTF-8 `text` that no Western language would spell so, as when Polish or Turkish is read as Windows-1252.
[[nodiscard]] std::optional<std::string> implausible_word(std::string_view text);

/// UTF-8 in Unicode's composed form, NFC.
[[nodiscard]] std::string composed(std::string_view text);

/// The code points of UTF-8 text. Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::u32string code_points(std::string_view text);
[[nodiscard]] std::string utf8(std::u32string_view points);

/// 7012 as "7,012", in every locale.
[[nodiscard]] std::string grouped(std::int64_t number);

/// Users' text as one CSV field: quoted where needed, and behind an apostrophe where a spreadsheet would take it
/// for a formula.
[[nodiscard]] std::string csv_field(std::string_view text);

/// The same for all spellings of a name that differ only in letter case or composition.
[[nodiscard]] std::string caseless(std::string_view text);

/// To a whole number, as "1,200".
[[nodiscard]] std::string grouped_whole(double value);

/// "1 row", "1,200 rows".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// The fields of a line of delimited text, without their quotes or the blanks around them. A line that a spreadsheet
/// took for one cell and quoted whole is opened up.
[[nodiscard]] std::vector<std::string> fields_of(std::string_view line, char delimiter);

/// A field as a finite number. Either a point or a comma may be its decimal mark; but the one that is not
/// `decimal_mark`, with three digits after it, parts thousands.
[[nodiscard]] std::optional<double> number_in(std::string_view field, char decimal_mark);

}  // namespace slatwright
