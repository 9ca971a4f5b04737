#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "core/study/study_kind.hpp"
#include "tests/support/samples.hpp"
#include "tests/ui/driver.hpp"
#include "ui/document/text.hpp"
#include "ui/report/pdf_file.hpp"
#include "ui/report/typesetter.hpp"
#include "ui/shell/examples.hpp"
#include <QFileInfo>
#include <map>

namespace sojourn::test {

class ReportsAgreeTest : public QObject {
    Q_OBJECT

    /// For each figure, the values that tables and markers give it under the present and the recommended practice.
    using Sightings = std::map<std::pair<std::string, std::string>, std::vector<double>>;

    static std::string practiceOf(const std::string& name) {
        return name == "Present" ? name : name == "Recommended" || name == "Best" ? "Recommended" : "";
    }

    /// "Cost a year (EUR)" and "Cost (EUR a year)" are one figure.
    static std::string figureOf(std::string label) {
        std::erase_if(label, [](char c) { return c == '(' || c == ')' || c == ' '; });
        std::ranges::sort(label);
        return label;
    }

    static void note(Sightings& seen, const Answer& answer, bool recommends) {
        const auto add = [&](const std::string& practice, const std::string& label, std::optional<double> value) {
            if (const std::string which = practiceOf(practice);
                value && std::isfinite(*value) && (which == "Present" || (!which.empty() && recommends))) {
                seen[{which, figureOf(label)}].push_back(*value);
            }
        };
        for (const Table* table : answer.all<Table>()) {
            for (std::size_t row = 0; row < table->rows.size(); ++row) {
                for (std::size_t column = 1; column < table->columns.size(); ++column) {
                    add(table->columns[column], table->at(row, 0).text(), table->at(row, column).number());
                    if (table->at(row, column).style() != Cell::Style::Change) {
                        add(table->at(row, 0).text(), table->columns[column], table->at(row, column).number());
                    }
                }
            }
        }
        for (const Plot* plot : answer.all<Plot>()) {
            for (const Marker& marker : plot->markers) {
                add(marker.label, plot->y.title, marker.y);
            }
        }
    }

private Q_SLOTS:
    void everyExampleHasOnePresentAndOneRecommendation_data() {
        QTest::addColumn<QString>("name");
        for (const ui::Example& one : ui::examples()) {
            QTest::newRow(qPrintable(QFileInfo(one.resource).baseName())) << QFileInfo(one.resource).baseName();
        }
    }

    void everyExampleHasOnePresentAndOneRecommendation() {
        QFETCH(const QString, name);
        const Project project = example(ui::utf8(name));
        Report report = buildReport({project});
        Sightings seen;
        note(seen, report.summary, true);
        for (const Answer& part : report.sections) {
            note(seen, part, true);
        }
        for (const Answer& chapter : report.chapters) {
            QVERIFY2(!chapter.sentence.empty(),
                     qPrintable(ui::qs(chapter.title) + ": " + ui::qs(chapter.warnings).join(' ')));
            note(seen, chapter, chapter.sentence == report.summary.sentence || chapter.title == "Compare");
        }
        std::size_t compared = 0;
        for (const auto& [figure, values] : seen) {
            const auto [low, high] = std::ranges::minmax(values);
            QVERIFY2(
                high - low <= 5e-4 * std::abs(high),
                qPrintable(
                    QString("%1 %2: %3 and %4").arg(ui::qs(figure.first), ui::qs(figure.second)).arg(low).arg(high)));
            compared += values.size() - 1;
        }
        QVERIFY(compared >= (name == "diesel-engine" ? 20 : name == "pump-station" ? 10 : 0));

        report.chapters.clear();
        std::vector<ui::PlotPlace> plots = ui::placePlots(report);
        QVERIFY(ui::typeset(report, plots, {}).pages.size() <= (kindOf(project) == StudyKind::Network ? 8U : 6U));
    }
};

const Suite<ReportsAgreeTest> reportsSuite(__FILE__);

} // namespace sojourn::test

#include "reports_agree_test.moc"
