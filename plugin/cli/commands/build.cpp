#include "command.hpp"

namespace slatwright::cli {

Command build_command() { return {}; }

}  // namespace slatwright::cli
