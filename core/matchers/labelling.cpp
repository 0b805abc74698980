#include "core/matchers/labelling.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/matchers/draft.hpp"
#include "core/matchers/filler.hpp"
#include "slatwright/base.hpp"

namespace slatwright::matchers {
namespace {

using namespace codes;

// Effort is counted in slats written.
constexpr std::size_t base_effort = 4'000'000;
constexpr std::size_t one_table_effort_a_slat = 8;
constexpr std::size_t facade_effort_a_slat = 64;
constexpr std::size_t least_trials = 8;
constexpr std::size_t trials_a_spelling = 8;
constexpr std::size_t most_table_entries = 2 * size_limits::blocks;

/// The bits that the slats from each facade's first to the end carry on average, times `fixed_one`.
class Capacities {
public:
    Capacities(const Canvas& canvas, BlockCodes& codes)
        : canvas_(canvas),
          usable_(canvas.size() - canvas.size() % codes.block_length()),
          from_(canvas.facades.size() + 1) {
        std::map<const BlockCode*, Fixed> known;
        for (const auto& facade : canvas.facades) {
            const auto& code = codes.within(facade.aim.max);
            const auto [entry, is_new] = known.try_emplace(&code);
            if (is_new) entry->second = (bits_a_block(code) + code.block_length - 1) / code.block_length;
            rates_.push_back(entry->second);
        }
        for (std::size_t facade = rates_.size(); facade-- > 0;)
            from_[facade] = from(facade, canvas.facades[facade].first);
    }

    [[nodiscard]] Wide total() const { return from_.front(); }

    /// The part of `bits` that falls to the rest of a facade from `slat` on, if they are spread evenly.
    [[nodiscard]] std::size_t part_of(std::size_t bits, std::size_t facade, std::size_t slat) const {
        const Wide all = from(facade, slat);
        return all == 0 ? bits : static_cast<std::size_t>(bits - bits * from_[facade + 1] / all);
    }

private:
    [[nodiscard]] Wide from(std::size_t facade, std::size_t slat) const {
        const auto end = std::min(canvas_.facades[facade].end, usable_);
        return from_[facade + 1] + Wide{rates_[facade]} * (end - std::min(slat, end));
    }

    const Canvas& canvas_;
    std::size_t usable_;
    std::vector<Fixed> rates_;
    std::vector<Wide> from_;
};

/// How a facade's slats fall short, in micrometres.
struct Shortfall {
    Micrometres of_floor = 0;
    Micrometres of_low = 0;     ///< Negative where it has more, which makes up for other facades.
    Micrometres of_filler = 0;  ///< By how much its filler must be narrower or wider than looks natural.
};

/// When a text is nearly too long, getting its bits onto a facade comes before `min`.
enum class Priority { floor, pace };

/// Three kinds, the worst first.
using Faults = std::tuple<std::int64_t, std::int64_t, std::int64_t>;

struct Choice {
    const BlockCode* code = nullptr;
    PrefixCode words;
    Faults faults;
};

/// None if the table is not a whole code on the types in use.
std::optional<PrefixCode> words_of(const MatcherTable& table, const Target& target) {
    const auto& symbols = target.symbols();
    std::vector<Codeword> words(checked_block_count(symbols.size(), table.block_length));
    for (const auto& block : table.blocks) {
        std::size_t number = 0;
        for (const char symbol : block.text) {
            const auto type = std::ranges::find(symbols, symbol, &SlatSymbol::symbol);
            if (type == symbols.end() || type->weight == 0) return std::nullopt;
            number = number * symbols.size() + (type - symbols.begin());
        }
        words.at(number) = block;
    }
    auto code = PrefixCode::from_words(words, true);
    return code && code->is_complete() ? code : std::nullopt;
}

class Search {
public:
    Search(const CompressedText& text, const Canvas& canvas, BlockCodes& codes, const std::vector<Goal>& goals,
           Random& random)
        : text_(text),
          canvas_(canvas),
          codes_(codes),
          goals_(goals),
          random_(random),
          draft_(canvas, codes),
          letters_(PrefixCode::shuffled(text.lengths(), random)),
          bits_(text.bits(letters_)) {}

    /// Of the labellings of `code` that keep all limits, and all floors if asked, the one nearest the aim.
    std::optional<Writing> with_one_table(const BlockCode& code, Priority priority) {
        std::optional<std::pair<PrefixCode, PrefixCode>> best;
        Micrometres least_fault = 0;
        const auto budget = effort() + base_effort + one_table_effort_a_slat * canvas_.size();
        for (std::size_t trial = 1; (trial <= least_trials || effort() < budget) && !(best && least_fault == 0);
             ++trial) {
            if (trial % trials_a_spelling == 0) spell_with(PrefixCode::shuffled(text_.lengths(), random_));
            auto words = shuffled(code);
            if (const auto fault = write_all(words, priority); fault && (!best || *fault < least_fault)) {
                best.emplace(letters_, std::move(words));
                least_fault = *fault;
            }
        }
        if (!best) return std::nullopt;
        spell_with(best->first);
        write_all(best->second, priority);
        return writing({table_of(best->second, code.block_length, canvas_.target.symbols())});
    }

    /// Settles one facade after the other. A facade keeps the table of the one before it where that does as well.
    std::optional<Writing> with_facade_tables(Priority priority, const Progress& progress,
                                              const std::vector<MatcherTable>& earlier = {}) {
        const Capacities capacities(canvas_, codes_);
        std::vector<std::pair<std::size_t, Choice>> choices;
        draft_.rewind({});
        for (std::size_t facade = 0; facade < canvas_.facades.size() && !is_done(); ++facade) {
            const auto [slat, bit] = draft_.place();
            if (slat >= canvas_.facades[facade].end) continue;
            const Task task{facade, priority, bit + capacities.part_of(bits_.size() - bit, facade, slat)};
            auto kept = earlier_choice(earlier, task);
            if (choices.empty() || !(kept ? kept->words.words() == choices.back().second.words.words()
                                          : still_does(choices.back().second, task))) {
                choices.emplace_back(choices.empty() ? 0 : facade, kept ? *std::move(kept) : best_choice(task));
                if (choices.size() * choices.back().second.code->lengths.size() > most_table_entries)
                    return std::nullopt;
            }
            draft_.write(canvas_.facades[facade], choices.back().second.words, bits_);
            progress(writing_stage, static_cast<double>(bit) / static_cast<double>(bits_.size()));
        }
        if (!is_done()) return std::nullopt;
        std::vector<MatcherTable> tables;
        for (const auto& [facade, choice] : choices) {
            tables.push_back(table_of(choice.words, codes_.block_length(), canvas_.target.symbols()));
            tables.back().first_facade = facade;
        }
        return writing(std::move(tables));
    }

private:
    struct Task {
        std::size_t facade = 0;
        Priority priority = Priority::floor;
        std::size_t due_bit = 0;  ///< Where the text should be at the facade's end.
    };

    [[nodiscard]] bool is_done() const { return draft_.place().bit >= bits_.size(); }
    [[nodiscard]] std::size_t effort() const { return draft_.work() + other_effort_; }

    PrefixCode shuffled(const BlockCode& code) {
        other_effort_ += 2 * code.lengths.size() + 32;
        return PrefixCode::shuffled(code.lengths, random_);
    }

    void spell_with(PrefixCode letters) {
        letters_ = std::move(letters);
        bits_ = text_.bits(letters_);
        other_effort_ += bits_.size() / 4 + 8 * text_.lengths().size();
    }

    [[nodiscard]] Writing writing(std::vector<MatcherTable> tables) const {
        const auto [slat, bit] = draft_.place();
        return {draft_.types(), text_.table(letters_), std::move(tables), {}, slat, bit - bits_.size()};
    }

    [[nodiscard]] Shortfall shortfall(std::size_t index) const {
        const auto& facade = canvas_.facades[index];
        const auto& goal = goals_[index];
        const auto free = canvas_.weight_between(std::min(facade.end, draft_.place().slat), facade.end);
        const auto narrowest = canvas_.target.narrowest() * picometres_per_micrometre;
        const auto with_filler = [&](std::int64_t mean) {
            return draft_.width(index) + total_width(mean - narrowest, free);
        };
        const auto of_floor =
            std::max<Micrometres>(goal.floor - with_filler(canvas_.target.widest() * picometres_per_micrometre), 0);
        if (free == 0) return {of_floor, goal.low - draft_.width(index), 0};
        const auto leeway = filler_leeway(facade.aim, canvas_.target);
        const auto too_narrow = with_filler(facade.aim.mean - leeway) - total_width(facade.aim.max, facade.weight);
        const auto too_wide = goal.low - with_filler(facade.aim.mean + leeway);
        return {of_floor, 0, std::max<Micrometres>({too_narrow, too_wide, 0})};
    }

    /// How far the whole text is from the aim with these words; none if it breaks a limit or does not fit.
    std::optional<Micrometres> write_all(const PrefixCode& words, Priority priority) {
        draft_.rewind({});
        Shortfall sum;
        for (std::size_t facade = 0; facade < canvas_.facades.size() && !is_done(); ++facade) {
            if (!words.has_words() || !draft_.write(canvas_.facades[facade], words, bits_)) return std::nullopt;
            const auto [of_floor, of_low, of_filler] = shortfall(facade);
            if (of_floor > 0 && priority == Priority::floor) return std::nullopt;
            sum = {sum.of_floor + of_floor, sum.of_low + of_low, sum.of_filler + of_filler};
        }
        if (!is_done()) return std::nullopt;
        return sum.of_floor + std::max<Micrometres>(sum.of_low, 0) + sum.of_filler;
    }

    /// None if these words break a limit. The draft stays as it was.
    std::optional<Faults> faults_of(const PrefixCode& words, const Task& task) {
        const auto start = draft_.place();
        std::optional<Faults> faults;
        if (draft_.write(canvas_.facades[task.facade], words, bits_)) {
            const auto [of_floor, of_low, of_filler] = shortfall(task.facade);
            const auto behind = static_cast<Micrometres>(task.due_bit - std::min(task.due_bit, draft_.place().bit));
            const auto looks = std::max<Micrometres>(of_low, 0) + of_filler;
            faults = task.priority == Priority::floor ? std::tuple(of_floor, behind, looks)
                                                      : std::tuple(behind, of_floor, looks);
        }
        draft_.rewind(start);
        return faults;
    }

    std::optional<Choice> earlier_choice(const std::vector<MatcherTable>& tables, const Task& task) {
        const auto next = std::ranges::upper_bound(tables, task.facade, {}, &MatcherTable::first_facade);
        if (next == tables.begin() || next[-1].block_length != codes_.block_length()) return std::nullopt;
        auto words = words_of(next[-1], canvas_.target);
        if (!words || !faults_of(*words, task)) return std::nullopt;
        return Choice{&codes_.within(canvas_.facades[task.facade].aim.max), *std::move(words), {}};
    }

    bool still_does(const Choice& choice, const Task& task) {
        if (choice.code != &codes_.within(canvas_.facades[task.facade].aim.max)) return false;
        return faults_of(choice.words, task) == Faults{};
    }

    void try_labellings(const BlockCode& code, const Task& task, std::optional<Choice>& best) {
        const auto budget = effort() + base_effort / canvas_.facades.size() +
                            facade_effort_a_slat * (canvas_.facades[task.facade].size() + 64);
        for (std::size_t trial = 0; trial < least_trials || effort() < budget; ++trial) {
            if (best && best->faults == Faults{}) return;
            auto words = shuffled(code);
            if (const auto faults = faults_of(words, task); faults && (!best || *faults < best->faults)) {
                best = {&code, std::move(words), *faults};
            }
        }
    }

    Choice best_choice(const Task& task) {
        const auto& aim = canvas_.facades[task.facade].aim;
        const auto* code = &codes_.within(aim.max);
        std::optional<Choice> best;
        try_labellings(*code, task, best);
        if (best && task.priority == Priority::floor && std::get<0>(best->faults) > 0 && code->mean_width < aim.low) {
            try_labellings(codes_.between(aim.low, aim.mean), task, best);
        }
        // The limit is tightened in growing steps, down to the narrowest slats.
        const auto narrowest = canvas_.target.narrowest() * picometres_per_micrometre;
        const auto range = code->mean_width - narrowest;
        for (const int percent : {97, 92, 85, 75, 60, 40, 20, 0}) {
            if (best) break;
            const auto* tighter = &codes_.within(narrowest + range / 100 * percent);
            if (std::exchange(code, tighter) != tighter) try_labellings(*code, task, best);
        }
        return best ? *std::move(best) : Choice{code, PrefixCode::canonical({}), {}};
    }

    const CompressedText& text_;
    const Canvas& canvas_;
    BlockCodes& codes_;
    const std::vector<Goal>& goals_;
    Random& random_;
    Draft draft_;
    PrefixCode letters_;
    std::string bits_;
    std::size_t other_effort_ = 0;
};

}  // namespace

std::size_t mean_capacity_bits(const Canvas& canvas, BlockCodes& codes) {
    return static_cast<std::size_t>(Capacities(canvas, codes).total() / fixed_one);
}

std::optional<Writing> follow_tables(const CompressedText& text, const Canvas& canvas,
                                     const std::vector<MatcherTable>& earlier, std::uint64_t seed,
                                     const Progress& progress) {
    if (earlier.empty() || text.bit_count() == 0) return std::nullopt;
    BlockCodes codes(canvas.target, earlier.front().block_length);
    const auto goals = goals_of(canvas, seed);
    auto random = generator(seed, Stream::labelling);
    return Search(text, canvas, codes, goals, random).with_facade_tables(Priority::floor, progress, earlier);
}

std::optional<Writing> search_labellings(const CompressedText& text, const Canvas& canvas, BlockCodes& codes,
                                         std::uint64_t seed, const Progress& progress) {
    const auto goals = goals_of(canvas, seed);
    const auto& aim = canvas.facades[canvas.facade_of.front()].aim;
    const auto& code = codes.within(aim.max);
    auto random = generator(seed, Stream::labelling);
    Search whole(text, canvas, codes, goals, random);
    if (auto writing = whole.with_one_table(code, Priority::floor)) return writing;
    if (code.mean_width < aim.floor) {
        if (auto writing = whole.with_one_table(codes.between(aim.low, aim.mean), Priority::floor)) return writing;
    }
    // Settled one by one, the first facades would use up what a limit for the project allows the last.
    std::optional<Canvas> divided;
    if (auto limits = canvas.limits; limits.zoning.per == Per::project) {
        limits.zoning.per = Per::facade;
        divided.emplace(canvas.blank, limits, canvas.target);
    }
    Search parts(text, divided ? *divided : canvas, codes, goals, random);
    for (const auto priority : {Priority::floor, Priority::pace}) {
        if (auto writing = parts.with_facade_tables(priority, progress)) return writing;
    }
    return whole.with_one_table(code, Priority::pace);
}

}  // namespace slatwright::matchers
