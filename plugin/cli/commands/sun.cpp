#include "command.hpp"

namespace slatwright::cli {

Command sun_command() { return {}; }

}  // namespace slatwright::cli
