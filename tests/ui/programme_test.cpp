#include "core/base/files.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include "tests/support/samples.hpp"
#include "tests/ui/driver.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/answer_view.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include "ui/widgets/table_view.hpp"

#include <QDialog>
#include <QPushButton>
#include <QUndoStack>

namespace sojourn::test {

class ProgrammeTest : public QObject {
    Q_OBJECT

    static void paste(Driver& user, const QString& list, int row, int column,
                      const std::vector<std::vector<std::string>>& cells) {
        auto& table = user.find<ui::ProjectTable>(list);
        table.setCurrentIndex(table.model()->index(row, column));
        table.pasteCells(cells);
        user.settle();
    }
    static QString notes(const Driver& user) { return ui::qs(user.answer().notes).join(' '); }
    static QDialog& openFirstAsset(Driver& user, const QString& list) {
        auto& table = user.find<ui::TableView>(list);
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualRect(table.model()->index(0, 1)).center());
        user.settle();
        return *user.window().findChildren<QDialog*>("story").back();
    }

private Q_SLOTS:
    void theListFollowsTheBudgetAndThePlanner() {
        const Scratch scratch;
        Driver user;
        user.open(example("town-roads"), "fleet");
        VERIFY_CONTAINS(user.sentence(), "900,000 EUR a year pays for");
        user.screenshot("programme");
        const std::size_t jobs = user.answer().all<Table>().front()->rows.size();
        user.type("Budget", "300 k");
        QVERIFY(user.answer().all<Table>().front()->rows.size() < jobs);

        const std::string first = user.answer().all<Table>().front()->at(0, 1).text();
        QDialog& story = openFirstAsset(user, "The work list");
        VERIFY_CONTAINS(ui::qs(story.findChild<ui::AnswerView*>()->answer().sentence), ui::qs(first));
        user.screenshot("programme-story");
        for (QPushButton* button : story.findChildren<QPushButton*>()) {
            if (button->text() == "Bar all years") {
                button->click();
            }
        }
        user.settle();
        QCOMPARE(story.findChild<ui::Label*>("jobs")->text(), "No job is planned.");
        story.close();
        VERIFY_CONTAINS(notes(user), "pinned or barred costs");
        user.type("Search", ui::qs(first));
        QCOMPARE(user.find<ui::TableView>("The work list").table().rows.size(), 0U);
        user.document().history().undo();
        user.settle();
        QVERIFY(!user.find<ui::TableView>("The work list").table().rows.empty());
        user.type("Search", "");

        user.click("Export the list…");
        user.menu("CSV");
        user.giveFile(scratch.path("jobs.csv"));
        user.waitFor([&] { return user.notice().contains("jobs.csv"); }, "the list");
        QVERIFY(readFile(scratch.path("jobs.csv")).find("Street name") != std::string::npos);
    }

    void theBudgetMeetingAndTheMap() {
        Driver user;
        user.open(example("town-roads"), "fleet");
        user.tab("Budgets side by side");
        QCOMPARE(user.answer().all<Table>().front()->rows.size(), 8U);
        user.screenshot("programme-budgets");
        user.choose("Plan for", "A condition target");
        user.type("End with at most", "30");
        user.tab("Work list");
        VERIFY_CONTAINS(notes(user), "lowest level budget");
        user.tab("Map");
        user.choose("Colour by", "Condition");
        auto& map = user.find<ui::Chart>("Likeliest grade today");
        user.screenshot("programme-map");
        map.repaint();
        const Series roads = map.plot().series.front();
        QTest::mouseClick(&map, Qt::LeftButton, {}, map.frame().point(roads.x[0], roads.y[0]).toPoint());
        user.settle();
        VERIFY_CONTAINS(user.window().findChild<QDialog*>("story")->windowTitle(), ui::qs(roads.assets[0]));
    }

    void aRuleOfOnesOwnHasAPriceAndSetsTheDueDates() {
        Driver user;
        user.open(example("town-roads"), "plan");
        user.screenshot("plan-rules");
        user.click("Your own rules");
        paste(user, "Your own rules", 3, 1, {{"Leave", "30 months"}});
        VERIFY_CONTAINS(user.sentence(), "again after 2.5 years");
        VERIFY_CONTAINS(notes(user), "The rules that you set cost");
        user.screenshot("plan-own-rules");
        user.goTo("assets");
        user.type("Search", "Fair");
        const Table fair = user.find<ui::TableView>("In service").table();
        const auto column = std::ranges::find(fair.columns, "The plan says") - fair.columns.begin();
        QCOMPARE(ui::qs(fair.at(0, column).text()), "Leave");
        user.screenshot("assets-by-rules");
    }

    void aSingleInventoryServesWithTypedStays() {
        const Scratch scratch;
        Project project = example("town-roads");
        project.sections.edit<RecordsSettings>([](RecordsSettings& records) {
            records.setContent("Section,Inspected,Condition,Length,Traffic,Latitude,Longitude\nA,2025-06-01,Failed,100,"
                               "500,52,5\nB,2025-06-01,Excellent,100,100,52,5.1\n");
        });
        Driver user;
        user.open(project, "records");
        user.click("I will type how long grades last");
        user.goTo("laws");
        paste(user, "Judgements", 0, 0,
              {{"Excellent", "6", "6"}, {"Good", "7", "7"}, {"Fair", "4", "9"}, {"Poor", "4", "4"}});
        VERIFY_CONTAINS(user.sentence(), "23 years");
        user.goTo("fleet");
        QCOMPARE(ui::qs(user.answer().all<Table>().front()->at(0, 2).text()), "Rebuild");
        user.click("Treatments");
        user.click("Read treatments from a file…");
        user.giveFile(scratch.file("work.csv", "Name,Grade,Result,Cost\nRelay,Failed,new,300\n"));
        user.settle();
        QCOMPARE(ui::qs(user.answer().all<Table>().front()->at(0, 2).text()), "Relay");
        user.screenshot("programme-treatments");
    }
};

const Suite<ProgrammeTest> programmeSuite(__FILE__);

} // namespace sojourn::test

#include "programme_test.moc"
