#pragma once

#include <nlohmann/json_fwd.hpp>

#include "slatwright/models.hpp"

namespace slatwright::exchange {

/// Gives `model` its name, levels and site. `records` holds the script's records of each kind, as arrays.
void read_setting(const nlohmann::json& records, Model& model);

}  // namespace slatwright::exchange
