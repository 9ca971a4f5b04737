#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/shell/page_stack.hpp"
#include <QAbstractButton>
#include <QTabBar>
#include <cmath>
#include <fmt/core.h>

namespace sojourn::test {

using ui::qs;

/// A study stays one project, and its pages follow its records and inputs.
class StudyTest : public QObject {
    Q_OBJECT

    /// Of 100 bridges found at an index of 90, this many are at 50 four years later. One more has a 0, for no reading.
    static std::string bridges(int worn) {
        std::string text = "Bridge,Year,Index\nB0,2012,0\n";
        for (int bridge = 0; bridge < 100; ++bridge) {
            text += fmt::format("B{0},2016,{1}\nB{0},2020,{2}\n", bridge, 90.5 + bridge % 9,
                                (bridge < worn ? 50.5 : 86.5) + bridge % 7);
        }
        return text;
    }

    static Project networkOf(int worn) {
        RecordsSettings records;
        records.file = "2020.csv";
        records.reading.missing = {"0"};
        records.choices = {
            .id = "Bridge", .time = "Year", .state = "Index", .states = {"Sound", "Poor"}, .bands = {60}};
        records.setContent(bridges(worn));
        Project project;
        project.sections.set(records);
        return project;
    }

    static void giveCosts(Driver& user) {
        user.type("Inspection cost", "1");
        user.type("Renewal cost", "50");
        user.type("Failure cost", "400");
    }

    static QString wholeAnswer(const Driver& user) { return user.sentence() + qs(user.answer().notes).join(' '); }

private Q_SLOTS:
    void eachKindListsItsOwnPages() {
        Driver user;
        user.screenshot("start");
        user.open(example("bridge-network"));
        QCOMPARE(user.pages(), "Records, Wear, Plan, Programme, Assets");
        user.open(example("fan-bearings"), "life");
        QCOMPARE(user.pages(), "Records, Life, Replace");
        QVERIFY(!user.shows("inputs"));
        user.open(diesel());
        QCOMPARE(
            user.pages(),
            "Model, Overview, Predict, Best values, Compare, Sensitivity, Uncertainty, Simulate, Analyse, Lessons");
    }

    void aPageThatWaitsSaysForWhat() {
        Driver user;
        user.open(networkOf(40), "plan");
        const auto& list = user.find<ui::PageIndex>("pages");
        QCOMPARE(list.lines().at(2).waitsFor, "Needs the costs");
        giveCosts(user);
        QVERIFY(list.lines().at(2).waitsFor.isEmpty());
    }

    void nextYearsExportKeepsEveryChoiceAndTheFile() {
        const Scratch scratch;
        const Project before = networkOf(40);
        Driver user;
        user.window().openFile(qs(scratch.file("county.sojourn", projectText(before))));
        user.settle();
        user.goTo("laws");
        // The share that stays sound for four years gives the rate.
        VERIFY_CONTAINS(user.figure("life"), QString::number(-4 / std::log(0.6), 'f', 3));
        user.menu("Open");
        user.giveFile(scratch.file("2021.csv", bridges(70)));
        user.click("Replace");
        VERIFY_CONTAINS(user.notice(), "same choices");
        const auto& records = user.document().settings<RecordsSettings>();
        QVERIFY(records.choices == before.sections.get<RecordsSettings>().choices);
        QVERIFY(records.reading.missing == std::vector<std::string>{"0"});
        user.goTo("laws");
        VERIFY_CONTAINS(user.figure("life"), QString::number(-4 / std::log(0.3), 'f', 3));
        user.click("Open as a model");
        QCOMPARE(user.takeOtherWindow().model.states.size(), 2U);
        VERIFY_CONTAINS(user.window().windowTitle(), "county");
    }

    void thePlanFollowsOtherRecords() {
        const Scratch scratch;
        const Project first = example("bridge-network");
        std::string fewer(first.sections.get<RecordsSettings>().content());
        fewer.resize(fewer.find("B090,"));
        Project second = first;
        second.sections.edit<RecordsSettings>([&](RecordsSettings& records) { records.setContent(fewer); });
        Driver user;
        user.open(second, "plan");
        const QString expected = user.sentence();
        user.open(first, "plan");
        QVERIFY(user.sentence() != expected);
        user.drop(scratch.file("fewer.csv", fewer));
        user.click("Replace");
        user.goTo("plan");
        QCOMPARE(user.sentence(), expected);
    }

    void aFigureIsComparedOnlyWithTheSameQuantity() {
        Project project = example("poles");
        Driver user;
        user.open(project);
        user.document().edit("Start elsewhere", [](Project& own) { own.model.start = own.model.states[2].name; });
        user.settle();
        QVERIFY2(!user.figure("mttf").contains('%'), qPrintable(user.figure("mttf")));
    }

    void aBandGoesWhenTheInputLeavesItsInterval() {
        Driver user;
        user.open(example("diesel-uncertain"));
        const auto aside = [&] { return qs(user.window().workspace().assessment().figures.front().aside); };
        VERIFY_CONTAINS(aside(), "roughly");
        user.document().edit("Wear faster", [](Project& own) { own = with(own, {{"wear_3", 9}}); });
        user.settle();
        QVERIFY(!aside().contains("roughly"));
    }

    void aBudgetAndCostsBelongToTheirScenario() {
        Project project = example("bridge-network");
        project.scenarios.push_back({.name = "Lean"});
        Driver user;
        user.open(project, "fleet");
        const QString present = user.sentence();
        user.choose("Scenario", "Lean");
        user.tab("Budget");
        user.type("Budget", "2 M");
        VERIFY_CONTAINS(user.sentence(), "2 million EUR a year pays for");
        user.tab("Costs");
        user.type("Renewal cost", "300000");
        QVERIFY(user.document().written().sections == project.sections);
        const Project saved = parseProject(projectText(user.document().written())).project;
        user.open(saved, "fleet");
        QCOMPARE(user.sentence(), present);
        user.choose("Scenario", "Lean");
        QCOMPARE(user.document().settings<FleetSettings>().budget, 2e6);
        QCOMPARE(user.document().settings<PlanSettings>().renewal.cost, 3e5);
    }

    void nothingClaimsToKnowAPracticeThatWasNotStated() {
        Project project = example("bridge-network");
        project.sections.edit<PlanSettings>([](PlanSettings& plan) { plan.presentGrade.clear(); });
        project.sections.edit<FleetSettings>([](FleetSettings& fleet) { fleet.aim = FleetAim::PresentPolicy; });
        Driver user;
        user.open(project, "plan");
        VERIFY_CONTAINS(user.sentence(), "against running to failure");
        QVERIFY(!wholeAnswer(user).contains("present") && !wholeAnswer(user).contains("already"));
        user.goTo("fleet");
        user.tab("Long range, by counts");
        VERIFY_CONTAINS(user.sentence(), "If only what has failed is treated");
        const QString unstated = user.sentence().section(',', 1);

        user.tab("Practice");
        user.choose("Present grade of renewal", "Worn");
        VERIFY_CONTAINS(user.sentence(), "Under the present practice");
        QVERIFY(user.sentence().section(',', 1) != unstated);
        // To renew at the last grade is to wait for failure, on this page as on Plan.
        user.choose("Present grade of renewal", "Poor");
        QCOMPARE(user.sentence().section(',', 1), unstated);
    }

    void fiveTabsOfInputsAreAllInView() {
        Project project = diesel();
        project.parameters.push_back({.name = "crews", .kind = ParameterKind::Number, .value = 2});
        Driver user;
        user.open(project);
        const QTabBar& bar = *user.find("inputs").findChild<QTabBar*>();
        QCOMPARE(bar.count(), 5);
        QVERIFY(bar.rect().contains(bar.tabRect(4)));
        QVERIFY(user.window().rect().contains(bar.mapTo(&user.window(), bar.tabRect(4).bottomRight())));
    }

    void aNoticeMovesNoControl() {
        Driver user;
        user.open(diesel());
        const auto place = [&] { return user.find("inputs").mapTo(&user.window(), QPoint()); };
        const QPoint before = place();
        Q_EMIT user.window().workspace().noticeRequested("Saved.", ui::Workspace::Tone::News);
        user.settle();
        QVERIFY(user.shows("notice"));
        QCOMPARE(place(), before);
    }

    void openingATableStartsAStudy() {
        const Scratch scratch;
        Driver user;
        user.menu("Open");
        user.giveFile(scratch.file("bridges.csv", bridges(40)));
        QCOMPARE(user.notice(), "");
        QCOMPARE(user.window().pages().currentEntry().key, "records");
        VERIFY_CONTAINS(user.sentence(), "100 assets");
    }
};

const Suite<StudyTest> studySuite(__FILE__);

} // namespace sojourn::test

#include "study_test.moc"
