#include "core/present/fit/law_json.hpp"

#include "core/fit/inspections/histories/best_model.hpp"
#include "core/wear/recorded_work.hpp"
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

/// `{from: {to: value}}`, without what cannot happen.
void writeByGrade(JsonWriter& json, std::string_view key, const std::vector<std::string>& grades, const Matrix& values,
                  bool onlyBetter) {
    const auto writeRows = [&] {
        for (int from = onlyBetter ? 1 : 0; from < values.rows(); ++from) {
            json.key(grades[from]).object([&] {
                for (int to = 0; to < (onlyBetter ? from : values.columns()); ++to) {
                    if (values(from, to) > 0) {
                        json.member(grades[to], values(from, to));
                    }
                }
            });
        }
    };
    if (values.rows() > 0) {
        json.key(key).object(writeRows, lines);
    }
}

void writeGrading(JsonWriter& json, const LawFit& fit) {
    const Grading& grading = fit.grading;
    writeByGrade(json, "seen_as", fit.states, grading.byGrade(grading.seenAs), false);
    writeByGrade(json, "repairs", fit.states, grading.byGrade(grading.repairs), true);
    if (grading.misreads() && !grading.fromNew) {
        std::vector<double> first(fit.states.size());
        for (std::size_t band = 0; band < grading.first.size(); ++band) {
            first[grading.fine ? grading.fine->gradeOf[band] : band] += grading.first[band];
        }
        json.member("first", fit.states, first);
    }
}

void writeForm(JsonWriter& json, const HistoryForm& form) {
    json.member("description", describeForm(form));
    json.member("model", keyword(form.law));
    json.member("misgrading", form.misreads());
    json.member("repairs", form.repairs != HistoryForm::Repairs::None);
    json.member("from_new", form.fromNew);
    json.member("exact", form.options.exact);
    json.member("fine_bands", form.fine ? form.fine->gradeOf.size() : 0);
}

void writeChoice(JsonWriter& json, const ModelChoice& choice) {
    json.key("chosen").object([&] { writeForm(json, choice.candidates[choice.chosen].form); });
    json.member("reasons", choice.reasons);
    json.objects("candidates", choice.candidates, [&](const ModelChoice::Candidate& candidate) {
        writeForm(json, candidate.form);
        json.member("brier", candidate.brier);
        json.member("mean_life", candidate.meanLife);
        json.member("close", candidate.close);
    });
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
    json.key("mean_life").object([&] { writeUncertain(json, fit.meanLife); });
    writeGrading(json, fit);
    if (fit.choice) {
        writeChoice(json, *fit.choice);
    }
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

void writeWorkResults(JsonWriter& json, const Histories& histories) {
    const auto writeAll = [&] {
        for (const WorkResults& results : workResultsOf(histories)) {
            writeByGrade(json, results.kind, histories.states, results.counts, false);
        }
    };
    if (!histories.workKinds.empty()) {
        json.key("work").object(writeAll, lines);
    }
}

} // namespace sojourn
