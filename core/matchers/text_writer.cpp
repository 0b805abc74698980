#include "core/matchers/text_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text/compression.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"

namespace slatwright::matchers {
namespace {

using namespace codes;
using namespace unicode;

std::u32string spelled(std::u32string_view text, TextWriter& writer) {
    Warnings unheard;
    return writer.spelled(text, "", unheard);
}

std::size_t bits_for(std::u32string_view text, TextWriter& writer) { return writer.bits_for(spelled(text, writer)); }

std::u32string_view longest_start(std::u32string_view text, std::size_t most_bits, TextWriter& writer) {
    std::size_t fits = 0;
    std::size_t too_long = text.size();
    while (too_long - fits > 1) {
        const std::size_t middle = std::min(fits + (too_long - fits) / 2, 2 * fits + 1024);
        (bits_for(text.substr(0, middle), writer) <= most_bits ? fits : too_long) = middle;
    }
    return text.substr(0, fits);
}

/// A start of `text` that can be written. Where capacity is an average it leaves a margin, so that the advice also
/// holds for a cut that is a character or two different.
std::u32string_view start_that_fits(std::u32string_view text, TextWriter& writer, Matcher matcher) {
    const auto most_bits = std::min(writer.capacity_bits(), bits_for(text, writer));
    if (matcher == Matcher::enumerative) return longest_start(text, most_bits, writer);
    for (const std::size_t percent : {99, 97, 93, 85, 70, 50, 25}) {
        const auto start = longest_start(text, most_bits * percent / 100, writer);
        if (writer.write(spelled(start, writer), no_progress)) return start;
    }
    return {};
}

/// Not under a gable or a slope, whose top row is the shorter one.
bool grows_by_rows(const FacadeSequence& facade) {
    const auto gaps = [](const std::string& row) { return std::ranges::count(row, empty_cell); };
    return std::ranges::all_of(facade.rows, [&](const std::string& row) { return gaps(row) >= gaps(facade.rows[0]); });
}

std::string cut_or_rows(std::u32string_view text, std::u32string_view start, TextWriter& writer, const Canvas& canvas,
                        Matcher matcher) {
    double slats_a_row = 0;
    for (std::size_t facade = 0; facade < canvas.facades.size(); ++facade) {
        const auto rows = std::max<std::size_t>(canvas.blank[facade].rows.size(), 1);
        slats_a_row += static_cast<double>(canvas.facades[facade].size()) / static_cast<double>(rows);
    }
    const auto cut = fmt::format("Cut some {}", counted(text.size() - start.size(), "character"));
    const auto kept_bits = bits_for(start, writer);
    if (kept_bits == 0) return cut + ", or add slats.";
    // More rows, bays or windows are more limits for one table to keep, so its capacity does not grow with them.
    const Per per = canvas.limits.zoning.per;
    if (matcher == Matcher::ccghc && (per == Per::row || per == Per::bay || !canvas.limits.windows.empty()))
        return cut + ".";
    const double growth = static_cast<double>(bits_for(text, writer)) / static_cast<double>(kept_bits) - 1;
    if (!std::ranges::all_of(canvas.blank, grows_by_rows)) {
        return fmt::format("{}, or enlarge the facades by {} %.", cut, grouped(std::llround(std::ceil(100 * growth))));
    }
    const auto rows = static_cast<std::size_t>(std::ceil(growth * static_cast<double>(canvas.size()) / slats_a_row));
    return fmt::format("{}, or add {}{}.", cut, counted(std::max<std::size_t>(rows, 1), "row"),
                       canvas.facades.size() > 1 ? " to each facade" : "");
}

std::string enumerative_advice(std::size_t bits, const Canvas& canvas, const CodeOptions& options) {
    const auto capacity = enumerative_writer(canvas, options)->capacity_bits();
    if (bits > capacity) {
        return fmt::format("Matcher \"enumerative\" keeps any limit, but holds only {} here.",
                           counted(capacity, "bit"));
    }
    return fmt::format("With matcher = \"enumerative\" the whole text fits: that keeps any limit, and holds {} here.",
                       counted(capacity, "bit"));
}

}  // namespace

int TextWriter::text_model(std::u32string_view text) const {
    if (compression_ != Compression::model) return 0;
    return earlier_ != nullptr ? earlier_->text_model : compression::best_model(text);
}

CompressedText TextWriter::compressed(std::u32string_view text) const {
    if (compression_ == Compression::model) return CompressedText::by_model(text, text_model(text));
    auto known = earlier_ != nullptr ? CompressedText::by_letters(text, earlier_->letters) : std::nullopt;
    return known ? *std::move(known) : CompressedText(text);
}

std::string refusal(std::u32string_view text, std::string_view place, TextWriter& writer, const Canvas& canvas,
                    const CodeOptions& options) {
    const auto bits = bits_for(text, writer);
    const auto capacity = writer.capacity_bits();
    const auto needs = fmt::format("{} needs {}", place, counted(bits, "bit"));
    const auto advice = options.matcher == Matcher::ccghc ? " " + enumerative_advice(bits, canvas, options) : "";
    if (capacity == 0) {
        return fmt::format(
            "{}, but these facades hold none with matcher \"{}\": there are too few slats, or the limit leaves "
            "no choice of type. Add slats, or raise the limit.{}",
            needs, name_of(options.matcher), advice);
    }
    const auto way_out =
        cut_or_rows(text, start_that_fits(text, writer, options.matcher), writer, canvas, options.matcher);
    if (bits <= capacity && options.matcher == Matcher::ccghc) {
        const auto per = canvas.limits.zoning.per;
        return fmt::format("{}, and matcher \"ccghc\" found no code for them that keeps {} {}{} within its limit.{} {}",
                           needs, per == Per::project ? "the" : "every", name_of(per),
                           canvas.limits.windows.empty() ? "" : " and every window", advice, way_out);
    }
    return fmt::format("{}, but these facades hold {}{}. {}{}", needs,
                       options.matcher == Matcher::enumerative ? "" : "about ",
                       grouped(static_cast<std::int64_t>(std::min(capacity, bits - 1))), way_out, advice);
}

}  // namespace slatwright::matchers
