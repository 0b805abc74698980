#pragma once

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/project/words_file.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright::drawing {

/// The phrases and numbers of the sheets in one language. A phrase that it lacks stays English.
class Words {
public:
    /// Throws InputError for a language that has no words.
    explicit Words(const DrawingOptions& options);

    /// The phrase with `values` for {1}, {2} and so on. Values are never read for placeholders.
    template <typename... Values>
    [[nodiscard]] std::string operator()(std::string_view english, const Values&... values) const {
        return filled(english, {as_text(values)...});
    }

    [[nodiscard]] std::vector<std::string> each(std::initializer_list<std::string_view> english) const;

    /// English that was written elsewhere with its values in it, by the phrase that fits it most closely.
    [[nodiscard]] std::string matched(std::string_view english) const;

    /// With at most `places` decimals.
    [[nodiscard]] std::string number(double value, int places) const;
    /// With exactly `places` decimals.
    [[nodiscard]] std::string fixed(double value, int places) const;
    /// Metres as millimetres, to a tenth: "312.5".
    [[nodiscard]] std::string millimetres(double metres) const { return number(1000 * metres, 1); }
    /// A height in metres as drawings give it: "+3.500", "±0.000", "-1.200".
    [[nodiscard]] std::string level(double z) const;
    /// Rounded, with its thousands parted.
    [[nodiscard]] std::string whole(double value) const;
    [[nodiscard]] std::string count(std::size_t value) const { return whole(static_cast<double>(value)); }

    [[nodiscard]] char decimal_mark() const { return marks_.decimal; }

private:
    [[nodiscard]] static std::string as_text(std::string_view text) { return std::string(text); }
    [[nodiscard]] std::string as_text(std::integral auto value) const { return count(value); }
    [[nodiscard]] std::string with_marks(std::string_view figures) const;
    [[nodiscard]] std::string filled(std::string_view english, const std::vector<std::string>& values) const;

    words_file::Phrases phrases_;
    words_file::NumberMarks marks_;
};

}  // namespace slatwright::drawing
