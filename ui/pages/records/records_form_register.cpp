#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/notation.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/records/records_form.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/theme.hpp"
#include <QMenu>
#include <QPushButton>

namespace sojourn::ui {

// The controls of the RecordsForm that a real register needs: mends, further columns, and which rows count.

namespace {

std::vector<RowFilter> filtersIn(const QString& text) {
    std::vector<RowFilter> filters;
    for (const QString& part : text.split(';', Qt::SkipEmptyParts)) {
        const QString column = part.section('=', 0, 0).trimmed();
        if (!part.contains('=') || column.endsWith('<') || column.endsWith('>') || column.endsWith('!')) {
            throw Error({}, "Rows can be chosen only by a value that they equal.", "Write it like Owner = City.");
        }
        filters.push_back({utf8(column), utf8(part.section('=', 1).trimmed())});
    }
    return filters;
}

} // namespace

void RecordsForm::addMends() {
    constexpr std::size_t mostButtons = 8;
    const auto mendAt = [this](std::size_t i) -> const Mend* {
        const std::size_t mends = outline_.mends.size();
        return i < mends                            ? &outline_.mends[i]
               : i - mends < outline_.offers.size() ? &outline_.offers[i - mends]
                                                    : nullptr;
    };
    startLine();
    for (std::size_t i = 0; i < mostButtons; ++i) {
        QPushButton* button = line_->addButton({}, {}, [=, this] { edit_(Change(mendAt(i)->apply), {}, {}); });
        controls_.push_back({button, [=, this] { return view_ != RecordsView::Fit && mendAt(i) != nullptr; },
                             [=, this] {
                                 button->setText(
                                     asButtonText(fontMetrics().elidedText(qs(mendAt(i)->label), Qt::ElideRight, 520)));
                                 button->setFont(scaledFont(font(), 1, i < outline_.mends.size()));
                             }});
    }
    auto* others = new Label({}, &Theme::muted);
    layout()->addWidget(others);
    controls_.push_back({others, [this] { return view_ == RecordsView::Columns && !outline_.otherStates.empty(); },
                         [=, this] {
                             others->setText(tr("Is the right column under Found? %1 could be the grade too.")
                                                 .arg(qs(listedInQuotes(outline_.otherStates, "or", 4))));
                         }});
}

void RecordsForm::addMoreColumns(const Applies& unfolded) {
    const Applies ofInspections = [=, this] { return unfolded() && records_.kind == RecordKind::Inspections; };
    const Applies ofAssets = [=, this] { return ofInspections() || (unfolded() && records_.kind == RecordKind::Log); };
    startLine();
    addColumns(tr("Further columns of the id"),
               tr("If it takes several columns to name an asset, such as a route and a section."), ofAssets,
               &RecordChoices::moreIds, tr("None"));
    addFlag(
        tr("Exact ids"), tr("007 and 7 are different assets."), ofAssets, [this] { return records_.choices.exactIds; },
        [](RecordsSettings& records, bool on) { records.choices.exactIds = on; });
    addColumns(tr("Dates of work"),
               tr("A pair of inspections with work between them says nothing of wear, and is left out of the fit."),
               ofInspections, &RecordChoices::repaired, tr("None"));
    addColumn(tr("Size"),
              tr("Such as each asset's length or area. The Assets page then gives each risk; the fit and the costs do "
                 "not change."),
              ofInspections, &RecordChoices::size, tr("All alike"));
    addColumn(tr("Consequence"),
              tr("What is at stake if an asset fails, such as its traffic. The Assets page then gives its risk."),
              ofInspections, &RecordChoices::consequence, tr("The size"));
    addColumn(tr("Latitude"), tr("In degrees."), ofInspections, &RecordChoices::latitude, tr("None"));
    addColumn(tr("Longitude"), tr("In degrees."), ofInspections, &RecordChoices::longitude, tr("None"));
    auto* rare =
        new NumberField({.least = 1, .most = 1e6, .whole = true}, tr("none"), [this](std::optional<double> least) {
            edit_(
                [least](RecordsSettings& records) { records.choices.mergeRare = static_cast<int>(least.value_or(0)); },
                {}, "rare");
        });
    add(
        tr("Merge levels rarer than"),
        tr("A site, material or other level that fewer assets have is merged with the other rare ones."), rare,
        [=, this] { return ofInspections() && !records_.choices.covariates.empty(); },
        [=, this] {
            rare->showNumber(records_.choices.mergeRare > 0 ? std::optional<double>(records_.choices.mergeRare)
                                                            : std::nullopt);
        });
}

void RecordsForm::addRowChoices(const Applies& unfolded) {
    startLine();
    auto* files = new QPushButton;
    auto* menu = new QMenu(files);
    files->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        menu->clear();
        for (const std::string& name : namesOf(records_.files())) {
            const auto remove = [name](RecordsSettings& records) {
                std::vector<RecordFile> all = records.files();
                std::erase_if(all, [&](const RecordFile& file) { return file.name == name; });
                std::erase_if(records.reading.skipRows, [&](const FileRow& row) { return row.file == name; });
                records.setFiles(std::move(all));
            };
            menu->addAction(tr("Remove %1").arg(asButtonText(qs(name))), this,
                            [this, remove] { edit_(remove, {}, {}); });
        }
    });
    add(
        tr("Files"), {}, files, [=, this] { return unfolded() && !records_.moreFiles.empty(); },
        [=, this] { files->setText(QString::number(records_.moreFiles.size() + 1)); });
    addFlag(
        tr("Year from each file's name"), tr("For yearly files without a column of dates."),
        [=, this] { return unfolded() && inRows(); }, [this] { return records_.reading.yearFromName; },
        [](RecordsSettings& records, bool on) {
            records.reading.yearFromName = on;
            records.choices.time = on ? yearOfFile : "";
        });
    addText(
        tr("Only rows where"), tr("Separate several with semicolons. Values for one column are alternatives."),
        unfolded, tr("Owner = City"),
        [this] {
            QStringList parts;
            for (const RowFilter& filter : records_.reading.where) {
                parts.push_back(qs(filter.column + " = " + filter.value));
            }
            return parts.join("; ");
        },
        [](const QString& text) {
            return [filters = filtersIn(text)](RecordsSettings& records) { records.reading.where = filters; };
        });
    addText(
        tr("Valid readings"), tr("A reading outside this range is no reading."), unfolded, tr("1 to 10"),
        [this] { return qs(writeRange(records_.reading.valid)); },
        [](const QString& text) {
            return [valid = parseRange(utf8(text))](RecordsSettings& records) { records.reading.valid = valid; };
        });
    addFlag(
        tr("Leave out unreadable rows"), tr("Up to 5 % of them. The data lists each."), unfolded,
        [this] { return records_.reading.skipUnreadable; },
        [](RecordsSettings& records, bool on) { records.reading.skipUnreadable = on; });
    QPushButton* restore = line_->addButton(tr("Restore the rows that I left out"), {}, [this] {
        edit_([](RecordsSettings& records) { records.reading.skipRows.clear(); }, {}, {});
    });
    controls_.push_back({restore, [=, this] { return unfolded() && !records_.reading.skipRows.empty(); }, [] {}});
}

} // namespace sojourn::ui
