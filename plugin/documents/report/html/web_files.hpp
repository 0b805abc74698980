#pragma once

#include <string_view>

/// Files that the build turns into strings.
namespace slatwright::web_files {

extern const std::string_view styles;   ///< The style sheets of `web/`.
extern const std::string_view scripts;  ///< Its scripts as one bundle, with three.js and its licence.

}  // namespace slatwright::web_files
