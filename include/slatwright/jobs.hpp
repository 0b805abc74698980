/// One function for each job of the program.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"
#include "slatwright/message.hpp"
#include "slatwright/models.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {

struct Design {
    Screen screen;
    Key key;
    Reading reading;  ///< The text as the slats spell it.
    Coverage coverage;
    Pattern pattern;
    std::vector<std::string> emptied;  ///< Tags of the cells that stay empty because their slat could clash.
    Warnings warnings;                 ///< The project's own among them.
    bool stands_wind = true;           ///< False if the project has a wind, and a slat fails its check.
};

/// Lays out, encodes, places and measures. Writes nothing. Throws InputError.
[[nodiscard]] Design design(const Project& project, const Progress& progress = no_progress);

/// For the terminal: coverage, how full the facades are, and the verdict on the three criteria.
[[nodiscard]] std::string summary(const Design& design);

/// The same as a JSON object, which has the keys of `coverage.json`.
[[nodiscard]] std::string summary_json(const Design& design);

/// That object with all that a CAD program needs: `text`, `sequence`, `key`, `settings` and `screen`.
[[nodiscard]] std::string preview_json(const Project& project, const Design& design);

/// The formats that `build` can write, by extension.
[[nodiscard]] std::vector<std::string> format_names();

struct Build {
    Design design;
    std::vector<std::string> files;  ///< Relative to the folder.
};

/// The main job: designs the screen and writes `sequence.txt`, `key.json`, `coverage.json` and the `formats` into
/// `folder`, all or not at all. Throws InputError or SystemError.
[[nodiscard]] Build build(const Project& project, const std::filesystem::path& folder,
                          const std::vector<std::string>& formats = format_names(),
                          const Progress& progress = no_progress);

/// The design as it is built into `folder`: issued slats that came from there do not lose their key.
[[nodiscard]] Design design_for(const Project& project, const std::filesystem::path& folder, const Progress& progress);

/// Identifies a design and its options for `OutputFolder::commit`.
[[nodiscard]] std::string edition_of(const Design& design);

/// Reads the text from a sequence file, from "-", from a schedule, or from the solids of a STEP or IFC file. Damage
/// gives a reading that is not intact, and a warning that says so. Throws InputError or SystemError.
[[nodiscard]] Reading decode_file(const std::filesystem::path& source, const KeyFile& key, Warnings& warnings,
                                  const Progress& progress = no_progress);

/// The same for slats that `Matcher::robust` wrote, with nothing known of the design. `symbols` are the letters of a
/// sequence or a schedule, as `robust_symbols` orders them. Warnings say what was corrected and what is missing.
/// Throws InputError if no piece of a text can be read.
[[nodiscard]] Reading decode_file_without_key(const std::filesystem::path& source, std::string_view symbols,
                                              Warnings& warnings, const Progress& progress = no_progress);

/// How photographs are to be read, in the words of the command line, with an entry for each picture.
struct PhotographOptions {
    std::vector<std::string> corners;  ///< "X,Y,X,Y,X,Y,X,Y": the outer ends of the corner slats' axes.
    std::vector<std::string> parts;    ///< Which slats those are, where they are not the facade's outermost.
    std::vector<std::string> grids;    ///< "COLUMNSxROWS", where there is no key.
};

/// Whether a file is a picture, going by its first bytes or else its name.
[[nodiscard]] bool is_photograph(const std::filesystem::path& path);

/// Reads the text from photographs of `facades`. Without a key, the matcher must have been `robust`.
/// Throws InputError or SystemError.
[[nodiscard]] Reading decode_photographs(const std::vector<std::filesystem::path>& sources,
                                         const std::vector<std::string>& facades, const PhotographOptions& options,
                                         const KeyFile* key, Warnings& warnings,
                                         const Progress& progress = no_progress);

struct AuditOptions {
    std::optional<std::filesystem::path> project;  ///< The design to hold the slats against.
    /// In place of a project: it gives the cells, the limits and the message, but not which type belongs where.
    std::optional<std::filesystem::path> key;
    std::optional<std::filesystem::path> folder;  ///< Without it, nothing is written.
    Tolerance tolerance;
    std::vector<std::string> facades;  ///< The only ones to audit. Empty: all.
    std::vector<std::string> sheets;   ///< Of a workbook, the ones to read. Empty: those that list slats.
    PhotographOptions photographs;     ///< With them, `facades` has a name for each picture.
};

struct AuditOutcome {
    Audit audit;
    std::vector<std::string> files;  ///< Relative to the folder.
};

/// Audits a STEP or IFC model, a sequence file, "-", a schedule, a scan or a photograph. With neither a project nor a
/// key, it finds the screens of a model by itself. Into a folder it writes `audit.json`, `audit.csv`,
/// `audit-coverage.csv`, `audit.bcf` and `audit.html`: all or none. Throws InputError or SystemError.
[[nodiscard]] AuditOutcome audit_file(const std::filesystem::path& source, const AuditOptions& options,
                                      const Progress& progress = no_progress);

/// The same for one delivery in several files: all of one kind.
[[nodiscard]] AuditOutcome audit_files(const std::vector<std::filesystem::path>& sources, const AuditOptions& options,
                                       const Progress& progress = no_progress);

struct ImportOptions {
    EnvelopeOptions envelope;
    bool overwrite = false;
    std::vector<std::string> layers;  ///< Of a DXF plan, those with the footprints. Empty: all.
    std::optional<double> height;     ///< Of its buildings.
};

struct Import {
    std::filesystem::path project_file;
    Design design;  ///< Of the project as written.
    double ground = 0;
    std::vector<Skipped> skipped;
    Warnings warnings;
    double outer_wall = 0;     ///< m2 above the ground.
    double screened_wall = 0;  ///< m2 of that in cells with a slat.
    std::size_t outer_windows = 0;
    std::size_t screened_windows = 0;  ///< Those with slats before some of their glass.
    std::filesystem::path picture;     ///< A PNG of the building, its slats and its bare walls.
    std::filesystem::path host;        ///< The building's shell, which the project names for its report.
};

/// Writes a project with the facades, storeys and site of a STEP or IFC building, having checked that it builds.
/// `project` is the file to write, or the folder for a `project.toml`. Throws InputError or SystemError.
[[nodiscard]] Import import_model(const std::filesystem::path& model, const std::filesystem::path& project,
                                  const ImportOptions& options = {}, const Progress& progress = no_progress);

/// A line for each reason, with its count and about `shown` of its items. Each begins with `indent`.
[[nodiscard]] std::string format_skipped(const std::vector<Skipped>& skipped, std::string_view indent,
                                         std::size_t shown = 3);

struct SunOptions {
    std::optional<std::filesystem::path> folder;   ///< Without it, nothing is written.
    std::optional<std::filesystem::path> weather;  ///< In place of the project's.
    std::optional<SkyDirection> direction;         ///< This one sun in place of a year.
    bool direct_only = false;                      ///< The hourly sunlit shares, and no irradiation.
    std::optional<int> energyplus_steps;           ///< Also the files for EnergyPlus, with this many steps an hour.
    std::optional<int> threads;                    ///< Without it, all cores.
};

struct SunOutcome {
    SunReport report;
    std::vector<std::string> files;  ///< Relative to the folder.
    Warnings warnings;
};

/// Designs the screen and studies the sun on it. Into a folder it writes `sun.json`, for a year also `sun-hourly.csv`,
/// and with irradiation also `sun.xlsx` and `report.html`: all or none, and never at the cost of a build's other files
/// there. Throws InputError or SystemError.
[[nodiscard]] SunOutcome run_sun_study(const Project& project, const SunOptions& options,
                                       const Progress& progress = no_progress);

/// Compares the builds in two output folders, whichever formats they hold. Throws InputError.
[[nodiscard]] Revision diff(const std::filesystem::path& before, const std::filesystem::path& after, Warnings& warnings,
                            const Progress& progress = no_progress);

/// A line for each changed slat, then the quantities.
[[nodiscard]] std::string revision_summary(const Revision& revision);

[[nodiscard]] std::string revision_json(const Revision& revision);

/// By default the paper's problem. Widths and the limit may be costs of any kind, in one unit.
struct CodeRequest {
    std::vector<double> widths{0.18, 0.18, 0.31};
    std::vector<double> target;       ///< Weights; none for a uniform target.
    double limit = 0.20625;           ///< 33 % of 0.625 m.
    std::optional<int> block_length;  ///< 3 if not given.
    bool sweep = false;               ///< Every length up to `block_length`, or else all that "auto" considers.
};

/// Throws InputError.
[[nodiscard]] CodeStudy study_code(const CodeRequest& request, const Progress& progress = no_progress);

/// A random UUID for a new project's `id`.
[[nodiscard]] std::string new_project_id();

/// Writes a commented `project.toml` and a `message.txt` into `folder`, and returns the names of what it wrote.
/// Keeps a message that is already there, and throws InputError if a project is.
std::vector<std::string> write_starter(const std::filesystem::path& folder);

/// Where this user's FreeCAD looks for workbenches: the one Mod folder of 0.20 to 1.0, then that of each later release
/// that has made a folder of its own, such as `v1-1`. They need not exist yet. Throws InputError without a home.
[[nodiscard]] std::vector<std::filesystem::path> freecad_mod_folders();

/// Puts the workbench into `mod_folder`, in place of an earlier one, and records there where this program is.
/// Returns the workbench's folder. Throws InputError or SystemError.
std::filesystem::path install_freecad(const std::filesystem::path& mod_folder);

}  // namespace slatwright
