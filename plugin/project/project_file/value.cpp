#include "plugin/project/project_file/value.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "slatwright/base.hpp"

namespace slatwright::project_file {
namespace {

const toml::node& node_of(const void* node) { return *static_cast<const toml::node*>(node); }

std::string shortened(std::string_view text) {
    const std::u32string points = code_points(text.substr(0, 400));
    return points.size() <= 60 ? utf8(points) : utf8(points.substr(0, 57)) + "...";
}

std::string shown(const toml::node& node) {
    if (const auto* text = node.as_string()) return '"' + shortened(text->get()) + '"';
    if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
    if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
    if (const auto* list = node.as_array()) {
        std::string items;
        for (const toml::node& item : *list) {
            if (items.size() < 80) items += (items.empty() ? "" : ", ") + shown(item);
        }
        return shortened('[' + items + ']');
    }
    if (node.is_table()) return "a table";
    std::ostringstream out;
    out << toml::toml_formatter(node);
    return out.str();
}

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1 && text.find('\n') != std::string_view::npos; --number) text.remove_prefix(text.find('\n') + 1);
    return text.substr(0, text.find('\n'));
}

/// The likely cause of a line that is not TOML.
std::string_view advice_on(std::string_view line) {
    const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    const auto digit = [&](std::size_t i) { return i < line.size() && line[i] >= '0' && line[i] <= '9'; };
    if (has("“") || has("”") || has("„") || has("‘")) return "Use straight quotes (\"), not typographic ones.";
    if (has("\u00a0")) return "The line holds a non-breaking space: type a plain one.";
    if (has("\\")) return "Write file names with / between folders, or put text that holds \\ in single quotes.";
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (line[i] == ',' && digit(i - 1) && digit(i + 1) && (!has("[") || (line[i + 1] == '0' && digit(i + 2)))) {
            return "That looks like a decimal comma: write numbers with a point, as in 0.625.";
        }
    }
    if (has("=") && !has("\"") && !has("[")) {
        return "Text, and a number with a unit, go in quotes: \"ccghc\", \"625 mm\", \"33 %\".";
    }
    return "A project file is TOML: `slatwright init` writes an example.";
}

/// The TOML reader recurses once for each part of a dotted key.
void refuse_deep_keys(std::string_view text, const std::string& place) {
    std::size_t dots = 0;
    for (const char letter : text) {
        if ((letter == '=' || letter == ']') && dots > 2000) {
            throw InputError(fmt::format("{} has a key of {} dotted parts. No key has more than 3.", place, dots + 1));
        }
        dots = letter == '\n' || letter == '=' || letter == ']' ? 0 : dots + (letter == '.' ? 1 : 0);
    }
}

}  // namespace

struct Value::Document {
    std::string place;
    toml::table table;
};

Value::Value(std::shared_ptr<const Document> document, const void* node, std::string name)
    : document_(std::move(document)), node_(node), name_(std::move(name)) {}

Value Value::parse(std::string_view text, const std::string& place) {
    refuse_deep_keys(text, place);
    try {
        auto document = std::make_shared<const Document>(Document{place, toml::parse(text)});
        const toml::node* top = &document->table;
        return {std::move(document), top, {}};
    } catch (const toml::parse_error& error) {
        const std::size_t number = error.source().begin.line;
        const std::string_view line = line_of(text, number);
        throw InputError(fmt::format("{}:{}: cannot read `{}` ({}). {}", place, number, shortened(line),
                                     utf8(code_points(error.description())), advice_on(line)));
    }
}

std::string Value::place() const {
    return name_.empty() ? document_->place
                         : fmt::format("{}:{}", document_->place, node_of(node_).source().begin.line);
}

void Value::fail(std::string_view what) const { throw InputError(fmt::format("{}: {}", place(), what)); }

void Value::refuse(std::string_view why) const { fail(fmt::format("{} is {}, {}", name_, shown(node_of(node_)), why)); }

bool Value::is_table() const { return node_of(node_).is_table(); }
bool Value::is_list() const { return node_of(node_).is_array(); }
bool Value::is_text() const { return node_of(node_).is_string(); }

std::optional<std::int64_t> Value::as_integer() const { return node_of(node_).value_exact<std::int64_t>(); }

std::optional<double> Value::as_number() const {
    if (const auto integer = as_integer()) return static_cast<double>(*integer);
    return node_of(node_).value_exact<double>();
}

std::string Value::text() const {
    if (!is_text()) refuse("but it must be text. Put it in quotes.");
    return node_of(node_).as_string()->get();
}

std::string Value::printed() const { return is_text() || is_table() || is_list() ? text() : shown(node_of(node_)); }

bool Value::flag() const {
    if (!node_of(node_).is_boolean()) refuse("but it must be true or false, without quotes.");
    return node_of(node_).as_boolean()->get();
}

std::vector<Value> Value::items(std::string_view example) const {
    if (!is_list()) refuse(fmt::format("but it must be a list such as {}.", example));
    std::vector<Value> result;
    for (const toml::node& item : *node_of(node_).as_array()) result.push_back({document_, &item, name_});
    return result;
}

std::vector<std::string> Value::keys() const {
    if (!is_table())
        refuse(fmt::format("but it must be a table. Write [{}] on a line of its own, then its keys.", name_));
    std::vector<std::string> result;
    for (const auto& entry : *node_of(node_).as_table()) result.emplace_back(entry.first.str());
    return result;
}

std::optional<Value> Value::find(std::string_view key) const {
    const toml::table* table = node_of(node_).as_table();
    const toml::node* node = table != nullptr ? table->get(key) : nullptr;
    if (node == nullptr) return std::nullopt;
    return Value(document_, node, name_.empty() ? std::string(key) : fmt::format("{}.{}", name_, key));
}

Value Value::need(std::string_view key, std::string_view example) const {
    if (auto value = find(key)) return *value;
    fail(fmt::format("this {} has no {}. Add one: {} = {}", name_, key, key, example));
}

std::vector<Value> Value::tables(std::string_view key) const {
    const auto value = find(key);
    if (!value) return {};
    std::vector<Value> result = value->is_list() ? value->items({}) : std::vector{*value};
    for (const Value& item : result) {
        if (item.is_table()) continue;
        item.refuse(
            fmt::format("but it must be a table. Write [[{}]] on a line of its own, then its keys.", item.name_));
    }
    return result;
}

std::string Value::json() const {
    std::ostringstream out;
    out << toml::json_formatter(node_of(node_));
    return out.str();
}

}  // namespace slatwright::project_file
