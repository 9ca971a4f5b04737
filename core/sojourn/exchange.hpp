#pragma once

// Models from matrices and PRISM files.
#include "core/exchange/matrix_import.hpp"
#include "core/exchange/state_matrix.hpp"
