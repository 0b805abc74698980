#include "command.hpp"

namespace slatwright::cli {

Command audit_command() { return {}; }

}  // namespace slatwright::cli
