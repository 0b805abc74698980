#include "command.hpp"

namespace slatwright::cli {

Command import_command() { return {}; }

}  // namespace slatwright::cli
