#include "core/robust/revision.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/robust/joining.hpp"
#include "core/robust/planner.hpp"
#include "core/text/compression.hpp"

namespace slatwright::robust {
namespace {

/// So many slats of a facade, or one in so many if that is more, may stand against the code.
constexpr std::size_t usual_departures = 3;
constexpr std::size_t slats_a_departure = 100;

struct CellPlace {
    std::size_t facade = 0;
    int row = 0;  ///< From 0 at the top.
    int column = 0;
    auto operator<=>(const CellPlace&) const = default;
};

std::vector<CellPlace> places_of_slats(const Sequence& sequence) {
    std::vector<CellPlace> places;
    for (std::size_t facade = 0; facade < sequence.size(); ++facade) {
        const auto& rows = sequence[facade].rows;
        for (int row = 0; row < std::ssize(rows); ++row) {
            for (int column = 0; column < std::ssize(rows[row]); ++column) {
                if (rows[row][column] != empty_cell) places.push_back({facade, row, column});
            }
        }
    }
    return places;
}

/// Where a place in a text lies after these edits.
std::size_t moved(std::size_t place, const std::vector<Edit>& edits) {
    std::size_t after = place;
    for (const Edit& edit : edits) {
        if (edit.at < place) after += edit.inserted.size() - std::min(edit.deleted, place - edit.at);
    }
    return after;
}

/// What each piece of a text says once the text has changed.
class Amendment {
public:
    Amendment(const std::vector<FacadeReading>& facades, std::u32string_view before, std::u32string_view after)
        : after_(after), edits_(edits_between(before, after)) {
        for (const FacadeReading& facade : facades) {
            for (const auto& [rate, piece] : facade.strands) {
                if (rate == 0) continue;
                auto& lengths = lengths_[{piece.count, piece.mark}];
                lengths.resize(piece.count);
                lengths[piece.number] = piece.text().size();
            }
        }
    }

    [[nodiscard]] std::u32string text_of(const Piece& piece) const {
        const auto& lengths = lengths_.at({piece.count, piece.mark});
        const auto start_of = [&](std::size_t number) {
            if (number == piece.count) return after_.size();
            return std::min(moved(std::reduce(lengths.begin(), lengths.begin() + number), edits_), after_.size());
        };
        if (edits_.empty()) return piece.text();
        return std::u32string(after_.substr(0, start_of(piece.number + 1)).substr(start_of(piece.number)));
    }

private:
    std::u32string_view after_;
    std::vector<Edit> edits_;
    std::map<std::pair<std::size_t, std::uint32_t>, std::vector<std::size_t>> lengths_;  // By count and mark.
};

/// `piece` written anew as `text`, without errata.
Piece fair_copy(Piece piece, std::u32string text) {
    piece.model = compression::best_model(text);
    piece.written = std::move(text);
    piece.errata.clear();
    return piece;
}

class Reviser {
public:
    Reviser(const Earlier& earlier, std::u32string_view text, const Brief& brief, Types& types, Encoding& encoding)
        : text_(text),
          brief_(brief),
          types_(types),
          encoding_(encoding),
          places_(places_of_slats(brief.canvas.blank)),
          earlier_(read_facades(earlier.sequence, earlier.key)),
          earlier_text_(code_points(joined(earlier_).text)),
          amendment_(earlier_, earlier_text_, text),
          facades_(brief.canvas.facades.size()) {
        const auto before = places_of_slats(earlier.sequence);
        for (std::size_t slat = 0; slat < before.size(); ++slat) {
            if (earlier.places[slat] != gone) carry_over(before[slat], places_[earlier.places[slat]]);
        }
    }

    bool run() {
        // What is left of a text that was split may now stand whole.
        if (joined(earlier_).pieces > 1 && 2 * text_.size() < earlier_text_.size()) return false;
        for (std::size_t facade = 0; facade < facades_.size(); ++facade) {
            if (facades_[facade].frame.redundancy == 0) {
                begin(facade);
            } else if (!keep(facade) && !rewrite(facade, facades_[facade].frame) && !rewrite(facade, whole(facade))) {
                if (text_ != earlier_text_) return false;
                facades_[facade] = {};
            }
        }
        const Reading reading = joined(facades_);
        if (!reading.intact || reading.text != utf8(text_)) return false;
        for (std::size_t facade = 0; facade < facades_.size(); ++facade) record(facade);
        return true;
    }

private:
    /// The first slat that stays tells where a facade's frame has gone.
    void carry_over(CellPlace from, CellPlace to) {
        FacadeReading& facade = facades_[to.facade];
        if (facade.frame.redundancy > 0 || !carries(earlier_[from.facade].strands)) return;
        facade = earlier_[from.facade];
        facade.frame.top += to.row - from.row;
        facade.frame.left += to.column - from.column;
    }

    [[nodiscard]] CodeFrame whole(std::size_t facade) const {
        return frame_of(brief_.canvas.blank[facade], encoding_.key.level);
    }

    /// Takes what a stranger reads on the facade, if that is `loads` with few corrections.
    bool reads_as(std::size_t facade, const Loads& loads, const Types& types) {
        auto reading = read_facade(
            Sight(brief_.canvas.filled_with(types, facade), robust_symbols(brief_.canvas.target.symbols())));
        const auto most = std::max(usual_departures, brief_.canvas.facades[facade].size() / slats_a_departure);
        if (reading.strands != loads || reading.corrections.size() > most) return false;
        facades_[facade] = std::move(reading);
        return true;
    }

    bool keep(std::size_t facade) {
        const Loads loads = facades_[facade].strands;
        const auto stays = [&](const Load& load) {
            return load.rate == 0 || amendment_.text_of(load.piece) == load.piece.text();
        };
        return std::ranges::all_of(loads, stays) && reads_as(facade, loads, types_);
    }

    bool write(std::size_t facade, FacadeWriter& writer, const Loads& loads) {
        Types types = types_;
        if (!writer.write(loads, types) || !reads_as(facade, loads, types)) return false;
        types_ = std::move(types);
        return true;
    }

    /// In its own frame a piece takes errata if it has room for them. Otherwise it is written anew.
    bool rewrite(std::size_t facade, const CodeFrame& frame) {
        FacadeWriter writer(brief_, facade, frame, types_);
        Loads loads = facades_[facade].strands;
        if (writer.strand_count() != loads.size() || frame.redundancy == 0) return false;
        for (std::size_t strand = 0; strand < loads.size(); ++strand) {
            auto& [rate, piece] = loads[strand];
            if (rate == 0) continue;
            auto text = amendment_.text_of(piece);
            if (text != piece.text()) piece.errata = edits_between(piece.written, text);
            if (frame == facades_[facade].frame && bits_of(piece) <= writer.payload_at(strand, rate)) continue;
            loads[strand] = load_of(fair_copy(piece, std::move(text)), writer, strand);
            if (loads[strand].rate == 0) return false;
        }
        return write(facade, writer, loads);
    }

    /// A facade of nothing but new slats gets the whole text, if it holds it.
    void begin(std::size_t facade) {
        const auto& range = brief_.canvas.facades[facade];
        const auto issued = std::span(brief_.issued).subspan(range.first, range.size());
        if (std::ranges::count(issued, matchers::unchosen) < std::ssize(issued)) return;
        FacadeWriter writer(brief_, facade, whole(facade), types_);
        const auto loads = whole_on(writer, text_);
        if (!loads || !write(facade, writer, *loads)) writer.write(Loads(writer.strand_count()), types_);
    }

    void record(std::size_t facade) {
        const auto& [frame, loads, corrections] = facades_[facade];
        const FacadeSequence& cells = brief_.canvas.blank[facade];
        encoding_.key.frames.push_back(frame);
        for (const Correction& one : corrections) {
            const CellPlace place{facade, static_cast<int>(cells.rows.size()) - one.row, one.column - 1};
            encoding_.key.departures.push_back(std::ranges::lower_bound(places_, place) - places_.begin());
        }
        if (frame.redundancy > 0) warn_of_losses(facade, frame);
    }

    void warn_of_losses(std::size_t facade, const CodeFrame& frame) {
        const auto& range = brief_.canvas.facades[facade];
        const auto slats = std::count_if(places_.begin() + range.first, places_.begin() + range.end, [&](CellPlace at) {
            return at.row >= frame.top && at.row < frame.top + frame.rows && at.column >= frame.left &&
                   at.column < frame.left + frame.columns;
        });
        const auto cells = std::int64_t{frame.rows} * frame.columns;
        if (redundancy_for(slats, cells, encoding_.key.level) <= frame.redundancy + 1) return;
        encoding_.warnings.push_back(
            fmt::format("Facade {} has lost so many slats that it corrects less than level {} should. It still reads; "
                        "for the full strength, build it anew.",
                        brief_.canvas.blank[facade].name, name_of(encoding_.key.level)));
    }

    std::u32string_view text_;
    const Brief& brief_;
    Types& types_;
    Encoding& encoding_;
    std::vector<CellPlace> places_;
    std::vector<FacadeReading> earlier_;
    std::u32string earlier_text_;
    Amendment amendment_;
    std::vector<FacadeReading> facades_;  // At first as they were, then as they read.
};

}  // namespace

void erase_earlier_text(const std::vector<CodeFrame>& frames, Brief& brief, Types& types) {
    const Canvas& canvas = brief.canvas;
    for (std::size_t facade = 0; facade < frames.size(); ++facade) {
        if (frames[facade].redundancy > 0) continue;
        const Sight sight(canvas.filled_with(types, facade), robust_symbols(canvas.target.symbols()));
        if (!carries(read_facade(sight).strands)) continue;
        std::fill_n(brief.issued.begin() + canvas.facades[facade].first, canvas.facades[facade].size(),
                    matchers::unchosen);
        FacadeWriter writer(brief, facade, frame_of(canvas.blank[facade], Strength::low), types);
        writer.write(Loads(writer.strand_count()), types);
    }
}

bool keep_pieces(const Earlier& earlier, std::u32string_view text, const Brief& brief, Types& types,
                 Encoding& encoding) {
    return Reviser(earlier, text, brief, types, encoding).run();
}

}  // namespace slatwright::robust
