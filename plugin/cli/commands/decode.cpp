#include "command.hpp"

namespace slatwright::cli {

Command decode_command() { return {}; }

}  // namespace slatwright::cli
