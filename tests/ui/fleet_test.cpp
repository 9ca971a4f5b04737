#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "core/study/models/plan_project.hpp"

#include "core/records/tables/sheet.hpp"
#include "tests/support/simulated_records.hpp"
#include "tests/ui/driver.hpp"
#include "ui/widgets/project_table.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {

using ui::qs;

class FleetTest : public QObject {
    Q_OBJECT

    /// 200 poles in four grades, inspected on 1 June of some years.
    static std::string poles() {
        const Histories records = recordsFrom(wearAlong(Law::PerState, 4, {0.06, 0.08, 0.1}), 200);
        std::string text = "Pole,Date,Grade\n";
        for (std::size_t pole = 0; pole < records.assets.size(); ++pole) {
            for (std::size_t i = records.first[pole]; i < records.first[pole + 1]; ++i) {
                text +=
                    fmt::format("P{},{}-06-01,{}\n", pole, 1950 + std::lround(records.time[i]), records.state[i] + 1);
            }
        }
        return text;
    }

    static void paste(Driver& user, const QString& table, int row, int column,
                      std::vector<std::vector<std::string>> cells) {
        auto& view = user.find<ui::ProjectTable>(table);
        view.setCurrentIndex(view.model()->index(row, column));
        view.pasteCells(std::move(cells));
        user.settle();
    }

private Q_SLOTS:
    void fromRecordsToAPlanABudgetAListAndAReport() {
        const Scratch scratch;
        Driver user;
        user.click("Start from my records");
        user.giveFile(scratch.file("poles.csv", poles()));
        QCOMPARE(user.pages(), "Records, Wear, Plan, Programme, Assets");
        user.click("Fit");
        user.screenshot("wear");
        user.click("Plan inspections");
        VERIFY_CONTAINS(user.sentence(), "Give the cost");
        user.screenshot("plan-empty");
        user.type("Inspection cost", "200");
        user.type("Renewal cost", "4000");
        user.type("Failure cost", "30000");
        user.type("Currency", "EUR");
        user.tab("Practice");
        user.type("Present interval", "10");
        user.choose("Present grade of renewal", "3");
        VERIFY_CONTAINS(user.sentence(), "; renew at grade 3 or worse. That saves");
        user.choose("Find", "One interval for all");
        VERIFY_CONTAINS(user.sentence(), "and renew at grade 3 or worse. That saves");
        user.screenshot("plan");
        user.goTo("laws"); // A model holds constant rates.
        user.choose("Law", "A rate per grade");
        user.goTo("plan");
        const QString rule = user.sentence();
        user.click("Open as a model");
        const Project model = user.takeOtherWindow();
        QVERIFY(isPlanProject(model));
        QVERIFY(user.document().written().model.states.empty());

        user.click("Plan a budget");
        user.tab("Budget");
        user.type("Budget", "60000");
        user.tab("Long range, by counts");
        VERIFY_CONTAINS(user.sentence(), "With 60,000 EUR a year put to its best use");
        VERIFY_CONTAINS(user.sentence(), "of the 200 assets");
        QCOMPARE(user.answer().all<Table>().front()->rows.size(), 21U);
        user.screenshot("fleet");
        user.click("Counts and treatments");
        paste(user, "Treatments", 3, 0, {{"Brace", "4", "900", "2", "80"}});
        VERIFY_CONTAINS(qs(user.answer().all<Table>().front()->columns).join(','), "Brace in grade 4");
        user.screenshot("fleet-treatments");

        user.goTo("assets");
        user.type("Failing within", "3");
        VERIFY_CONTAINS(user.sentence(), "will fail within 3 years");
        QCOMPARE(user.answer().all<Table>().front()->at(0, 2).text(), "3");
        user.screenshot("assets");
        user.click("Export to Excel…");
        user.giveFile(scratch.path("first.xlsx"));
        user.waitFor([&] { return user.notice().contains("first.xlsx"); }, "the list");
        QCOMPARE(readSheet(readFile(scratch.path("first.xlsx"))).rowCount(), 201U);

        QCOMPARE(parseProject(projectText(user.document().written())).project, user.document().written());

        user.menu("Report options");
        user.choose("Report", "Full, with appendices for an auditor");
        user.click("OK");
        user.menu("Export PDF");
        user.giveFile(scratch.path("poles.pdf"));
        user.waitFor([&] { return user.notice().contains("poles.pdf"); }, "the report");
        const QString text = pdfText(scratch.path("poles.pdf"));
        for (const char* part :
             {"renew at grade 3 or worse", "Present", "Outcome by budget", "Brace", "will fail within 3 years"}) {
            VERIFY_CONTAINS(text, part);
        }

        user.open(model, "plan");
        QCOMPARE(user.sentence(), rule);
        user.goTo("uncertainty");
        VERIFY_CONTAINS(user.sentence(), "recommended plan beats the present one");
        user.screenshot("uncertainty");
        user.menu("Report options");
        user.choose("Report", "Full, with appendices for an auditor");
        user.click("OK");
        user.menu("Export PDF");
        user.giveFile(scratch.path("model.pdf"));
        user.waitFor([&] { return user.notice().contains("model.pdf"); }, "the report");
        VERIFY_CONTAINS(pdfText(scratch.path("model.pdf")), "Present beside recommended");
        VERIFY_CONTAINS(pdfText(scratch.path("model.pdf")), "95 % bands");
        user.goTo("plan");
        user.click("Apply");
        VERIFY_CONTAINS(user.sentence(), "as you already do");
    }

    void theBridgeDecksMeetABudgetAndATarget() {
        Driver user;
        user.open(example("bridge-decks"), "fleet");
        VERIFY_CONTAINS(user.sentence(), "an average of 169 of the 1,000 assets");
        user.screenshot("fleet-decks");
        user.choose("Find", "The least spend for a target");
        user.type("Failed at most", "2");
        VERIFY_CONTAINS(user.sentence(), "at least 75,408");
        user.click("Counts");
        paste(user, "Counts", 0, 1, {{"0"}, {"0"}, {"0"}, {"10"}});
        user.type("Over", "1");
        VERIFY_CONTAINS(user.sentence(), "at least 3,920");
    }

    void wearOpensAsAModelInSteps() {
        Driver user;
        user.open(example("poles"), "fleet");
        const std::vector<std::string> grades = gradesOf(user.document().project());
        paste(user, "Treatments", 0, 0, {{"Replace", grades.back(), "4000", grades.front()}});
        const QString before = user.sentence();
        VERIFY_CONTAINS(before, "best use");
        user.click("Open as a model");
        user.open(user.takeOtherWindow(), "fleet");
        QCOMPARE(user.document().project().model.time, TimeKind::Discrete);
        QCOMPARE(user.sentence(), before);
    }

    void anIntervalPutsBandsOnTheHeadline() {
        Driver user;
        const Project engine = diesel();
        user.open(engine, "uncertainty");
        VERIFY_CONTAINS(user.sentence(), "No input has an interval");
        paste(user, "Intervals", static_cast<int>(parameterIndex(engine, "wear_3")), 2, {{"0.48"}});
        VERIFY_CONTAINS(user.sentence(), "from 10.24 to 11.56");
        QCOMPARE(user.window().workspace().assessment().figures.front().aside, "roughly 10.2 to 11.6");
        user.screenshot("uncertainty-diesel");
    }
};

const Suite<FleetTest> fleetSuite(__FILE__);

} // namespace sojourn::test

#include "fleet_test.moc"
