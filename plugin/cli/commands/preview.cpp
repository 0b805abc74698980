#include "command.hpp"

namespace slatwright::cli {

Command preview_command() { return {}; }

}  // namespace slatwright::cli
