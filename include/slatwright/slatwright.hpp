/// All of the library. `jobs.hpp` is the place to start reading.
#pragma once

#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/message.hpp"
#include "slatwright/models.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"
#include "slatwright/screen.hpp"
#include "slatwright/shapes.hpp"
#include "slatwright/sun.hpp"
#include "slatwright/supports.hpp"
