#include "facade_names.hpp"

#include <fmt/core.h>

#include <map>

#include "slatwright/core/text.hpp"
#include "slatwright/core/wording.hpp"
#include "unicode.hpp"

namespace slatwright {
namespace {

class FacadeNames {
public:
    explicit FacadeNames(const Sequence& blank) {
        for (std::size_t index = 0; index < blank.size(); ++index) {
            exact_.emplace(blank[index].name, index);
            loose_.emplace(loosely(blank[index].name), index);
        }
    }

    [[nodiscard]] std::size_t index_of(const std::string& name, std::string_view place) const {
        if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
        if (const auto found = loose_.find(loosely(name)); found != loose_.end()) return found->second;
        if (name.empty()) {
            throw InputError(fmt::format("{} has rows without a facade. Put a \"# name\" line above them.", place));
        }
        throw InputError(
            fmt::format("{}: the design has no facade \"{}\". Correct the name, or remove its rows.", place, name));
    }

private:
    static std::string loosely(const std::string& name) { return caseless(utf8(trimmed(code_points(name)))); }

    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

}  // namespace

std::vector<std::optional<std::vector<std::string>>> rows_by_facade(const Sequence& blank, Sequence sequence,
                                                                    std::string_view place) {
    const FacadeNames names(blank);
    std::vector<std::optional<std::vector<std::string>>> rows(blank.size());
    for (auto& facade : sequence) {
        // A line such as "# surveyed in May", with no rows under it, is a remark.
        if (facade.rows.empty()) continue;
        const auto index = names.index_of(facade.name, place);
        if (rows[index]) {
            throw InputError(
                fmt::format("{}: facade {} comes twice. Remove one of the two.", place, blank[index].name));
        }
        rows[index] = std::move(facade.rows);
    }
    return rows;
}

}  // namespace slatwright
