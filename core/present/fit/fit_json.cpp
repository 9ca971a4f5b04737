#include "core/present/fit/fit_json.hpp"
#include "core/numerics/confidence.hpp"
#include <cmath>

namespace sojourn {
namespace {

std::vector<std::pair<std::string, double>> figuresOf(const LifeDistribution& one) {
    return {{"log_likelihood", one.logLikelihood},
            {"aic", one.aic},
            {"b10", one.quantile(0.1)},
            {"median", one.quantile(0.5)},
            {"mean", one.mean()}};
}

std::vector<std::pair<std::string, double>> figuresOf(const CurveFit& fit, const WearCurve& curve) {
    std::vector<std::pair<std::string, double>> figures;
    for (const Coefficient& coefficient : curve.coefficients) {
        figures.emplace_back(coefficient.name, coefficient.value);
    }
    figures.insert(figures.end(), {{"r2", curve.r2}, {"rmse", curve.rmse}, {"aicc", curve.aic}});
    if (fit.limit) {
        figures.emplace_back("reaches", curve.reaches);
    }
    return figures;
}

void writeParameters(JsonWriter& json, const std::vector<LifeParameter>& parameters,
                     const std::vector<std::pair<std::string, double>>& figures) {
    for (const LifeParameter& parameter : parameters) {
        json.member(parameter.name, parameter.estimate);
    }
    for (const auto& [key, value] : figures) {
        json.member(key, value);
    }
    json.key("intervals").object([&] {
        for (const LifeParameter& parameter : parameters) {
            json.member(parameter.name, std::vector{parameter.low, parameter.high});
        }
    });
}

} // namespace

void writeFit(JsonWriter& json, const RepairFit& fit) {
    json.key("fits").object([&] {
        for (const RepairLaw& law : fit.fits) {
            json.key(keyword(law.model)).object([&] {
                writeParameters(json, law.parameters(),
                                {{"log_likelihood", law.life.logLikelihood}, {"aic", law.life.aic}});
            });
        }
    });
    json.member("best", keyword(fit.fits[fit.best].model));
    json.member("unit", keyword(fit.orders.unit));
    json.member("failures", fit.orders.failures());
    json.key("trend").object([&] {
        json.member("statistic", fit.trend.statistic);
        json.member("p_value", fit.trend.pValue);
        json.member("verdict", fit.trend.verdict());
    });
    json.objects("mean_cumulative_failures", fit.cumulative, [&](const RepairFit::Cumulative& step) {
        json.member("time", step.age);
        json.member("failures", step.failures);
    });
    json.objects("machines", fit.worstFirst, [&](std::size_t position) {
        const WorkOrders::Machine& machine = fit.orders.machines[position];
        json.member("id", machine.name);
        json.member("failures", machine.failures);
        json.member("mtbf", machine.betweenFailures());
        json.member("downtime", fit.orders.downtimeName.empty() ? undefined : machine.downtime);
        json.member("mttr", machine.toRepair());
        json.member("cost", fit.orders.costName.empty() ? undefined : machine.cost);
    });
}

Table fitRows(const RepairFit& fit) {
    Table table{.columns = {"fit", "key", "value", "low", "high"}};
    for (const RepairLaw& law : fit.fits) {
        const std::string name(keyword(law.model));
        for (const LifeParameter& parameter : law.parameters()) {
            table.rows.push_back({name, parameter.name, parameter.estimate, parameter.low, parameter.high});
        }
        table.rows.push_back({name, "log_likelihood", law.life.logLikelihood, {}, {}});
        table.rows.push_back({name, "aic", law.life.aic, {}, {}});
    }
    return table;
}

void writeFit(JsonWriter& json, const LifetimeFit& fit) {
    json.key("fits").object([&] {
        for (const LifeDistribution& one : fit.fits) {
            json.key(keyword(one.family())).object([&] { writeParameters(json, one.parameters, figuresOf(one)); });
        }
    });
    json.member("best", keyword(fit.fits[fit.best].family()));
    json.member("unit", keyword(fit.unit));
    json.member("scale_at_least", fit.scaleAtLeast);
    json.member("failures", fit.failures);
    json.member("running", fit.running);
    json.objects("kaplan_meier", fit.kaplanMeier, [&](const SurvivalStep& step) {
        json.member("time", step.age);
        json.member("survival", step.survival);
        json.member("low", step.low);
        json.member("high", step.high);
    });
}

Table fitRows(const LifetimeFit& fit) {
    Table table{.columns = {"fit", "key", "value", "low", "high"}};
    for (const LifeDistribution& one : fit.fits) {
        const std::string name(keyword(one.family()));
        for (const LifeParameter& parameter : one.parameters) {
            table.rows.push_back({name, parameter.name, parameter.estimate, parameter.low, parameter.high});
        }
        for (const auto& [key, value] : figuresOf(one)) {
            table.rows.push_back({name, key, value, {}, {}});
        }
    }
    return table;
}

void writeFit(JsonWriter& json, const CurveFit& fit) {
    json.key("fits").object([&] {
        for (const WearCurve& curve : fit.curves) {
            json.key(keyword(curve.family)).object([&] {
                for (const auto& [key, value] : figuresOf(fit, curve)) {
                    json.member(key, value);
                }
                json.member("formula", curve.formula);
            });
        }
    });
    json.member("best", keyword(fit.curves.front().family));
    json.member("points", fit.points.size());
    json.member("best_one_way", keyword(fit.steadiest().family));
    json.key("covariates").object([&] {
        for (const Acceleration& covariate : fit.covariates) {
            json.key(covariate.name).object([&] {
                json.member("mean", covariate.mean);
                json.member("factor", std::exp(covariate.slope));
                json.member("interval", std::vector{std::exp(covariate.slope - z95 * covariate.error),
                                                    std::exp(covariate.slope + z95 * covariate.error)});
            });
        }
    });
}

Table fitRows(const CurveFit& fit) {
    Table table{.columns = {"fit", "key", "value"}};
    for (const WearCurve& curve : fit.curves) {
        for (const auto& [key, value] : figuresOf(fit, curve)) {
            table.rows.push_back({std::string(keyword(curve.family)), key, value});
        }
    }
    return table;
}

void writeFit(JsonWriter& json, const AveragesFit& fit) {
    json.key("matrix").array([&] {
        for (int from = 0; from < fit.matrix.rows(); ++from) {
            json.value(std::vector(fit.matrix.row(from).begin(), fit.matrix.row(from).end()));
        }
    });
    json.member("error", fit.error);
    json.member("states", fit.states);
    json.objects("points", fit.grades.points, [&](const Measurement& mean) {
        json.member("age", mean.x);
        json.member("observed", mean.y);
        json.member("expected", fit.expectedAt(mean.x));
    });
}

Table fitRows(const AveragesFit& fit) {
    Table table{.columns = {"from"}};
    table.columns.insert(table.columns.end(), fit.states.begin(), fit.states.end());
    for (int from = 0; from < fit.matrix.rows(); ++from) {
        std::vector<Cell>& row = table.rows.emplace_back(1, fit.states[from]);
        row.insert(row.end(), fit.matrix.row(from).begin(), fit.matrix.row(from).end());
    }
    return table;
}

void writeFit(JsonWriter& json, const LogFit& fit) {
    const auto byStatus = [&](std::string_view key, const auto& write) {
        json.key(key).object([&] {
            for (const StatusFit& status : fit.statuses) {
                if (!status.stays.empty()) {
                    json.key(status.name);
                    write(status);
                }
            }
        });
    };
    const auto byBranch = [&](std::string_view key, const auto& value) {
        byStatus(key, [&](const StatusFit& status) {
            json.object([&] {
                for (const StatusFit::Branch& branch : status.branches) {
                    json.member(fit.statuses[branch.to].name, value(status, branch));
                }
            });
        });
    };
    byBranch("probabilities", [](const StatusFit&, const StatusFit::Branch& branch) { return branch.share; });
    byStatus("mean_stay", [&](const StatusFit& status) { json.value(status.meanStay); });
    byBranch("rates", [](const StatusFit& status, const StatusFit::Branch& branch) { return status.rate(branch); });
    byBranch("counts", [](const StatusFit&, const StatusFit::Branch& branch) { return branch.count; });
    byStatus("variation", [&](const StatusFit& status) { json.value(status.variation); });
    byStatus("far_from_exponential", [&](const StatusFit& status) { json.value(status.farFromExponential); });
}

Table fitRows(const LogFit& fit) {
    Table table{.columns = {"from", "to", "count", "probability", "mean_stay", "rate"}};
    for (const StatusFit& status : fit.statuses) {
        for (const StatusFit::Branch& branch : status.branches) {
            table.rows.push_back({status.name, fit.statuses[branch.to].name, Cell::whole(branch.count), branch.share,
                                  status.meanStay, status.rate(branch)});
        }
    }
    return table;
}

} // namespace sojourn
