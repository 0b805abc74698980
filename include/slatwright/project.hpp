/// The files that jobs read and write: projects, keys, models and the output folder.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"
#include "slatwright/message.hpp"
#include "slatwright/models.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {

/// Which cells stay empty when their slat could hit something. Any other clash is refused.
enum class EmptyOnClash { inner_corners, all, none };

/// Slats that are already ordered.
struct Issued {
    Sequence sequence;
    std::optional<Key> key;  ///< Keeps their message readable.
    std::string place;
    std::optional<Screen> revised_layout;  ///< That of their key, if a revision made them: its grid is not centred.
};

/// The issued build that a project revises.
struct Predecessor {
    std::filesystem::path folder;
    Key key;
    Screen screen;
};

/// Pixels row by row from the top left.
struct Picture {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<std::uint8_t> darkness;  ///< 0 is white, 255 black.
};

/// What a project asks of one facade's pattern under `Matcher::robust`.
struct FacadeGuide {
    std::string facade;
    std::optional<Picture> picture;
    std::vector<std::string> pins;  ///< Rows as in a sequence; none without pins.
    std::string pins_place;
};

/// A project file, checked, with the files that it names read in.
struct Project {
    std::string place;  ///< Names the file in messages.
    Screen plan;        ///< Everything but cells and slats.
    EmptyOnClash empty_on_clash = EmptyOnClash::inner_corners;
    std::optional<Message> message;
    std::optional<Issued> issued;
    CodeOptions code;
    std::optional<std::filesystem::path> weather;
    ModelOptions models;
    DrawingOptions drawings;
    std::string settings_json;  ///< The file's own tables and values as a JSON object.
    Warnings warnings;
    std::optional<std::filesystem::path> host;  ///< An OBJ file of the building, for the report.
    std::vector<FacadeGuide> guides;
    std::optional<Predecessor> predecessor;
};

/// Reads a project file, or the one in a folder. Throws InputError with the line of what is wrong.
[[nodiscard]] Project read_project(const std::filesystem::path& path);

/// The same from UTF-8 text. `path` names it in messages, and the files that it names lie relative to that.
[[nodiscard]] Project parse_project(std::string_view text, const std::filesystem::path& path);

/// `key.json`: the code, and where to look for the slats.
struct KeyFile {
    Key key;
    /// The slat types, the facades and their filled cells, each with a slat of the first type.
    Screen layout;
};

[[nodiscard]] std::string format_key_file(const Key& key, const Screen& screen);

/// Both throw InputError.
[[nodiscard]] KeyFile parse_key_file(std::string_view json, std::string_view place);
[[nodiscard]] KeyFile read_key_file(const std::filesystem::path& path, Warnings& warnings);

/// The `key.json` in `folder`, if there is one and it reads a whole text from `sequence`.
[[nodiscard]] std::optional<Key> key_that_reads(const Sequence& sequence, const std::filesystem::path& folder);

/// The screen of an earlier build, from the `key.json` and `sequence.txt` in its folder.
[[nodiscard]] Screen read_build(const std::filesystem::path& folder, Warnings& warnings);

/// Throws InputError if `path` is missing, a folder or larger than `max_bytes`, and SystemError if it may not be
/// read. `what` names its kind in messages: "a project file".
void check_input(const std::filesystem::path& path, std::string_view what, std::size_t max_bytes);

/// A text file, however it was saved, as UTF-8 with LF line ends. "-" is standard input. Throws as `check_input`.
[[nodiscard]] std::string read_text(const std::filesystem::path& path, std::string_view what, std::size_t max_bytes,
                                    Warnings& warnings, UnknownEncoding unknown = UnknownEncoding::refuse);

/// The same for a message. `encoding` names the code page of a file that is not Unicode. Without one, such a file is
/// refused unless it is plausible as Western text.
[[nodiscard]] std::string read_message_file(const std::filesystem::path& path, std::string_view encoding,
                                            Warnings& warnings);

/// `share/slatwright` beside the running program's `bin`, in a build tree as in an installation.
[[nodiscard]] std::filesystem::path data_folder();

/// The running program.
[[nodiscard]] std::filesystem::path program_path();

/// Whether `path` is meant as a model: it begins as a STEP, IFC or zipped IFC file does, or it is named as one.
/// `read_model` then reads it or says what is wrong with it. False for "-" and for spreadsheets. Does not throw.
[[nodiscard]] bool is_model_file(const std::filesystem::path& path);

/// A STEP, IFC or zipped IFC file, told apart by content. It has at least one element. Throws InputError for a file
/// that is empty, cut short, of another kind or too large, and SystemError if an IFC file finds no IfcOpenShell.
/// Products of the `ignored` IFC classes are only counted, in `Model::skipped`, which may leave no element.
[[nodiscard]] Model read_model(const std::filesystem::path& path, const Progress& progress = no_progress,
                               const std::vector<std::string>& ignored = {});

/// Writes a set of files into a folder all or not at all. They are staged out of sight, and `commit` moves them into
/// place; without it the folder stays as it was. A second writer waits for the first. Failures throw SystemError.
class OutputFolder {
public:
    explicit OutputFolder(const std::filesystem::path& folder);
    ~OutputFolder();
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    /// `name` is relative, with '/' between folders, and never leaves the folder. These three are thread-safe.
    void write(const std::string& name, const std::function<void(std::ostream&)>& writer);
    void write(const std::string& name, std::string_view content);
    /// Where to write `name`, for a library that wants a path. The caller checks that it succeeded.
    [[nodiscard]] std::filesystem::path stage(const std::string& name);

    /// What becomes of the files of another edition. Either way there is a warning.
    enum class Earlier { remove, keep };

    /// Returns the files' names, sorted. `edition` identifies the design that they show. Files that an earlier commit
    /// wrote for another edition, and that nobody has changed since, are removed with a warning, so that two designs
    /// never mix in one folder. With no edition, nothing is removed or remembered.
    std::vector<std::string> commit(std::string_view edition, Warnings& warnings, Earlier earlier = Earlier::remove);

    /// The same where files depend on different things: `edition_of` gives the present edition of any file, by its
    /// name. An edition that begins with another only says more of the same design. A file without one is never
    /// removed.
    std::vector<std::string> commit_each(const std::function<std::string(const std::string&)>& edition_of,
                                         Warnings& warnings, Earlier earlier = Earlier::remove);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Writes one file whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view content);

/// For a program that is about to end on a signal: waits for a commit that is under way, then discards whatever is
/// staged. No folder can be committed afterwards.
void abandon_output_folders();

}  // namespace slatwright
