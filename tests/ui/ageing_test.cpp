#include "core/base/files.hpp"
#include "core/fit/inspections/law_study.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/project_table.hpp"

#include <QUndoStack>

#include <algorithm>

namespace sojourn::test {

using ui::qs;

/// From the wood pole records, which were simulated with Weibull stays, to the life of a line.
class AgeingTest : public QObject {
    Q_OBJECT

    static const Table& tableOf(const Driver& user, std::string_view title) {
        const std::vector<const Table*> tables = user.answer().all<Table>();
        const auto found = std::find_if(tables.begin(), tables.end(),
                                        [&](const Table* table) { return table->title.starts_with(title); });
        return *tables.at(found - tables.begin());
    }

private Q_SLOTS:
    void fromRecordsToALaw() {
        const Scratch scratch;
        Driver user;
        user.open(example("poles-records"), "laws");
        VERIFY_CONTAINS(user.sentence(), "95 % interval");
        VERIFY_CONTAINS(ui::qs(user.answer().notes).join(' '), "chosen: Weibull stays");
        VERIFY_CONTAINS(ui::qs(user.answer().notes.front()), "The forecast holds in part");
        user.screenshot("laws-best");
        user.tab("Back-test");
        user.type("Fit up to", "30");
        VERIFY_CONTAINS(user.sentence(), "fitted up to time 30");
        user.screenshot("laws-back-test");
        user.tab("How they wear");
        user.choose("Law", "Compare the laws by AIC");
        VERIFY_CONTAINS(user.sentence(), "Use Weibull stays");
        user.screenshot("laws-which");

        user.tab("Does it fit?");
        VERIFY_CONTAINS(user.sentence(), "agree with Weibull stays");
        QCOMPARE(user.answer().all<Plot>().at(1)->series.size(), 5U);
        const double coast = *tableOf(user, "Life of a new asset").at(4, 1).number();
        user.choose("For Site", "inland");
        QVERIFY(*tableOf(user, "Life of a new asset").at(4, 1).number() > coast);
        user.screenshot("laws-fit");
        user.choose("Law", "A rate per grade");
        VERIFY_CONTAINS(user.sentence(), "depart from a rate per grade");

        user.tab("Simulate and refit");
        user.click("Run");
        VERIFY_CONTAINS(user.sentence(), "determine the whole law");
        user.screenshot("laws-refit");
        user.click("Save simulated records…");
        user.giveFile(scratch.path("simulated.csv"));
        user.waitFor([&] { return user.notice().contains("simulated.csv"); }, "the records");
        QVERIFY(readFile(scratch.path("simulated.csv")).starts_with("Asset,Age,Grade,Site"));

        user.tab("How they wear");
        user.click("Experts' judgement");
        user.click("Transitions");
        auto& judgements = user.find<ui::ProjectTable>("Judgements");
        judgements.setCurrentIndex(judgements.model()->index(0, 0));
        judgements.pasteCells({{"2", "20", "25"}});
        user.settle();
        const Table& judged = tableOf(user, "Mean stay with the experts");
        QVERIFY(judged.at(1, 4).number() > judged.at(1, 2).number());
        auto& transitions = user.find<ui::ProjectTable>("Possible transitions");
        transitions.setCurrentIndex(transitions.model()->index(4, 0));
        transitions.pasteCells({{"3>5"}});
        user.settle();
        QCOMPARE(tableOf(user, "Parameters").rows.size(), 6U);
        user.screenshot("laws-judgement");

        user.click("Update the model");
        QCOMPARE(user.document().written().parameters.size(), 5U);
        QVERIFY(!user.document().settings<UncertaintySettings>().correlations.empty());
        QVERIFY(user.shows("State now"));
        user.document().history().undo();
        QCOMPARE(user.document().written().parameters.size(), 8U);
    }

    void aChangeToTheRecordsMarksTheModelAsOld() {
        Driver user;
        user.open(example("poles-records"), "records");
        QVERIFY(!user.shows("1 warning"));
        user.type("No reading", "99");
        user.goTo("overview");
        QVERIFY(user.shows("1 warning"));
        user.document().history().undo();
        user.settle();
        QVERIFY(!user.shows("1 warning"));
    }

    void aPoleOfSomeAgeAndItsLine() {
        Driver user;
        user.open(example("poles-weibull"), "predict");
        user.choose("State now", "3");
        user.type("Age now", "60");
        VERIFY_CONTAINS(user.sentence(), "32.2 years on average");
        QCOMPARE(tableOf(user, "Mean remaining life by grade and age").rows.size(), 4U);
        user.screenshot("predict-age");
        user.click("Line of assets");
        user.type("Assets like this one", "20");
        auto& line = user.find<ui::ProjectTable>("Other assets in the line");
        line.setCurrentIndex(line.model()->index(0, 0));
        line.pasteCells({{"4", "85", "2"}});
        user.settle();
        VERIFY_CONTAINS(user.sentence(), "line's 22 assets");
        QCOMPARE(user.document().settings<PredictSettings>().line.size(), 1U);
        user.screenshot("predict-line");
    }

    void withoutRecordsThePageSaysWhatToDo() {
        Driver user;
        user.open(example("poles-power"), "laws");
        QCOMPARE(user.answer().nextStep.value().page, "records");
        QVERIFY(!user.shows("Law"));
        user.screenshot("laws-empty");
        user.goTo("overview");
        VERIFY_CONTAINS(user.figure("mttf"), "251.6 years");
        user.screenshot("overview-ageing");
    }
};

const Suite<AgeingTest> ageingSuite(__FILE__);

} // namespace sojourn::test

#include "ageing_test.moc"
