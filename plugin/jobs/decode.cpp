#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "plugin/jobs/keyless.hpp"
#include "plugin/project/survey/source.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

Reading reading_of(survey::Source source, const KeyFile& key, const std::string& place, Warnings& warnings) {
    if (auto& typed = source.typed) {
        if (key.layout.slats.empty()) return decode(*typed, key.key);
        *typed = fitted_to(blank_of(key.layout), *typed, place, warnings);
    }
    const Audit audit = survey::audit_source(source, {key.layout, false, &key.key}, {}, place, warnings);
    warnings.insert(warnings.end(), audit.model_faults.begin(), audit.model_faults.end());
    warnings.insert(warnings.end(), audit.warnings.begin(), audit.warnings.end());
    std::size_t unread = 0;
    for (const FacadeSequence& facade : audit.sequence) {
        for (const std::string& row : facade.rows) unread += std::ranges::count(row, unknown_slat);
    }
    if (unread > 0) warnings.push_back(fmt::format("{} could not be read in {}.", counted(unread, "slat"), place));
    return key.key.has_text ? decode(audit.sequence, key.key) : Reading{};
}

/// Those that have no name are numbered.
std::vector<Facade> facades_named_in(const Sequence& sequence) {
    std::vector<Facade> facades;
    for (const FacadeSequence& facade : sequence)
        facades.push_back({facade.name.empty() ? std::to_string(facades.size() + 1) : facade.name});
    return facades;
}

void check_letters(std::string_view symbols) {
    std::set<int> letters;
    for (const unsigned char symbol : symbols) {
        if (symbol < 128 && std::isalnum(symbol) != 0) letters.insert(std::tolower(symbol));
    }
    if (letters.size() == symbols.size() && letters.size() >= 2 && letters.size() <= size_limits::slat_types) return;
    throw InputError(
        fmt::format("--symbols is \"{}\". Give 2 to {} different letters or digits, from the narrowest "
                    "slat to the widest, as in lrm.",
                    symbols, size_limits::slat_types));
}

}  // namespace

Reading decode_file_without_key(const std::filesystem::path& source, std::string_view symbols, Warnings& warnings,
                                const Progress& progress) {
    check_letters(symbols);
    const std::string place = survey::place_of(source);
    auto [sequence, reading] = keyless::decode_source(survey::read_source({source}, symbols, {}, warnings, progress),
                                                      symbols, place, warnings, progress);
    if (reading.pieces == 0) {
        throw InputError(fmt::format(
            "{}: no text could be read without a key. Unless the matcher was \"robust\", give the build's key.json "
            "with --key. If it was, too many slats are wrong or hidden; or a facade lacks its line \"# name\"; or "
            "--symbols ({}) is not all the letters, from the narrowest slat to the widest.",
            place, symbols));
    }
    keyless::give_account(reading, facades_named_in(sequence), warnings);
    return reading;
}

Reading decode_file(const std::filesystem::path& source, const KeyFile& key, Warnings& warnings,
                    const Progress& progress) {
    std::string alphabet;
    for (const SlatSymbol& symbol : key.key.symbols) alphabet += symbol.symbol;
    survey::Source slats = survey::read_source({source}, alphabet, {}, warnings, progress);
    const auto facades = slats.typed && key.layout.slats.empty() ? facades_named_in(*slats.typed) : key.layout.facades;
    Reading reading = reading_of(std::move(slats), key, survey::place_of(source), warnings);
    keyless::give_account(reading, facades, warnings);
    if (!key.key.has_text) warnings.emplace_back("This key belongs to a random pattern, which carries no text.");
    if (!reading.intact && reading.missing_pieces.empty()) {
        warnings.emplace_back("The checksum fails: some slats are wrong, or the key belongs to another design.");
    }
    return reading;
}

}  // namespace slatwright
