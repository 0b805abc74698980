#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright::os {

/// Remembers which files of a folder are ours, and which design each shows.
class Manifest {
public:
    static constexpr std::string_view file_name = ".slatwright-files";

    /// Empty where the folder has none.
    explicit Manifest(std::filesystem::path folder);

    using EditionOf = std::function<std::string(const std::string&)>;

    /// Records `names`, which lie in `staged`. Returns the files of other editions that are still as we wrote them.
    std::vector<std::string> record(const std::vector<std::string>& names, const std::filesystem::path& staged,
                                    const EditionOf& edition_of);

    void forget_other_editions(const EditionOf& edition_of);

    [[nodiscard]] std::string text() const;

private:
    struct Entry {
        std::string edition;
        std::string fingerprint;
    };
    std::filesystem::path folder_;
    std::map<std::string, Entry> entries_;
};

/// Whether a relative name with '/' between folders stays inside its folder.
[[nodiscard]] bool stays_inside(const std::string& name);

/// The length and CRC-32 of some content, as one word.
[[nodiscard]] std::string fingerprint(std::istream& content);

}  // namespace slatwright::os
