#include "command.hpp"

namespace slatwright::cli {

Command init_command() { return {}; }

}  // namespace slatwright::cli
