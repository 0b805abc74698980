/// A model, a survey, a scan or photographs against the design.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/message.hpp"
#include "slatwright/models.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {

/// How far a built slat may differ from its design without being a finding.
struct Tolerance {
    double distance = 0.01;  ///< Metres: from its place, in its length, and out of plumb.
    double angle = 2;        ///< Degrees of turn about its own axis.
    double profile = 0.002;  ///< Metres between its outline and its type's.
};

enum class Fault { missing, extra, wrong_type, misplaced };

/// "missing", "extra", "wrong_type" or "misplaced".
[[nodiscard]] std::string_view name_of(Fault fault);

/// One way in which a slat differs, in words that fit many: "are {} short", with the amount in place of the braces.
struct Deviation {
    std::string words;
    double amount = 0;  ///< Metres, or degrees. 0 if the words take none.
    bool is_angle = false;
};

struct Finding {
    std::string tag;  ///< Of its cell; for an extra slat, of the nearest cell.
    Fault kind = Fault::missing;
    std::size_t facade = 0;
    int row = 0;  ///< Always a cell of the facade, as is the column.
    int column = 0;
    Point3 position;       ///< The foot of the slat as found, or else as designed, in the design's frame.
    std::string expected;  ///< "left"
    std::string found;     ///< "right", "left, 35 mm too high", "nothing"
    std::vector<Deviation> deviations;
};

/// How the model lies to the design: turn the design about the Z axis, then shift it, and it meets the model.
struct Alignment {
    double turn = 0;  ///< Degrees anticlockwise.
    Point3 shift;
    bool moved = false;  ///< By more than the tolerance, anywhere. That alone fails no audit.
};

/// Where a photograph shows a cell's slat, in pixels of `MarkedPhotograph::jpeg` from its top left corner.
struct SlatMark {
    std::string tag;
    Point2 foot;  ///< The ends of its axis.
    Point2 head;
    char symbol = unknown_slat;  ///< As this picture alone shows it; `empty_cell` if it shows that there is none.
};

/// A photograph of one facade, upright and no larger than a report needs it.
struct MarkedPhotograph {
    std::string name;
    std::string facade;
    int width = 0;
    int height = 0;
    std::string jpeg;
    Point3 camera;  ///< Where it was taken from, in the design's frame.
    std::vector<SlatMark> marks;
};

/// How a scan finds a slat against its design.
struct SlatOffset {
    std::string tag;
    double along = 0;  ///< Metres to the right, as seen from outside.
    double out = 0;    ///< Metres away from the wall.
    double turn = 0;   ///< Degrees anticlockwise.
    std::size_t points = 0;
};

/// Where to take the next picture or scan from, in the design's frame.
struct Standpoint {
    std::string facade;
    Point3 position;
    Point3 target;
    std::size_t slats = 0;  ///< The unseen ones that it is for.
    std::string advice;     ///< The same as a sentence.
};

struct Audit {
    std::string source;     ///< The name of the audited file.
    bool compared = false;  ///< It was held against a design. If not, there are no findings and no limits.
    /// The slats as found, in the design's frame and on its facades; without a design, on the facades that they
    /// form. Shapes that the design does not know follow its types. A cell may hold no slat, or several.
    Screen screen;
    Sequence sequence;  ///< As found: `unknown_slat` where a slat is missing, unseen or of no known type.
    Coverage coverage;
    Alignment alignment;
    Tolerance tolerance;
    std::vector<Finding> findings;    ///< In reading order.
    std::vector<std::string> unseen;  ///< Tags that a survey could not see. Coverage takes them as designed.
    std::size_t other_shapes = 0;     ///< Bodies of the model that are no slats: walls, slabs, mullions.
    /// Sentences on what is wrong with the model as a whole: its unit, its up axis, its handedness. They fail the
    /// audit. The findings are those that remain once that is put right.
    std::vector<std::string> model_faults;
    std::optional<Reading> reading;  ///< The message as the slats now spell it, where there is a key with a text.
    Warnings warnings;
    std::vector<std::string> checked;      ///< Of every slat that was seen: "type", "position", ...
    std::vector<std::string> not_checked;  ///< Sentences on what the verdict does not cover.
    std::vector<std::string> notes;        ///< Sentences on how the delivery was read. They fail no audit.
    std::size_t rails = 0;                 ///< Bodies in the plane of the screen that were taken for rails.
    std::size_t brackets = 0;
    std::vector<MarkedPhotograph> photographs;
    std::vector<SlatOffset> offsets;  ///< Of each slat that a scan saw.
    bool is_scan = false;
    std::vector<Standpoint> standpoints;
};

/// The deviations that many findings have in common.
struct SharedDeviations {
    std::vector<std::string> sentences;  ///< "1,043 slats are 30 mm short: A1.13.01, A1.13.02, ..."
    std::vector<std::size_t> others;     ///< The findings that those do not tell in full.
};

[[nodiscard]] SharedDeviations shared_deviations(const std::vector<Finding>& findings);

/// An audit against a design, for some of its facades alone. `facades` says for each whether it is kept.
[[nodiscard]] Audit limited_to(Audit audit, const std::vector<bool>& facades);

/// From where the unseen slats of a scan or of photographs would be seen. The most useful place comes first.
[[nodiscard]] std::vector<Standpoint> standpoints_for(const Audit& audit, const Screen& design);

/// Some slat seen, no findings, no fault of the whole model, no broken limit, and no message that fails its checksum
/// although every slat was seen.
[[nodiscard]] bool passed(const Audit& audit);

/// What slats are held against.
struct Reference {
    const Screen& screen;
    bool has_types = true;     ///< False for a key's layout, which tells where slats stand but not which.
    const Key* key = nullptr;  ///< To read the message with.
};

/// Finds the slats of `model` by their geometry alone, aligns them with the reference and compares them.
/// Throws InputError, naming `place`, if the model holds nothing like them.
[[nodiscard]] Audit audit_model(const Model& model, const Reference& reference, const Tolerance& tolerance,
                                std::string_view place);

/// Finds the facades, rows, pitch and types of whatever screens of vertical fins `model` holds, and their coverage.
/// Throws InputError, naming `place`, if it holds none.
[[nodiscard]] Audit measure_model(const Model& model, const Tolerance& tolerance, std::string_view place);

/// One slat of a site survey. Its row and column may lie beyond its facade's.
struct Sighting {
    std::size_t facade = 0;
    int row = 0;
    int column = 0;
    char symbol = unknown_slat;  ///< That of a type, or `unknown_slat` for a slat that could not be seen.
    std::optional<Point3> position;
    std::optional<double> rotation;
    std::optional<double> length;
    std::optional<double> angle;  ///< Of its profile against the wall.
    std::optional<Point2> plan;   ///< Where the position is known in plan alone.
    std::optional<double> level;  ///< Where only its z is known.
    std::optional<double> along;  ///< From the facade's left end.
    std::optional<double> width;  ///< Face-on.
    bool has_type = true;         ///< False for a slat that was measured, but whose type nobody noted.
};

/// The cells that are not empty of a sequence that has the screen's facades, rows and columns.
[[nodiscard]] std::vector<Sighting> sightings_of(const Sequence& sequence);

/// Compares a survey with the reference. A cell without a sighting has lost its slat.
[[nodiscard]] Audit audit_survey(const std::vector<Sighting>& sightings, const Reference& reference,
                                 const Tolerance& tolerance);

}  // namespace slatwright
