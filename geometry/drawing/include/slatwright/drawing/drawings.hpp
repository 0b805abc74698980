#pragma once

#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "slatwright/coverage/coverage.hpp"
#include "slatwright/drawing/drawing_options.hpp"
#include "slatwright/drawing/sheet.hpp"

namespace slatwright {

/// The overview, the elevations, the details and the reading key of a designed screen. Each slat is stamped exactly
/// once. Throws SystemError if no font is installed.
[[nodiscard]] DrawingSet draw_sheets(const Screen& screen, const Key& key, const Coverage& coverage,
                                     const DrawingOptions& options = {});

// The writers may share one set from several threads.

/// A page for each sheet, with the fonts embedded. Throws SystemError.
void write_pdf(std::ostream& out, const DrawingSet& set, const Identity& identity);

/// R2010. Each sheet lies in model space, enlarged by its scale so that what it shows is full size in millimetres.
void write_dxf(std::ostream& out, const DrawingSet& set, const Screen& screen);

/// Some sheets of the set, one below the other.
void write_svg(std::ostream& out, const DrawingSet& set, std::span<const Sheet> sheets);

[[nodiscard]] std::span<const Sheet> elevations_of(const DrawingSet& set, std::size_t facade);

/// A file name without an extension for each facade: as near to its name as any file system allows, and distinct
/// even where letter case is not told apart.
[[nodiscard]] std::vector<std::string> file_stems_of(const std::vector<Facade>& facades);

}  // namespace slatwright
