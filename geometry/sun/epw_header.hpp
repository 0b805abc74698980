#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/sun.hpp"

namespace slatwright::sunlight {

/// Goes through a text line by line, and says where it is when something is wrong.
class EpwLines {
public:
    EpwLines(std::string_view text, std::string_view place) : rest_(text), place_(place) {}

    /// Moves to the next line. False at the end.
    bool next();
    [[nodiscard]] std::string_view line() const { return line_; }
    [[nodiscard]] int number() const { return number_; }
    /// The file stops in this line, without a line end.
    [[nodiscard]] bool is_unfinished() const { return unfinished_; }

    /// Throws InputError for the present line, or for the line with this `number`.
    [[noreturn]] void refuse(std::string_view reason) const { refuse(number_, reason); }
    [[noreturn]] void refuse(int number, std::string_view reason) const;

private:
    std::string_view rest_;
    std::string_view place_;
    std::string_view line_;
    int number_ = 0;
    bool unfinished_ = false;
};

struct EpwHeader {
    char delimiter = ',';
    char decimal_mark = '.';
    std::string station;  ///< "Aachen, DEU". May be empty.
    Location location;
    double time_zone = 0;
    int readings_an_hour = 1;
    std::optional<Date> last_day;  ///< As DATA PERIODS promises it.
};

/// Leaves `lines` on the first row of data. Throws InputError.
[[nodiscard]] EpwHeader read_epw_header(EpwLines& lines);

/// A field's text, cut short and in quotes, for a message.
[[nodiscard]] std::string shown(std::string_view field);

/// A number without a fraction from `least` to `most`.
[[nodiscard]] std::optional<int> whole_number_in(std::string_view field, char decimal_mark, int least, int most);

}  // namespace slatwright::sunlight
