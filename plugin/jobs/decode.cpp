#include <fmt/core.h>

#include <algorithm>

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

}  // namespace

Reading decode_file(const std::filesystem::path& source, const KeyFile& key, Warnings& warnings,
                    const Progress& progress) {
    std::string alphabet;
    for (const SlatSymbol& symbol : key.key.symbols) alphabet += symbol.symbol;
    Reading reading = reading_of(survey::read_source({source}, alphabet, {}, warnings, progress), key,
                                 survey::place_of(source), warnings);
    if (!key.key.has_text) warnings.emplace_back("This key belongs to a random pattern, which carries no text.");
    if (!reading.intact) {
        warnings.emplace_back("The checksum fails: some slats are wrong, or the key belongs to another design.");
    }
    return reading;
}

}  // namespace slatwright
