#pragma once

/// Every law of wear, simplest first: its name in the code, and its word in files and on the command line.
/// core/wear/laws has a file for each, which defines `traitsOfNAME`. Add new ones at the end.
// clang-format off
#define SOJOURN_LAWS(LAW) \
    LAW(Constant, "constant") \
    LAW(PerState, "per-state") \
    LAW(Power, "power") \
    LAW(PowerPerState, "power-per-state") \
    LAW(Weibull, "weibull") \
    /* end */
// clang-format on
