#include "core/message/encoder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/matchers/filler.hpp"
#include "core/robust/planner.hpp"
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
        case Matcher::robust:
            break;
    }
    return ccghc_writer(canvas, options);
}

Compression compression_of(const CodeOptions& options) {
    return options.compression.value_or(options.matcher == Matcher::robust ? Compression::model : Compression::huffman);
}

void check_options(const CodeOptions& options) {
    const bool is_robust = options.matcher == Matcher::robust;
    if (compression_of(options) == Compression::huffman ? is_robust : options.matcher == Matcher::paper) {
        throw InputError(fmt::format("Matcher \"{}\" cannot take compression \"{}\". Leave the compression out.",
                                     name_of(options.matcher), name_of(compression_of(options))));
    }
    if (!is_robust && !options.guides.empty()) {
        throw InputError(fmt::format("Matcher \"{}\" follows no pins and no picture. Use matcher = \"robust\".",
                                     name_of(options.matcher)));
    }
}

/// `robust` writes each facade by itself, so each keeps its part of a limit for the project.
Limits limits_for(Limits limits, Matcher matcher) {
    if (matcher == Matcher::robust && limits.zoning.per == Per::project) limits.zoning.per = Per::facade;
    return limits;
}

Target checked_target(const std::optional<Message>& message, const Sequence& blank,
                      const std::vector<SlatSymbol>& symbols, const CodeOptions& options) {
    check_sizes(message, blank, symbols);
    check_options(options);
    return Target(symbols);
}

void warn_of_silent_facades(const Key& key, const Canvas& canvas, Warnings& warnings) {
    std::vector<std::string> names;
    for (std::size_t facade = 0; key.has_text && facade < key.frames.size(); ++facade) {
        if (key.frames[facade].redundancy == 0 && canvas.facades[facade].size() > 0)
            names.push_back(canvas.blank[facade].name);
    }
    if (names.empty()) return;
    const bool one = names.size() == 1;
    warnings.push_back(fmt::format("{} {} {} no room for a share of the text, which stands in full on the others.",
                                   one ? "Facade" : "Facades", listed(std::move(names)), one ? "has" : "have"));
}

/// `names` are those of the facades that stay below their `min` for one reason.
void warn_of_min(std::vector<std::string> names, std::string_view reason, Warnings& warnings) {
    if (names.empty()) return;
    const bool one = names.size() == 1;
    warnings.push_back(fmt::format("{} {} {} below the least coverage, min: {}.", one ? "Facade" : "Facades",
                                   listed(std::move(names)), one ? "stays" : "stay", reason));
}

void warn_of_min(const Types& types, const Canvas& canvas, const CodeOptions& options, bool is_revision,
                 Warnings& warnings) {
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
                is_revision ? "a revision keeps the issued slats. Lower min, or remove [revision] to choose all anew"
                : options.matcher == Matcher::enumerative || options.matcher == Matcher::robust
                    ? "the text leaves too little choice of slats. Lower min, or shorten the text"
                    : "the slats that spell the text are too narrow. Lower min, or use matcher = \"enumerative\"",
                warnings);
}

}  // namespace

namespace message {

Encoder::Encoder(const std::optional<Message>& message, const Sequence& blank, const std::vector<SlatSymbol>& symbols,
                 const Limits& limits, const CodeOptions& options)
    : options_(options),
      target_(checked_target(message, blank, symbols, options)),
      canvas_(blank, limits_for(limits, options.matcher), target_),
      encoding_{.key = {.matcher = options.matcher,
                        .has_text = message.has_value(),
                        .symbols = symbols,
                        .limits = limits,
                        .seed = options.seed,
                        .compression = compression_of(options),
                        .level = options.level}} {
    if (options.matcher == Matcher::robust) {
        brief_.emplace(canvas_, options);
    } else {
        writer_ = writer_for(canvas_, options);
        encoding_.key.capacity_bits = writer_->capacity_bits();
    }
    if (!message) return;
    place_ = message->place;
    given_ = code_points(composed(utf8(code_points(with_line_feeds(message->text)))));
    text_ = writer_ ? writer_->spelled(given_, place_, encoding_.warnings) : given_;
    encoding_.key.length = text_->size();
    encoding_.key.checksum = crc32(utf8(*text_));
}

Types Encoder::write_robustly(const Progress& progress) {
    robust::Planner planner(*brief_, options_.level);
    encoding_.key.capacity_bits = planner.capacity_bits();
    Types types = brief_->pinned;
    auto frames = planner.write(text_, types, progress);
    if (!frames) throw InputError(robust::refusal(given_, place_, *brief_, options_.level));
    encoding_.key.frames = *std::move(frames);
    return types;
}

Types Encoder::write(const Key* earlier, const Progress& progress) {
    if (brief_) return write_robustly(progress);
    if (!text_) return Types(canvas_.size(), unchosen);
    writer_->follow(earlier);
    auto writing = writer_->write(*text_, progress);
    if (!writing && earlier != nullptr) return write(nullptr, progress);
    if (!writing) throw InputError(refusal(given_, place_, *writer_, canvas_, options_));
    auto& key = encoding_.key;
    key.letters = std::move(writing->letters);
    key.tables = std::move(writing->tables);
    key.ranking = std::move(writing->ranking);
    key.text_slats = writing->text_slats;
    key.padding_bits = writing->padding_bits;
    key.text_model = writer_->text_model(*text_);
    key.capacity_bits = std::max(key.capacity_bits, writer_->bits_for(*text_));  // A text may do better than average.
    return std::move(writing->types);
}

Encoding Encoder::finish(const Types& types, bool is_revision) {
    warn_of_silent_facades(encoding_.key, canvas_, encoding_.warnings);
    if (brief_) brief_->warn_of_faint_pictures(types, encoding_.warnings);
    warn_of_min(types, canvas_, options_, is_revision, encoding_.warnings);
    encoding_.sequence = canvas_.filled_with(types);
    return std::move(encoding_);
}

}  // namespace message

Encoding encode(const std::optional<Message>& message, const Sequence& blank, const std::vector<SlatSymbol>& symbols,
                const Limits& limits, const CodeOptions& options, const Progress& progress) {
    progress(writing_stage, 0);
    message::Encoder encoder(message, blank, symbols, limits, options);
    auto encoding = encoder.finish(filled(encoder.write(nullptr, progress), encoder.canvas(), options.seed));
    progress(writing_stage, 1);
    return encoding;
}

}  // namespace slatwright
