#include "command.hpp"

namespace slatwright::cli {

Command diff_command() { return {}; }

}  // namespace slatwright::cli
