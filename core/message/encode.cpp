#include <fmt/format.h>

#include <algorithm>

#include "core/matchers/filler.hpp"
#include "core/matchers/text_writer.hpp"
#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;
using namespace matchers;
using namespace unicode;

void check_sizes(const std::optional<Message>& message, const Sequence& blank, const std::vector<SlatSymbol>& symbols) {
    if (message && message->text.size() > size_limits::message_bytes) {
        throw InputError(fmt::format("{} has {}, past the limit of 1 MB for a message. Shorten it.", message->place,
                                     counted(message->text.size(), "byte")));
    }
    if (symbols.size() < 2 || symbols.size() > size_limits::slat_types) {
        throw InputError(fmt::format("The project has {}. Give it 2 to {}.", counted(symbols.size(), "slat type"),
                                     size_limits::slat_types));
    }
    const auto slats = facade_starts(blank).back();
    if (slats == 0)
        throw InputError("The facades have no cell for a slat. Make them larger, or their openings smaller.");
    if (slats > size_limits::slats) {
        throw InputError(fmt::format("The facades have {}, past the limit of {}. Split the project.",
                                     counted(slats, "slat"), grouped(size_limits::slats)));
    }
}

std::unique_ptr<TextWriter> writer_for(const Canvas& canvas, const CodeOptions& options) {
    switch (options.matcher) {
        case Matcher::paper:
            return paper_writer(canvas);
        case Matcher::enumerative:
            return enumerative_writer(canvas, options);
        case Matcher::ccghc:
            break;
    }
    return ccghc_writer(canvas, options);
}

/// Puts the text on the canvas and what a reader needs into the key.
Types write_message(const Message& message, TextWriter& writer, const Canvas& canvas, const CodeOptions& options,
                    const Progress& progress, Encoding& encoding) {
    const auto given = code_points(composed(utf8(code_points(with_line_feeds(message.text)))));
    const auto text = writer.spelled(given, message.place, encoding.warnings);
    auto writing = writer.write(text, progress);
    if (!writing) throw InputError(refusal(given, message.place, writer, canvas, options));
    auto& key = encoding.key;
    key.letters = std::move(writing->letters);
    key.tables = std::move(writing->tables);
    key.ranking = std::move(writing->ranking);
    key.length = text.size();
    key.checksum = crc32(utf8(text));
    key.text_slats = writing->text_slats;
    key.padding_bits = writing->padding_bits;
    key.capacity_bits = std::max(key.capacity_bits, writer.bits_for(text));  // A text may do better than the average.
    return std::move(writing->types);
}

/// `names` are those of the facades that stay below their `min` for one reason.
void warn_of_min(std::vector<std::string> names, std::string_view reason, Warnings& warnings) {
    if (names.empty()) return;
    const bool one = names.size() == 1;
    warnings.push_back(fmt::format("{} {} {} below the least coverage, min: {}.", one ? "Facade" : "Facades",
                                   listed(std::move(names)), one ? "stays" : "stay", reason));
}

void warn_of_min(const Types& types, const Canvas& canvas, const CodeOptions& options, Warnings& warnings) {
    const auto widths = canvas.facade_widths(types);
    std::vector<Goal> goals;
    std::vector<std::string> too_high;
    std::vector<std::string> out_of_reach;
    std::vector<std::string> missed;
    for (std::size_t facade = 0; facade < widths.size(); ++facade) {
        if (widths[facade] >= least_width(canvas.limits.facades[facade].min, canvas.facades[facade].weight)) continue;
        if (goals.empty()) goals = goals_of(canvas, options.seed);
        auto& names = canvas.facades[facade].aim.floor == 0 ? too_high
                      : goals[facade].floor == 0            ? out_of_reach
                                                            : missed;
        names.push_back(canvas.blank[facade].name);
    }
    warn_of_min(too_high, "the slats are too narrow to reach it with a mix of types. Lower min, or add a wider slat",
                warnings);
    warn_of_min(out_of_reach,
                "no mix of these slats was found that lies between it and max. Lower min, or make the zones larger",
                warnings);
    warn_of_min(missed,
                options.matcher == Matcher::enumerative
                    ? "the text leaves too little choice of slats. Lower min, or shorten the text"
                    : "the slats that spell the text are too narrow. Lower min, or use matcher = \"enumerative\"",
                warnings);
}

}  // namespace

Encoding encode(const std::optional<Message>& message, const Sequence& blank, const std::vector<SlatSymbol>& symbols,
                const Limits& limits, const CodeOptions& options, const Progress& progress) {
    check_sizes(message, blank, symbols);
    progress(writing_stage, 0);
    const Target target(symbols);
    const Canvas canvas(blank, limits, target);
    const auto writer = writer_for(canvas, options);
    Encoding encoding{.key = {.matcher = options.matcher,
                              .has_text = message.has_value(),
                              .symbols = symbols,
                              .limits = limits,
                              .seed = options.seed,
                              .capacity_bits = writer->capacity_bits()}};
    auto types = message ? write_message(*message, *writer, canvas, options, progress, encoding)
                         : Types(canvas.size(), unchosen);
    types = filled(std::move(types), canvas, options.seed);
    warn_of_min(types, canvas, options, encoding.warnings);
    encoding.sequence = canvas.filled_with(types);
    progress(writing_stage, 1);
    return encoding;
}

}  // namespace slatwright
