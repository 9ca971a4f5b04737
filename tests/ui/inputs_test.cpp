#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "tests/ui/driver.hpp"
#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/fields.hpp"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QTableView>

namespace sojourn::test {
namespace {

using ui::qs;

Value valueOf(const Driver& user, const char* name) {
    const Project& project = user.document().project();
    return project.parameters[parameterIndex(project, name)].value;
}

void paste(Driver& user, const QString& table, int row, int column, const QString& text) {
    auto& view = user.find<QTableView>(table);
    view.setFocus();
    view.setCurrentIndex(view.model()->index(row, column));
    QApplication::clipboard()->setText(text);
    user.press(QKeySequence::Paste);
}

} // namespace

/// Numbers as people type, paste and read them.
class InputsTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void inputsTakeUnits() {
        Driver user;
        user.open(diesel());
        user.type("field:inspect_1", "every 3 months");
        QCOMPARE(valueOf(user, "inspect_1"), Value(4));
        QCOMPARE(user.find<QLineEdit>("field:inspect_1").text(), "4");
        user.type("field:inspect_2", "2 * inspect_1");
        QCOMPARE(valueOf(user, "inspect_2"), Value("2 * inspect_1"));
        user.tab("Durations");
        user.type("field:inspection_time", "6 h");
        QCOMPARE(valueOf(user, "inspection_time"), Value(0.25));
        user.type("field:inspection_time", "6 m");
        VERIFY_CONTAINS(user.find<QLabel>("remark:inspection_time").text(), "minutes, months or million");
        QCOMPARE(valueOf(user, "inspection_time"), Value(0.25));
        user.screenshot("units");
        user.tab("Costs");
        user.type("field:repair_cost", "50 M"); // The currency is million LKR.
        QCOMPARE(valueOf(user, "repair_cost"), Value(50));
        user.type("field:downtime_cost", "2 a month");
        QCOMPARE(valueOf(user, "downtime_cost"), Value(24));
    }

    void pagesTakeUnits() {
        Driver user;
        user.open(diesel(), "predict");
        user.type("Condition in", "18 months");
        QCOMPARE(user.document().settings<PredictSettings>().at.value_or(0), 1.5);
        user.open(example("slip-ring-imperfect"), "simulate");
        user.type("Each up to", "1000 h"); // A step is 200 hours.
        QCOMPARE(user.document().settings<SimulateSettings>().until.value_or(0), 5.0);
        user.type("Runs", "1 k");
        QCOMPARE(user.document().settings<SimulateSettings>().runs, 1000);
    }

    void cellsTakeUnits() {
        Driver user;
        user.open(modelOf({Transition::atRate("Up", "Failed", 1), Transition::atRate("Failed", "Up", 9)}), "model");
        const Model& model = user.document().written().model;
        user.tab("Transitions");
        paste(user, "Transitions", 0, 2, "every 3 months");
        QCOMPARE(model.transitions[0].amount, Value(4));
        user.tab("Matrix");
        paste(user, "Matrix", 1, 1, "2 a month");
        QCOMPARE(model.transitions[1].amount, Value(24));
        user.tab("States");
        paste(user, "States", 1, 3, "fixed(6 months)\t50 M\t180 an hour");
        QCOMPARE(model.states[1].duration->first, Value(0.5));
        QCOMPARE(model.states[1].cost, Value(5e7));
        QCOMPARE(model.states[1].costRate, Value(180 * 8760));
        paste(user, "States", 1, 4, "6 h");
        VERIFY_CONTAINS(user.notice(), "is a length of time");
    }

    void aFieldGrowsToShowItsDigits() {
        Driver user;
        user.open(diesel(), "simulate");
        for (const char* name : {"Seed", "field:wear_1"}) {
            user.type(name, name[0] == 'S' ? "150000000" : "150000000000");
            const auto& field = user.find<QLineEdit>(name);
            QVERIFY2(field.width() >= field.fontMetrics().horizontalAdvance(field.text()) + 8, name);
        }
        user.screenshot("wide-fields");
    }

    void pastedBlanksKeepTheirPlaces() {
        QApplication::clipboard()->setText("\t\r\n1\t\r\n\t\r\n\t4\r\n\t\r\n");
        QVERIFY(ui::pastedCells() ==
                (std::vector<std::vector<std::string>>{{"", ""}, {"1", ""}, {"", ""}, {"", "4"}, {"", ""}}));

        Driver user;
        user.open(example("machine"), "model");
        const Model& model = user.document().written().model;
        user.tab("States");
        paste(user, "States", 0, 4, "1\n2\n3\n4\n");
        paste(user, "States", 0, 4, "120\r\n\r\n900\r\n\r\n\r\n");
        QCOMPARE(model.states.size(), 4U);
        const std::array costs{120, 0, 900, 0};
        for (std::size_t state = 0; state < costs.size(); ++state) {
            QCOMPARE(model.states[state].cost, Value(costs[state]));
        }
        paste(user, "States", 0, 0, "A\n\nC\n");
        QCOMPARE(qs(namesOf(model.states)), (QStringList{"A", "Minor", "C", "Inoperable"}));
    }

    void optimiseRecommendsWholeCrews() {
        Driver user;
        user.open(makeProject(RedundancyTemplate()), "optimise");
        user.screenshot("whole-crews");
        // By the balance equations, 1, 2 and 3 crews cost 32,929, 32,691 and 37,491 a year.
        VERIFY_CONTAINS(user.sentence(), "\"Repair crews\" to 2 (now 1). That saves 238 a year");
    }

    void anAxisSaysMillions() {
        const auto labels = [](double high) {
            const ui::Scale scale({}, {0, high}, false, 3);
            QStringList texts;
            for (const ui::Scale::Tick& tick : scale.ticks()) {
                texts.push_back(tick.label);
            }
            return texts.join("; ");
        };
        QCOMPARE(labels(1e8), "0; 50 million; 100 million");
        QCOMPARE(labels(1.5e9), "0; 0.5 billion; 1 billion; 1.5 billion");
        QCOMPARE(labels(1e5), "0; 50,000; 100,000");
    }
};

const Suite<InputsTest> inputsSuite(__FILE__);

} // namespace sojourn::test

#include "inputs_test.moc"
