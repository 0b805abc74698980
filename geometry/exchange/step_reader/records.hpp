#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright::step {

/// The entities of a STEP file as text, found by their numbers. OpenCASCADE takes nine times a file's size to parse it,
/// so what can be read from here is taken out first.
class Records {
public:
    struct Record {
        std::string_view type;  ///< Empty for a complex or a malformed entity, or if there is none.
        std::array<std::string_view, 5> parameters;  ///< The first ones, as written.
    };

    /// Blanks the comments of `text`, and refers to it.
    explicit Records(std::string& text);

    [[nodiscard]] std::size_t count() const { return places_.size(); }
    [[nodiscard]] std::uint32_t number_of(std::size_t index) const { return places_[index].number; }
    [[nodiscard]] std::string_view type_of(std::size_t index) const;
    [[nodiscard]] Record at(std::size_t index) const;

    /// What a parameter such as "#17" refers to.
    [[nodiscard]] Record operator[](std::string_view reference) const;

    /// The text with a POINT of the same name in place of each of `items`, and without what only they needed.
    /// Its lines keep their numbers.
    [[nodiscard]] std::string without(const std::vector<std::size_t>& items) const;

private:
    struct Place {
        std::uint32_t number = 0;
        std::uint32_t start = 0;  ///< At its '#'.
        std::uint32_t body = 0;   ///< After its '='.
        std::uint32_t end = 0;    ///< At its ';'.
    };

    void add(std::size_t start, std::size_t end);
    [[nodiscard]] std::string_view body_of(std::size_t index) const;
    [[nodiscard]] std::optional<std::size_t> index_of(std::string_view reference) const;
    void spread(std::vector<std::size_t> from, std::vector<bool>& marks, bool mark,
                const std::vector<bool>& stops) const;

    std::string_view text_;
    std::vector<Place> places_;  ///< By number.
};

/// The members of a list such as "(#1,#2)". None for anything else.
[[nodiscard]] std::vector<std::string_view> members_of(std::string_view list);

}  // namespace slatwright::step
