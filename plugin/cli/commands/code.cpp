#include "command.hpp"

namespace slatwright::cli {

Command code_command() { return {}; }

}  // namespace slatwright::cli
