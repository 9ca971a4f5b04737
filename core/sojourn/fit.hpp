#pragma once

// Estimates from records of every kind.
#include "core/fit/curves/averages_fit.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/fit/inspections/law_study.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/fit/log/log_fit.hpp"
