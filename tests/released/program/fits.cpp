// Records, and every kind of fit to them.
#include "checks.hpp"

#include "core/chain/solution.hpp"
#include "core/fit/law_project.hpp"
#include "core/fit/project_fits.hpp"
#include "core/fit/records_fit.hpp"
#include "core/project/settings/fit_source.hpp"
#include "core/records/inspections.hpp"

#include <cmath>

namespace released {
namespace {

using namespace sojourn;

RecordsFit fitOf(const Project& project) {
    const auto& records = project.sections.get<RecordsSettings>();
    return fitRecords(readRecords(openRecords(records), records), project);
}

void checkInspections() {
    // Three in five survive four years.
    RecordsSettings records{.file = "a.csv", .choices = {RecordLayout::Rows, "Id", "Age", "Grade"}};
    records.choices.newAtZero = true;
    records.setContent("Id;Age;Grade\nA;4;1\nB;4;1\nC;4;1\nD;4;2\nE;4;2\n");
    const double rate = -std::log(0.6) / 4;
    const RecordTable table(readSheet(records.content(), ReadingChoices{"", "", Separator::Semicolon}));
    expect(table.column("Grade") == 2 && table.rows().size() == 5);
    const Histories histories = readHistories(table, records.choices);
    expect(histories.assets.size() == 5 && histories.first.back() == 10);
    expectClose(usualGap(histories), 4);
    const LawFit fit = fitLaw(histories, Law::Constant);
    expect(fit.sound() && fit.pairs == 5);
    expectClose(fit.parameters.at(0).value, rate, fitted);
    expectClose(fit.aic(), 2 - 2 * (3 * std::log(0.6) + 2 * std::log(0.4)), 1e-6);
    expectClose(solve(projectFromFit(fit)).life(), 1 / rate, fitted);

    Project project;
    project.sections.set(records);
    expect(hasRecords(project) && hasInspections(project));
    expect(adoptFitted(project, projectFromRecords(project)) && !staleFitWarning(project));
    expectClose(solve(project).life(), 1 / rate, fitted);
    project.sections.edit<RecordsSettings>([](RecordsSettings& changed) { changed.commonRate = true; });
    expect(staleFitWarning(project).has_value());
}

void checkLaws() {
    const Project masts = fixture("masts-weibull");
    const auto histories = std::make_shared<const Histories>(historiesOf(masts));
    const LawStudy study = studyLaws(histories, LawSettings{std::nullopt, {}, {"Site=inland"}});
    expect(study.fit.law == Law::Weibull && study.comparison->best == Law::Weibull && !study.judged());
    expect(study.asset == assetOf(masts, study.fit) && describeAsset(study.fit, study.asset) == "Site inland");
    for (const Law law : allLaws) {
        const std::string name = "masts: " + std::string(keyword(law));
        const std::shared_ptr<const LawFit> fit = rememberedFit(masts, law, {});
        expectReleased(name + " log-likelihood", fit->logLikelihood, fitted);
        expectClose(study.comparison->find(law)->logLikelihood, fit->logLikelihood, fitted);
        expectReleased(name + " estimate", estimatesFor(*fit, study.asset).parameters.at(0).value, fittedWithAges);
        expectReleased(name + " stay", meanStaysFor(*fit, study.asset).at(1).value, fittedWithAges);
        expectReleased(name + " life", solve(fittedWear(masts, law, {})).life(), fittedWithAges);
    }
    expectReleased("masts: first test", compareLaws(*histories).tests.at(0).statistic, fittedWithAges);
    expect(rememberedHistories(masts)->time == histories->time && lawOptionsOf(masts) == LawOptions{});
    expectClose(rememberedStudy(masts, {}).fit.aic(), study.fit.aic(), fitted);
    LawStudies studies;
    expectClose(studies.of(masts).fit.aic(), study.fit.aic(), fitted);

    const LawStudy judged = studyLaws(histories, {Law::PerState, LawOptions{{}, {}, false, {Judgement{"2", 4, 6}}}});
    expect(judged.judged() && judged.fit.meanStays.at(1).value < judged.alone.meanStays.at(1).value);
    expectReleased("masts: judged stay", judged.fit.meanStays.at(1).value, fitted);
}

void checkLifetimesAndLogs() {
    // Three failures in 30 years of watching.
    const LifetimeFit lives = fitLifetimes(Lifetimes{{{4, 0, true}, {8, 2, true}, {9, 0, true}, {11, 0, false}}});
    expectClose(lives.fits.at(0).mean(), 10, fitted);
    expectClose(lives.kaplanMeier.at(0).survival, 0.75);
    const auto bearings = std::get<LifetimeFit>(fitOf(fixture("bearings-lifetimes")));
    expectReleased("bearings: B10", bearings.fits.at(bearings.best).quantile(0.1), fitted);
    expectClose(solve(projectFrom(bearings)).life(), bearings.fits.at(bearings.best).mean(), fittedWithAges);

    const RecordChoices columns{.time = "Since", .state = "Status"};
    const LogFit log = fitLog(readStatusLog(openRecords("Since,Status\n0,Up\n9,Down\n10,Up\n", {}, columns), columns));
    expectClose(log.statuses.at(0).meanStay, 9);
    expectClose(solve(projectFrom(log)).shares.at(1), 0.1);
    expectReleased("cranes: share working", std::get<LogFit>(fitOf(fixture("cranes-log"))).timeShares.at(0));
}

void checkCurvesAndAverages() {
    Measurements line;
    Measurements grades;
    for (int age = 1; age <= 8; ++age) {
        line.points.push_back({1.0 * age, 1 + 2.0 * age});
        grades.points.push_back({1.0 * age, 2 - std::pow(0.8, age)});
    }
    double reaches = undefined;
    for (const WearCurve& curve : fitCurves(line, {.limit = 21}).curves) {
        reaches = curve.family == CurveFamily::Linear ? curve.reaches : reaches;
    }
    expectClose(reaches, 10, 1e-6);

    const AveragesFit averages = fitAverages(grades, {.grades = 2, .step = 1});
    expectClose(averages.matrix.row(0)[1], 0.2, fitted);
    expectClose(averages.expectedAt(2), 2 - 0.64, fitted);
    const auto rings = std::get<AveragesFit>(fitOf(fixture("slip-ring-records")));
    expectReleased("slip rings: error", rings.error, fittedWithAges);
    expectReleased("slip rings: life", solve(projectFrom(rings)).life(), fittedWithAges);
}

} // namespace

void checkFits() {
    checkInspections();
    checkLaws();
    checkLifetimesAndLogs();
    checkCurvesAndAverages();
}

} // namespace released
