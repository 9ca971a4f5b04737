#include "core/base/text.hpp"
#include "core/present/exchange/model_export.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/menus.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QMenu>

namespace sojourn::ui {
namespace {

class ModelFileActions : public QObject {
    Q_DECLARE_TR_FUNCTIONS(ModelFileActions)
public:
    ModelFileActions(MainWindow& window, QObject& owner)
        : QObject(&owner), window_(window), workspace_(window.workspace()),

          writing_(workspace_.jobs(), tr("Exporting the model")) {}

    void importModel(const QString& filter) {
        askFileToOpen(&window_, tr("Import a model"), filter,
                      [this](const QString& path) { window_.importModel(path); });
    }

    void exportModelAs(const QString& kind, const QString& suffix) {
        finishTyping(&window_);
        askFileToSave(&window_, tr("Export the model"), window_.files().displayName(), kind, suffix,
                      [this](const QString& path) { write(path); });
    }

private:
    void write(const QString& path) {
        writing_.start([project = workspace_.document().project(),
                        file = pathOf(path)](const Progress& progress) { return exportModel(project, file, progress); },
                       [this](const Exported& exported) {
                           const QString where =
                               tr("The model is in %1.").arg(QDir::toNativeSeparators(qs(listed(exported.files))));
                           Q_EMIT workspace_.noticeRequested((QStringList(where) + qs(exported.warnings)).join(' '),
                                                             Workspace::Tone::News);
                       },
                       workspace_.failureNotice());
    }

    MainWindow& window_;
    Workspace& workspace_;

    Job writing_;
};

} // namespace

void addModelFileActions(const Menus& menus) {
    using Words = ModelFileActions;
    auto* actions = new ModelFileActions(menus.window, menus.owner);
    menus.importing.addAction(Words::tr("Model from a &matrix…"), actions, [actions] {
        actions->importModel(Words::tr("Matrices (*.csv *.txt *.tsv *.xlsx *.ods)"));
    });
    menus.importing.addAction(Words::tr("Model from &PRISM files…"), actions,
                              [actions] { actions->importModel(Words::tr("PRISM transitions (*.tra)")); });
    menus.exporting.addAction(Words::tr("Model as a &matrix in a workbook…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("Workbooks"), "xlsx"); });
    menus.exporting.addAction(Words::tr("Model as a matrix in CS&V…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("CSV files"), "csv"); });
    menus.exporting.addAction(Words::tr("Model as &PRISM files…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("PRISM transitions"), "tra"); });
}

} // namespace sojourn::ui
