#include "command.hpp"

namespace slatwright::cli {

Command install_freecad_command() { return {}; }

}  // namespace slatwright::cli
