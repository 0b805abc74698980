#pragma once

#include <string_view>

/// Files that the build turns into strings.
namespace slatwright::web_files {

extern const std::string_view styles;   ///< The style sheets of `web/`.
extern const std::string_view scripts;  ///< The scripts of `web/`.
extern const std::string_view three;    ///< three.js behind its licence.

}  // namespace slatwright::web_files
