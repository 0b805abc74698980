#include <fmt/format.h>

#include <fstream>
#include <mutex>
#include <set>

#include "plugin/system/locks.hpp"
#include "plugin/system/manifest.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

using namespace os;

namespace fs = std::filesystem;

constexpr std::string_view staging_name = ".slatwright-staging";

[[noreturn]] void fail_to_write(const fs::path& path, const std::error_code& error) {
    const bool full = error == std::errc::no_space_on_device || error == std::errc::file_too_large;
    throw SystemError(fmt::format(
        "Cannot write {}: {}. Nothing was changed. {}", path.string(), error.message(),
        full ? "Free some space, or choose another folder." : "Choose another folder, or check its permissions."));
}

std::error_code last_error() { return {errno != 0 ? errno : EIO, std::generic_category()}; }

std::string some_of(const std::vector<std::string>& names) {
    const auto end = names.begin() + std::min<std::ptrdiff_t>(std::ssize(names), 8);
    return fmt::format("{}{}", fmt::join(names.begin(), end, ", "), end == names.end() ? "" : " and more");
}

struct Move {
    fs::path from;
    fs::path to;
};

/// Renames in order, and undoes all if one fails.
std::error_code move_all_or_none(const std::vector<Move>& moves) {
    std::error_code error;
    for (std::size_t done = 0; done < moves.size(); ++done) {
        fs::rename(moves[done].from, moves[done].to, error);
        if (!error) continue;
        for (std::error_code ignored; done-- > 0;) fs::rename(moves[done].to, moves[done].from, ignored);
        break;
    }
    return error;
}

/// The staging folders in use. The gate is locked while one is made, committed or removed.
struct Registry {
    SignalGate gate;
    std::set<fs::path> staging;
};

Registry& registry() {
    static Registry instance;
    return instance;
}

}  // namespace

struct OutputFolder::State {
    fs::path folder;
    fs::path staging;
    std::vector<fs::path> created;  ///< Folders that were not there before, the deepest first.
    int lock = -1;
    std::set<std::string> names;

    ~State() {
        const std::scoped_lock guard(registry().gate);
        std::error_code ignored;
        if (registry().staging.erase(staging) > 0) fs::remove_all(staging, ignored);
        unlock_folder(lock, created);
    }

    /// False if the writer before us removed the folder while we waited.
    bool acquire() {
        std::error_code error;
        for (fs::path path = folder; !path.empty() && !fs::exists(path, error) && !error; path = path.parent_path()) {
            created.push_back(path);
        }
        fs::create_directories(folder, error);
        if (error) fail_to_write(folder, error);
        unlock_folder(lock, {});
        lock = lock_folder(folder, error);
        if (error && error != std::errc::no_such_file_or_directory) fail_to_write(folder, error);
        return lock >= 0 && fs::exists(folder, error);
    }

    /// A run that was killed amid its moves had all its files ready, and has moved some of their forerunners aside.
    void finish_killed_commit() const {
        std::error_code error;
        if (!fs::exists(staging / "old-0", error)) return;
        const fs::path ready = staging / "new";
        const std::vector<fs::path> files(fs::recursive_directory_iterator(ready, error), {});
        for (const fs::path& file : files) {
            if (fs::is_regular_file(file, error)) fs::rename(file, folder / file.lexically_relative(ready), error);
        }
        std::ifstream stale(staging / "stale");
        for (std::string name; std::getline(stale, name);) {
            if (stays_inside(name)) fs::remove(folder / name, error);
        }
    }

    /// Each file that is in the way is first moved aside, so that a failure can put everything back.
    [[nodiscard]] std::vector<Move> moves(const std::vector<std::string>& stale) {
        std::vector<Move> result;
        const auto move_aside = [&](const std::string& name) {
            result.push_back({folder / name, staging / fmt::format("old-{}", result.size())});
        };
        for (const std::string& name : names) {
            const fs::path target = folder / name;
            std::error_code error;
            if (fs::create_directories(target.parent_path(), error))
                created.insert(created.begin(), target.parent_path());
            if (error) fail_to_write(target.parent_path(), error);
            const fs::file_status status = fs::symlink_status(target, error);
            if (fs::is_directory(status)) fail_to_write(target, std::make_error_code(std::errc::is_a_directory));
            if (fs::exists(status)) move_aside(name);
        }
        for (const std::string& name : stale) move_aside(name);
        std::ofstream(staging / "stale") << fmt::format("{}", fmt::join(stale, "\n"));
        for (const std::string& name : names) result.push_back({staging / "new" / name, folder / name});
        return result;
    }
};

OutputFolder::OutputFolder(const fs::path& folder) : state_(std::make_unique<State>()) {
    state_->folder = folder.empty() ? "." : folder;
    while (!state_->acquire()) continue;
    const std::scoped_lock guard(registry().gate);
    state_->staging = state_->folder / staging_name;
    registry().staging.insert(state_->staging);
    std::error_code error;
    state_->finish_killed_commit();
    fs::remove_all(state_->staging, error);
    fs::create_directories(state_->staging / "new", error);
    if (error) fail_to_write(state_->folder, error);
}

OutputFolder::~OutputFolder() = default;

fs::path OutputFolder::stage(const std::string& name) {
    if (!stays_inside(name)) throw SystemError(fmt::format("Cannot write {}: it would leave the output folder.", name));
    const std::scoped_lock guard(registry().gate);
    state_->names.insert(name);
    fs::path path = state_->staging / "new" / name;
    std::error_code error;
    fs::create_directories(path.parent_path(), error);
    if (error) fail_to_write(state_->folder / name, error);
    return path;
}

void OutputFolder::write(const std::string& name, const std::function<void(std::ostream&)>& writer) {
    std::vector<char> buffer(std::size_t{1} << 18U);
    std::ofstream out;
    out.rdbuf()->pubsetbuf(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    out.imbue(std::locale::classic());
    out.open(stage(name), std::ios::binary);
    if (out) writer(out);
    out.close();
    if (!out) fail_to_write(state_->folder / name, last_error());
}

void OutputFolder::write(const std::string& name, std::string_view content) {
    write(name, [&](std::ostream& out) { out << content; });
}

std::vector<std::string> OutputFolder::commit(std::string_view edition, Warnings& warnings, Earlier earlier) {
    const Manifest::EditionOf always = [&](const std::string& /*name*/) { return std::string(edition); };
    return commit_each(edition.empty() ? Manifest::EditionOf() : always, warnings, earlier);
}

std::vector<std::string> OutputFolder::commit_each(const Manifest::EditionOf& edition_of, Warnings& warnings,
                                                   Earlier earlier) {
    const std::vector<std::string> files(state_->names.begin(), state_->names.end());
    std::vector<std::string> stale;
    if (edition_of) {
        Manifest manifest(state_->folder);
        stale = manifest.record(files, state_->staging / "new", edition_of);
        if (earlier == Earlier::remove) manifest.forget_other_editions(edition_of);
        write(std::string(Manifest::file_name), manifest.text());
    }
    if (earlier == Earlier::keep && !stale.empty()) {
        warnings.push_back(
            fmt::format("{} also holds files of another design, which were left as they are: {}. Build again to bring "
                        "them up to date.",
                        state_->folder.string(), some_of(stale)));
        stale.clear();
    }
    const std::scoped_lock guard(registry().gate);
    if (const std::error_code error = move_all_or_none(state_->moves(stale))) fail_to_write(state_->folder, error);
    for (const std::string& name : stale) {
        if (fs::path(name).has_parent_path()) state_->created.push_back((state_->folder / name).parent_path());
    }
    if (!stale.empty()) {
        warnings.push_back(fmt::format("Removed from {} because they showed an earlier design: {}.",
                                       state_->folder.string(), some_of(stale)));
    }
    return files;
}

void write_file(const fs::path& path, std::string_view content) {
    if (!path.has_filename()) fail_to_write(path, std::make_error_code(std::errc::is_a_directory));
    OutputFolder folder(path.parent_path());
    folder.write(path.filename().string(), content);
    Warnings none;
    folder.commit({}, none);
}

void abandon_output_folders() {
    SignalGate::lock();  // For good.
    for (const fs::path& staging : registry().staging) {
        // A writer may open one more file while the folder is being emptied.
        std::error_code error;
        for (int tries = 0; tries < 5 && fs::exists(staging, error); ++tries) fs::remove_all(staging, error);
    }
}

}  // namespace slatwright
