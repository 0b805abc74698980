/// Text to a sequence of slats and back, and the codes behind it. No geometry and no files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/base.hpp"

namespace slatwright {

inline constexpr char empty_cell = '.';
/// A cell that holds a slat of a type that is not known: not chosen yet, not seen, or missing.
inline constexpr char unknown_slat = '?';

struct FacadeSequence {
    std::string name;
    std::vector<std::string> rows;  ///< From the top; one symbol a cell, from the left.
    bool operator==(const FacadeSequence&) const = default;
};

/// All cells in reading order. A slat's index counts the cells before it that are not empty.
/// A *blank* sequence has `unknown_slat` in every cell that is not empty.
using Sequence = std::vector<FacadeSequence>;

/// The text of `sequence.txt`.
[[nodiscard]] std::string format_sequence(const Sequence& sequence);

/// Reads a sequence as written or as typed by hand: either letter case, blank lines, spaces between symbols, `?`.
/// `symbols` lists the slat types' symbols. Throws InputError with the line and column of anything else.
[[nodiscard]] Sequence parse_sequence(std::string_view text, std::string_view symbols, std::string_view place);

/// `sequence` cell for cell in the shape of `blank`: facades are put in its order by name. Throws InputError, naming
/// the facade and the row, where a facade or a row is missing, extra or of another length. Cells are not compared.
[[nodiscard]] Sequence in_shape_of(const Sequence& blank, Sequence sequence, std::string_view place);

/// Slats as someone copied them from the wall, put into the cells of `blank` so that `decode` can read what is there.
/// Facades, rows and slats that are missing become `unknown_slat`, those with no cell are left out, and a warning
/// says so. Rows without a facade's name count from the first slat, and may be broken into lines anywhere.
/// Throws InputError for a facade that the design does not have, or that comes twice.
[[nodiscard]] Sequence fitted_to(const Sequence& blank, Sequence transcript, std::string_view place,
                                 Warnings& warnings);

/// Widths are whole micrometres, so that comparing them with a limit is exact.
using Micrometres = std::int64_t;

enum class Per { project, facade, row, bay };

/// "project", "facade", "row" or "bay".
[[nodiscard]] std::string_view name_of(Per per);

/// What the limit holds for. Bays count from a facade's lower left corner; those at its far edges may be smaller.
struct Zoning {
    Per per = Per::facade;
    int bay_columns = 0;
    int bay_rows = 0;
};

/// A facade's coverage limits as mean widths, in picometres a slat.
struct WidthLimit {
    std::int64_t max = 0;  ///< Never exceeded in any of its zones.
    std::int64_t min = 0;  ///< Aimed at on the facade as a whole.
    bool own = false;      ///< With `Per::project`, such a facade is a zone by itself.
    int row_shift = 0;     ///< Added to its rows and columns, where a revision keeps the issued numbers and bays.
    int column_shift = 0;
};

/// Where slats differ in length or rails hide part of their cells, a width counts `weight` times in every sum and mean.
struct SlatLimit {
    std::int64_t weight = 1;  ///< In proportion to its length.
    std::int64_t max = 0;     ///< What its cell adds to its zone's limit, in picometres.
};

/// A further limit on some slats, such as those before a window.
struct SumLimit {
    std::vector<std::uint32_t> slats;   ///< Indices in reading order, ascending.
    std::vector<std::int64_t> weights;  ///< One for each of them, above 0.
    Micrometres max_width = 0;          ///< The most that their weighted widths may add up to.
};

struct Limits {
    Zoning zoning;
    std::vector<WidthLimit> facades;  ///< One for each facade of the sequence.
    std::vector<SlatLimit> slats;     ///< One for each slat; none where all are alike. Not stored in a key.
    std::vector<SumLimit> windows;    ///< Not stored in a key.
};

/// The sum of widths that `slats` slats may have at a mean of `picometres`, rounded down.
[[nodiscard]] Micrometres total_width(std::int64_t picometres, std::size_t slats);

struct Zone {
    std::string name;                  ///< "project", "facade A1", "A1 row 13", "A1 rows 01-02, columns 01-06"
    std::size_t facade = 0;            ///< The first facade that it lies on.
    std::vector<std::uint32_t> slats;  ///< Indices in reading order, ascending; never empty.
    Micrometres max_width = 0;         ///< The most that its slats' weighted widths may add up to.
};

/// Every slat of `shape` in exactly one zone; zones in the order of their first slats. Only which cells are empty
/// matters.
[[nodiscard]] std::vector<Zone> zones_of(const Sequence& shape, const Limits& limits);

enum class Matcher { ccghc, paper, enumerative, robust };

/// "ccghc", "paper", "enumerative" or "robust".
[[nodiscard]] std::string_view name_of(Matcher matcher);

/// How much damage `robust` mends, from the least to the most.
enum class Strength { low, medium, quartile, high };

/// "L", "M", "Q" or "H": the project file's `level`.
[[nodiscard]] std::string_view name_of(Strength level);

/// How a text becomes bits: by the Huffman code of its own letters, or by a frozen context model.
enum class Compression { huffman, model };

/// "huffman" or "model".
[[nodiscard]] std::string_view name_of(Compression compression);

/// A slat type as the coder sees it.
struct SlatSymbol {
    char symbol = 0;
    Micrometres width = 0;
    double weight = 1;  ///< Its share of the target distribution; weights need not add up to 1.
};

struct Codeword {
    std::string text;  ///< One character in UTF-8, or a block of slat symbols.
    std::string bits;  ///< '0' and '1'.
};

/// Blocks of slats and their bits. A table holds from its first facade until the next table's.
struct MatcherTable {
    std::size_t first_facade = 0;
    int block_length = 0;
    std::vector<Codeword> blocks;
};

/// How hard `enumerative` loads one facade.
struct FacadeLoad {
    std::int64_t ceiling = 0;  ///< Takes the place of the facade's `max` in the ranking; never above it.
    int millibits = 0;         ///< The most that a slat carries.
};

/// The integers from which a reader rebuilds the ranking of `enumerative`.
struct Ranking {
    Micrometres unit = 1;             ///< A slat's width beyond the narrowest one's is rounded up to whole units.
    int chunk_slats = 1;              ///< Larger zones are ranked in parts.
    std::vector<int> weights;         ///< One for each symbol; 0 for a type that is not used.
    std::vector<FacadeLoad> facades;  ///< One for each facade.
    int salt = 0;                     ///< With the seed, starts the scrambler.
    /// Ranked in place of the zones where slats differ in length or windows have limits. All weights in one are 1.
    std::vector<Zone> groups;
};

/// The rectangle of cells over which `robust` wrote a facade. After a revision it may be smaller than the facade, or
/// reach beyond it.
struct CodeFrame {
    int top = 0;  ///< Rows of the facade above it.
    int left = 0;
    int rows = 0;
    int columns = 0;
    int redundancy = 0;  ///< In sixteenths of a slat. 0 where the facade carries no text.
    bool operator==(const CodeFrame&) const = default;
};

/// The design on which the text was written, where revisions have since taken slats out or put cells between them.
struct Origin {
    /// Its cells: `unknown_slat` for a slat that still stands, and the symbol of one that is gone or has changed.
    Sequence cells;
    std::vector<std::uint32_t> places;  ///< For each slat that still stands, its index today.
    std::vector<SlatSymbol> symbols;
    Limits limits;
};

/// What a reader needs besides the slats. Never the text or the sequence.
struct Key {
    Matcher matcher = Matcher::ccghc;
    bool has_text = false;  ///< False for a plain random pattern.
    std::vector<SlatSymbol> symbols;
    Limits limits;
    std::vector<Codeword> letters;     ///< The Huffman code.
    std::vector<MatcherTable> tables;  ///< None for `enumerative`.
    std::uint64_t seed = 1;
    std::size_t length = 0;         ///< Code points of text.
    std::uint32_t checksum = 0;     ///< CRC-32 of the text in UTF-8.
    std::size_t text_slats = 0;     ///< The slats of the blocks or chunks that carry the text. The rest is filler.
    std::size_t padding_bits = 0;   ///< What the last of them carries after the text's end.
    std::size_t capacity_bits = 0;  ///< What the facades hold with this matcher; for a ccGhc code, on average.
    Ranking ranking;                ///< Only for `enumerative`.
    Compression compression = Compression::huffman;  ///< With `model` there are no `letters`.
    int text_model = 0;                              ///< Which of the frozen models; `robust` has it in the slats.
    Strength level = Strength::medium;               ///< This and the next two only for `robust`.
    std::vector<CodeFrame> frames;                   ///< One for each facade.
    std::vector<std::uint32_t> departures;           ///< Slats that a revision set against the code, ascending.
    std::optional<Origin> origin;                    ///< `tables` and `ranking` then count its facades and slats.
};

/// The key as a JSON object: of `format` 2 if it has a text model or an origin, or else of `format` 1.
[[nodiscard]] std::string format_key(const Key& key);

/// Reads what `format_key` wrote, passing over members that it does not know. Throws InputError.
[[nodiscard]] Key parse_key(std::string_view json, std::string_view place);

struct Message {
    std::string text;   ///< UTF-8. `encode` composes it (NFC) and makes its line ends LF.
    std::string place;  ///< Names it in errors: "message.txt".
};

/// What a designer asks of one facade's pattern. Both lists are empty, or have the facade's rows and columns.
struct Guide {
    std::size_t facade = 0;
    std::vector<std::string> pins;                    ///< A type's symbol fixes a cell; anything else leaves it free.
    std::vector<std::vector<std::uint8_t>> darkness;  ///< 0 is white. Darker cells get the wider slats.
};

struct CodeOptions {
    Matcher matcher = Matcher::ccghc;
    std::optional<int> block_length = 3;  ///< None: the best one.
    std::uint64_t seed = 1;
    std::optional<Compression> compression;  ///< None: `model` for `robust`, and `huffman` for the others.
    Strength level = Strength::medium;       ///< This and the guides only for `robust`.
    std::vector<Guide> guides;
};

struct Encoding {
    Sequence sequence;
    Key key;
    Warnings warnings;
};

/// Writes `message` into the cells of `blank` and fills the rest; without a message, all is filler.
/// Throws InputError if the message does not fit or the limits cannot be met. Only `Matcher::paper` returns a
/// sequence that may break a limit.
[[nodiscard]] Encoding encode(const std::optional<Message>& message, const Sequence& blank,
                              const std::vector<SlatSymbol>& symbols, const Limits& limits, const CodeOptions& options,
                              const Progress& progress = no_progress);

/// In `Earlier::places`, a slat that has no cell any more.
inline constexpr std::uint32_t gone = UINT32_MAX;

/// An issued design, as a revision finds it.
struct Earlier {
    Key key;
    Sequence sequence;
    std::vector<std::uint32_t> places;  ///< For each of its slats, the index of the same cell today, or `gone`.
};

/// As `encode`, but changes as few issued slats as it can. `laid` is today's blank with each issued slat in its cell.
/// With the same text and code, slats change only to keep a limit or a pin; what the text then lacks, the key
/// remembers, or `robust` corrects. Another text is written with the earlier tables where they serve, or as an erratum.
/// Throws InputError as `encode` does.
[[nodiscard]] Encoding revise(const Earlier& earlier, const std::optional<Message>& message, const Sequence& laid,
                              const std::vector<SlatSymbol>& symbols, const Limits& limits, const CodeOptions& options,
                              const Progress& progress = no_progress);

/// The slats that carry one character, by index in reading order, both ends included.
struct Span {
    std::uint32_t first_slat = 0;
    std::uint32_t last_slat = 0;
};

/// A slat that was seen as another type than the code says.
struct Correction {
    std::size_t facade = 0;
    int row = 0;  ///< As in a tag: from 1 at the bottom, and at the left.
    int column = 0;
    char seen = 0;
    char meant = 0;
    std::string tag;  ///< Empty unless the slats were read from a file.
};

struct Reading {
    std::string text;                     ///< UTF-8: as much as could be read.
    bool intact = true;                   ///< The text is whole, and agrees with the key's checksum if there is a key.
    std::vector<Span> spans;              ///< One for each code point of `text`.
    std::size_t bits = 0;                 ///< What the text takes.
    std::size_t capacity_bits = 0;        ///< What these facades hold with this matcher; for a ccGhc code, on average.
    std::vector<Correction> corrections;  ///< This and the rest only for `robust`. In reading order.
    std::size_t pieces = 0;               ///< Into which the text is split; 0 if none was read.
    std::vector<std::size_t> missing_pieces;  ///< Counted from 1. Each is one U+FFFD in `text`.
    std::vector<std::size_t> unread_facades;  ///< Those that show slats, but gave nothing or not all that they carry.
    std::vector<std::size_t> other_facades;   ///< Those that spell another text. Then the reading is not intact.
};

/// Reads the text back. Damaged slats never throw: they give a reading that is not intact.
[[nodiscard]] Reading decode(const Sequence& sequence, const Key& key);

/// The symbols in the order in which `robust` numbers them: by width, and equally wide ones by their letter. Types
/// without a weight are left out. The standard slats give "lrm".
[[nodiscard]] std::string robust_symbols(const std::vector<SlatSymbol>& symbols);

/// Reads what `robust` wrote from any of its facades, in any order. `symbols` are 2 to 8, as `robust_symbols` orders
/// them; a cell that holds none of them counts as hidden. What cannot be corrected is left out, never guessed.
/// Throws InputError for another number of symbols.
[[nodiscard]] Reading decode_without_key(const Sequence& sequence, std::string_view symbols,
                                         const Progress& progress = no_progress);

/// One facade as a camera saw it.
struct FacadeView {
    int rows = 0;
    int columns = 0;
    /// For each cell in reading order, a natural logarithm for each symbol. Only their differences within a cell
    /// matter: equal ones say that it is hidden or empty.
    std::vector<double> log_likelihoods;
};

/// The same from likelihoods. With `key`, the views are its facades in order, those not seen without rows, and the
/// text is held against its checksum. Throws InputError if a view has too few or too many numbers.
[[nodiscard]] Reading decode_views(const std::vector<FacadeView>& views, std::string_view symbols,
                                   const Key* key = nullptr, const Progress& progress = no_progress);

/// Whether the slats spell the key's text by the matcher's own rule: for `robust` with no key, and for the others
/// without what the key remembers of earlier revisions.
[[nodiscard]] bool spell_it_alone(const Sequence& sequence, const Key& key);

/// The start of the text as a visitor would read it: blocks of slats to bits, and the same bits to letters.
struct ReadingSteps {
    std::vector<Codeword> blocks;   ///< None for `enumerative`, `robust` or a text model: they cannot be read by hand.
    std::vector<Codeword> letters;  ///< Without bits where the key has no `letters`.
};

[[nodiscard]] ReadingSteps first_steps(const Sequence& sequence, const Key& key, std::size_t letters);

/// How random a sequence looks: the paper's first criterion, measured.
struct Pattern {
    std::vector<double> shares;    ///< Of each symbol, in the order given.
    double divergence = 0;         ///< Of the shares from the target, in bits a slat.
    double dependence_along = 0;   ///< Mutual information of neighbours in a row, in bits.
    double dependence_across = 0;  ///< The same for a slat and the one below it.
    double dependence_limit = 0;   ///< More than this is taken to be visible.
    std::size_t longest_run = 0;   ///< Of equal slats in a row.
    std::size_t run_limit = 0;     ///< A longer run is taken to be visible.
    bool looks_random = true;
    Warnings warnings;  ///< Why not, facade by facade: dependence, a run, or a stretch that repeats.
};

[[nodiscard]] Pattern measure_pattern(const Sequence& sequence, const std::vector<SlatSymbol>& symbols);

}  // namespace slatwright

/// The codes of Böcherer, Altenbach, Malsbender and Mathar, "Writing on the Facade of RWTH ICT Cubes" (2011).
/// Limits are mean widths in picometres a slat, as in `WidthLimit`. Logarithms are base 2.
namespace slatwright {

/// In place of a word's length: the symbol has no word, and probability 0.
inline constexpr int dropped = -1;

/// The lengths of a Huffman code's words. A lone symbol gets one bit.
[[nodiscard]] std::vector<int> huffman(const std::vector<std::size_t>& counts);

/// Geometric Huffman coding: the lengths of the dyadic pmf with the least divergence from `weights`, which need not
/// add up to 1. At least one weight must be above 0.
[[nodiscard]] std::vector<int> ghc(const std::vector<double>& weights);

/// A dyadic pmf on blocks of slats.
struct BlockCode {
    int block_length = 0;
    /// For each block, counting with the symbols as digits and the first slat as the highest.
    std::vector<int> lengths;
    std::int64_t mean_width = 0;  ///< Picometres a slat, rounded up.
    double lambda = 0;            ///< Bits a metre.
};

/// Cost constrained geometric Huffman coding. Throws InputError if no slats can keep `limit`, or for too many blocks.
[[nodiscard]] BlockCode ccghc(const std::vector<SlatSymbol>& symbols, std::int64_t limit, int block_length);

/// The longest block that `block_length = "auto"` considers for so many slat types.
[[nodiscard]] int longest_automatic_block(std::size_t types);

/// The code with canonical words: shorter ones count first. A code of one block has one empty word.
[[nodiscard]] MatcherTable table_of(const BlockCode& code, const std::vector<SlatSymbol>& symbols);

/// Where a source of slats lies in the plane of cost and distance.
struct OperatingPoint {
    std::vector<double> shares;  ///< Of each symbol.
    double width = 0;            ///< Mean, in metres a slat.
    double divergence = 0;       ///< From the target, in bits a slat.
    double rate = 0;             ///< Bits that a slat carries.
};

/// What a table makes of fair random bits.
[[nodiscard]] OperatingPoint operating_point(const MatcherTable& table, const std::vector<SlatSymbol>& symbols);

/// Independent slats with these shares.
[[nodiscard]] OperatingPoint operating_point(const std::vector<double>& shares, const std::vector<SlatSymbol>& symbols);

/// The best that any code can do.
struct Optimum {
    OperatingPoint point;  ///< Its shares are the paper's p*.
    double lambda = 0;     ///< How fast the divergence falls as the limit rises, in bits a metre.
};

/// Throws InputError if no slats can keep `limit`.
[[nodiscard]] Optimum optimum(const std::vector<SlatSymbol>& symbols, std::int64_t limit);

/// The distance-cost function: the least divergence, in bits a slat, at a mean width of at most `metres`.
/// Infinite below the narrowest slat that has a weight; 0 from the target's own mean width on.
[[nodiscard]] double distance_cost(const std::vector<SlatSymbol>& symbols, double metres);

/// Numbers the sequences of slats whose widths, in whole units, add up to at most a budget.
///
/// A word of n bits is a rank among 2^n of these sequences, in lexicographic order. Which 2^n is settled slat by slat:
/// the ranks that are left are dealt out to the types by the weight of all sequences that go on with each, but never
/// more to a type than it has such sequences. `dither` rounds those parts without favouring a type.
/// Keys depend on every step of this, so it must never change.
class Ranker {
public:
    /// For each type its units, and its weight from 0 to 2^16; some type with a weight must have 0 units.
    /// Serves up to `most_slats` slats and budgets up to `most_budget`.
    Ranker(std::vector<std::int64_t> units, std::vector<int> weights, std::size_t most_slats, std::int64_t most_budget);
    Ranker(const Ranker&) = delete;
    Ranker& operator=(const Ranker&) = delete;
    ~Ranker();

    /// The logarithm of the number of sequences, rounded down; 0 if there are none.
    [[nodiscard]] std::size_t capacity_bits(std::size_t slats, std::int64_t budget) const;

    /// The first types of the sequence with the rank `bits`, of at most `capacity_bits` '0's and '1's. They end where
    /// they tell the rank: the slats after them are free.
    [[nodiscard]] std::vector<std::uint8_t> unrank(std::string_view bits, std::size_t slats, std::int64_t budget,
                                                   Random dither) const;

    /// The inverse. If a type is unknown or cannot be there, only the leading bits that are certain before it.
    [[nodiscard]] std::string rank(std::span<const std::uint8_t> types, std::size_t bits, std::int64_t budget,
                                   Random dither) const;

private:
    class Counts;
    std::unique_ptr<const Counts> counts_;
};

}  // namespace slatwright
