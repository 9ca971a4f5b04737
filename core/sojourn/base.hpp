#pragma once

// Errors, progress and cancelling, files, numbers and units as text, and the version.
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/numbers.hpp"
#include "core/base/parallel.hpp"
#include "core/base/progress.hpp"
#include "core/base/units.hpp"
#include "core/base/version.hpp"
