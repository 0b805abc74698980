#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright::project_file {

/// A value of a TOML file that knows where it stands. Asking for the wrong kind throws InputError.
class Value {
public:
    /// The top table of `text`, which `place` names in messages.
    [[nodiscard]] static Value parse(std::string_view text, const std::string& place);

    /// "cubes.toml:14"
    [[nodiscard]] std::string place() const;
    /// "grid.pitch"; empty for the top table. Items of a list have the list's name.
    [[nodiscard]] const std::string& name() const { return name_; }
    /// Throws "cubes.toml:14: grid.pitch is 625, <why>".
    [[noreturn]] void refuse(std::string_view why) const;
    /// Throws "cubes.toml:14: <what>".
    [[noreturn]] void fail(std::string_view what) const;

    [[nodiscard]] bool is_table() const;
    [[nodiscard]] bool is_list() const;
    [[nodiscard]] bool is_text() const;
    [[nodiscard]] std::optional<double> as_number() const;
    [[nodiscard]] std::optional<std::int64_t> as_integer() const;

    [[nodiscard]] std::string text() const;
    /// Text, or a number or date as it reads.
    [[nodiscard]] std::string printed() const;
    [[nodiscard]] bool flag() const;
    /// `example` shows what a list should look like here.
    [[nodiscard]] std::vector<Value> items(std::string_view example) const;

    [[nodiscard]] std::vector<std::string> keys() const;
    [[nodiscard]] std::optional<Value> find(std::string_view key) const;
    [[nodiscard]] Value need(std::string_view key, std::string_view example) const;
    /// The tables `[[key]]`, or the one table `[key]`.
    [[nodiscard]] std::vector<Value> tables(std::string_view key) const;

    [[nodiscard]] std::string json() const;

private:
    struct Document;
    Value(std::shared_ptr<const Document> document, const void* node, std::string name);

    std::shared_ptr<const Document> document_;
    const void* node_;  ///< A toml::node, which only one file should have to compile.
    std::string name_;
};

}  // namespace slatwright::project_file
