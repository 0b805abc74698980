#include <fmt/core.h>

#include <boost/uuid/random_generator.hpp>
#include <boost/uuid/uuid_io.hpp>

#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

constexpr std::string_view starter = R"(# A Slatwright project. Build it with: slatwright build project.toml -o out
# Lengths are metres, or text with a unit such as "625 mm". Z is up.
format = 1
name = "My facade"
id = "{}"  # The models' GUIDs come from it: keep it, and give a copy another one.

[message]                 # Without this table the pattern is simply random.
file = "message.txt"      # Or text = "...", or sequence = "issued.txt" for slats that are already ordered.

[code]
matcher = "ccghc"         # "ccghc" can be read by hand; "enumerative" holds most; "robust" reads with no key.
block_length = 3          # Or "auto".
seed = 1                  # Another seed gives another pattern.

[coverage]
max = "33 %"              # Never exceeded in any zone.
per = "facade"            # The zone: "project", "facade", "row", or "bay" with bay = [columns, rows].

[grid]
pitch = 0.625             # One slat every so many metres.
slat_height = 1.70
row_gap = 0
offset = 0.40             # From the wall to a slat's axis.

[site]                    # Aachen. Put your own site here before a sun study.
latitude = 50.779
longitude = 6.063
north = 0                 # Degrees clockwise from +Y to true north.
# weather = "site.epw"    # Without it, a clear sky.

[drawings]
paper = "A1"
revision = "A"

[[building]]              # Its facades are A1, A2, ... anticlockwise from the first point.
name = "A"
footprint = [[0, 0], [20, 0], [20, 12.5], [0, 12.5]]
base = 0                  # Height of the lowest row's underside.
rows = 5

[[building.facade]]       # Changes one side. Measure from its lower left corner: x0, z0, x1, z1.
name = "A1"
openings = [[8.75, 0, 11.25, 3.4]]
windows = [{{ name = "Office", area = [2, 4.5, 6, 6.5] }}]

# A single facade runs left to right as seen from outside.
# [[facade]]
# name = "Annex"
# path = [[30, 0], [40, 0], {{ via = [43, 1], to = [45, 5] }}]
# rows = 2

# Without any [[slat]], the types are left, right and middle. Give 2 to 8 to use your own.
# [[slat]]
# name = "narrow"
# blade = [0.30, 0.04]    # Length and thickness, or profile = [[x, y], ...].
# angle = 70
#
# [[slat]]
# name = "wide"
# blade = [0.30, 0.04]
)";

}  // namespace

std::string new_project_id() { return to_string(boost::uuids::random_generator()()); }

std::vector<std::string> write_starter(const std::filesystem::path& folder) {
    OutputFolder output(folder);
    if (exists(symlink_status(folder / "project.toml"))) {
        throw InputError(
            fmt::format("{} is already there. Choose another folder.", (folder / "project.toml").string()));
    }
    output.write("project.toml", fmt::format(starter, new_project_id()));
    if (!exists(symlink_status(folder / "message.txt"))) {
        output.write("message.txt",
                     "This facade can be read. Start at the top left, and take the slats three at a time.\n");
    }
    Warnings none;
    return output.commit({}, none);
}

}  // namespace slatwright
