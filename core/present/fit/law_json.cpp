#include "core/present/fit/law_json.hpp"

#include <cmath>

namespace sojourn {
namespace {

constexpr auto lines = JsonWriter::Layout::Lines;

void writeUncertain(JsonWriter& json, const Uncertain& estimate) {
    json.member("estimate", estimate.value);
    json.member("se", estimate.se);
    json.member("low", estimate.low);
    json.member("high", estimate.high);
    json.member("determined", estimate.determined);
}

void writeParameters(JsonWriter& json, const LawFit& fit) {
    for (const LawParameter& parameter : fit.parameters) {
        json.key(parameter.name).object([&] {
            writeUncertain(json, parameter);
            if (!std::isnan(parameter.pValue)) {
                json.member("p_value", parameter.pValue);
            }
        });
    }
}

void writeMeanStays(JsonWriter& json, const LawFit& fit) {
    for (const MeanStay& stay : fit.meanStays) {
        json.key(fit.states[stay.state]).object([&] {
            writeUncertain(json, stay);
            if (traitsOf(fit.law).byAge()) {
                json.member("from_age", stay.fromAge);
            }
        });
    }
}

} // namespace

void writeLawFit(JsonWriter& json, const LawFit& fit) {
    json.member("model", keyword(fit.law));
    json.member("unit", keyword(fit.unit));
    json.member("states", fit.states);
    json.member("log_likelihood", fit.logLikelihood);
    json.member("aic", fit.aic());
    json.member("converged", fit.converged);
    json.member("undetermined", fit.undetermined());
    json.member("pairs", fit.pairs);
    json.member("improvements", fit.improvements);
    json.member("after_improvements", fit.afterCut);
    json.member("counts", fit.counts);
    json.key("parameters").object([&] { writeParameters(json, fit); }, lines);
    json.key("mean_stay").object([&] { writeMeanStays(json, fit); }, lines);
    std::vector<std::vector<double>> covariance;
    for (int row = 0; row < fit.covariance.rows(); ++row) {
        covariance.emplace_back(fit.covariance.row(row).begin(), fit.covariance.row(row).end());
    }
    json.member("log_covariance", covariance);
}

void writeLawComparison(JsonWriter& json, const LawComparison& comparison) {
    const auto writeFits = [&] {
        for (const LawFit& fit : comparison.fits) {
            const auto writeFit = [&] {
                writeLawFit(json, fit);
                json.member("warnings", fit.warnings);
            };
            json.key(keyword(fit.law)).object(writeFit, lines);
        }
    };
    json.key("fits").object(writeFits, lines);
    if (comparison.best) {
        json.member("best", keyword(*comparison.best));
    } else {
        json.key("best").null();
    }
    json.member("pairs_compared", comparison.pairs);
    json.objects("scores", comparison.scores, [&](const LawScore& score) {
        json.member("model", keyword(score.law));
        json.member("parameters", score.freeParameters);
        json.member("log_likelihood", score.logLikelihood);
        json.member("aic", score.aic);
        json.member("determined", score.sound);
    });
    json.objects("tests", comparison.tests, [&](const LawTest& test) {
        json.member("simpler", keyword(test.simpler));
        json.member("richer", keyword(test.richer));
        json.member("statistic", test.statistic);
        json.member("degrees", test.degrees);
        json.member("p_value", test.pValue);
    });
}

void writeAgeBands(JsonWriter& json, const LawFit& fit, std::span<const AgeBand> bands) {
    json.objects("by_age", bands, [&](const AgeBand& band) {
        json.member("from", band.from);
        json.member("to", band.to);
        json.member("inspections", band.inspections);
        json.member("observed", fit.states, band.observed);
        json.member("expected", fit.states, band.expected);
    });
}

void writeRefits(JsonWriter& json, const Refits& refits) {
    const auto writeAll = [&] {
        for (const Recovery& recovery : refits.parameters) {
            json.key(recovery.truth.name).object([&] {
                json.member("truth", recovery.truth.value);
                json.member("median", recovery.median);
                json.member("p5", recovery.low);
                json.member("p95", recovery.high);
                json.member("determined", recovery.determined);
                json.member("covered", recovery.covered);
            });
        }
    };
    json.key("refits").object(writeAll, lines);
}

Table lawFitRows(std::span<const LawFit> fits) {
    Table table{.columns = {"model", "parameter", "estimate", "se", "low", "high", "p_value", "log_likelihood", "aic"}};
    for (const LawFit& fit : fits) {
        for (const LawParameter& parameter : fit.parameters) {
            table.rows.push_back({std::string(keyword(fit.law)), parameter.name, parameter.value, parameter.se,
                                  parameter.low, parameter.high, parameter.pValue, fit.logLikelihood, fit.aic()});
        }
    }
    return table;
}

} // namespace sojourn
