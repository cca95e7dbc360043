// The whole C++ interface.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/error.hpp>
#include <kindling/mechanism.hpp>
#include <kindling/ode.hpp>
#include <kindling/options.hpp>
#include <kindling/reduction.hpp>
#include <kindling/solver.hpp>
#include <kindling/status.hpp>
