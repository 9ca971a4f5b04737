#include "ui/pages/records/records_intake.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/report/export_news.hpp"
#include "core/project/settings/records/law_settings.hpp"
#include "core/study/records_fit.hpp"
#include "core/study/study_kind.hpp"
#include "ui/document/text.hpp"
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

namespace sojourn::ui {

RecordsIntake::RecordsIntake(Workspace& workspace, QWidget* page, std::function<void()> taken)
    : workspace_(workspace), page_(page), taken_(std::move(taken)), reading_(workspace.jobs(), tr("Reading records")),
      comparing_(workspace.jobs(), tr("Comparing the advice")) {}

void RecordsIntake::takeFiles(const QStringList& paths, Earlier earlier) {
    take(
        [paths] {
            std::vector<RecordFile> files;
            for (const QString& path : paths) {
                files.push_back({unusedName(utf8(QFileInfo(path).fileName()), namesOf(files)),
                                 SharedBytes(readFile(pathOf(path)))});
            }
            return files;
        },
        earlier);
}

void RecordsIntake::takeText(const QString& name, const QString& text) {
    take([=] { return std::vector<RecordFile>{{utf8(name), SharedBytes(utf8(text))}}; }, Earlier::Ask);
}

void RecordsIntake::take(const Files& files, Earlier earlier) {
    if (earlier == Earlier::Keep) {
        add(files);
        return;
    }
    const auto read = [files, old = workspace_.document().settings<RecordsSettings>()](const Progress& progress) {
        const std::vector<RecordFile> all = files();
        try {
            return withNewFiles(old, all, progress);
        } catch (const Error& error) {
            throw error.inFile(all.size() == 1 ? all.front().name : "");
        }
    };
    reading_.start(
        read,
        [this, earlier](const NewFile& taken) {
            earlier == Earlier::Ask&& taken.choicesKept ? ask(taken) : replace(taken);
        },
        workspace_.failureNotice());
}

void RecordsIntake::ask(const NewFile& instead) {
    auto* box = new QMessageBox(QMessageBox::Question, tr("More records"),
                                tr("These have the same columns as the study's records. Add them, or replace those?"),
                                QMessageBox::Cancel, page_);
    box->setInformativeText(tr("Add a later export of the same register: a reading that files repeat counts once. "
                               "Either way, your choices are kept."));
    box->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* both = box->addButton(tr("Add"), QMessageBox::AcceptRole);
    box->setDefaultButton(both);
    QObject::connect(both, &QPushButton::clicked, page_,
                     [this, instead] { add([instead] { return instead.records.files(); }); });
    QObject::connect(box->addButton(tr("Replace"), QMessageBox::AcceptRole), &QPushButton::clicked, page_,
                     [this, instead] { replace(instead); });
    box->open();
}

void RecordsIntake::replace(const NewFile& taken) {
    const bool replaces = hasRecords(workspace_.document().written());
    workspace_.document().edit(tr("Take records"), [&](Project& project) {
        project.sections.set(taken.records);
        if (!taken.choicesKept) {
            project.sections.set(LawSettings()); // These name the old grades and covariates.
        }
    });
    taken_();
    if (replaces) {
        const QString news = taken.choicesKept
                                 ? tr("%1 has replaced the earlier records, and is read with the same choices.")
                                 : tr("%1 has other columns than the earlier records, so check the choices, which are "
                                      "new guesses. Undo brings the earlier ones back.");
        Q_EMIT workspace_.noticeRequested(news.arg(qs(taken.records.file)), Workspace::Tone::News);
    }
}

void RecordsIntake::add(const Files& files) {
    const RecordsSettings old = workspace_.document().settings<RecordsSettings>();
    const auto keep = [=, this](const RecordsSettings& records) {
        if (workspace_.document().settings<RecordsSettings>() != old) {
            add(files);
            return;
        }
        if (records.moreFiles.size() == old.moreFiles.size()) {
            Q_EMIT workspace_.noticeRequested(tr("The study has that file already."), Workspace::Tone::News);
            return;
        }
        const Study before = workspace_.study();
        workspace_.document().edit(tr("Add records"), [&](Project& project) { project.sections.set(records); });
        taken_();
        if (kindOf(before.written) == StudyKind::Network) {
            comparing_.start(
                [before, after = workspace_.study()](const Progress& progress) {
                    return exportNews(before, after, progress);
                },
                [this](const std::string& news) { Q_EMIT workspace_.noticeRequested(qs(news), Workspace::Tone::News); },
                workspace_.failureNotice());
        }
    };
    reading_.start([=](const Progress& progress) { return withMoreFiles(old, files(), progress); }, keep,
                   workspace_.failureNotice());
}

} // namespace sojourn::ui
