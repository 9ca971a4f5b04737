#include "ui/pages/teaching/lesson_dialog.hpp"

#include "ui/document/text.hpp"
#include "ui/pages/teaching/stage_fields.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QLineEdit>
#include <QPlainTextEdit>

#include <algorithm>

namespace sojourn::ui {
namespace {

struct LessonDialog {
    Q_DECLARE_TR_FUNCTIONS(LessonDialog)
};

} // namespace

void askForLesson(QWidget* parent, Workspace& workspace, const Lesson& lesson, std::optional<std::size_t> position,
                  const std::function<void(std::size_t)>& done) {
    auto* dialog = new FormDialog(parent->window(),
                                  position ? LessonDialog::tr("Edit the lesson") : LessonDialog::tr("New lesson"),
                                  LessonDialog::tr("A lesson is a question, the sliders and the chart that answer it, "
                                                   "and the explanation. It is saved with the project."),
                                  LessonDialog::tr("Keep"));
    auto* question = dialog->add(LessonDialog::tr("Question"), new QLineEdit(qs(lesson.question)));
    auto* fields = dialog->add(LessonDialog::tr("Show"), new StageFields(workspace));
    auto* explanation = dialog->add(LessonDialog::tr("Explanation"), new QPlainTextEdit(qs(lesson.explanation)));
    fields->showStage(lesson.stage);
    fields->setMinimumWidth(42 * dialog->fontMetrics().height());
    explanation->setTabChangesFocus(true);
    dialog->onAccept = [=, &document = workspace.document()] {
        if (question->text().trimmed().isEmpty()) {
            throw Error({}, "The lesson has no question.", "Write the question that the class is to answer.");
        }
        std::size_t place = 0;
        document.editSettings<TeachingSettings>(dialog->windowTitle(), [&](TeachingSettings& settings) {
            place = std::min(position.value_or(settings.lessons.size()), settings.lessons.size());
            settings.lessons.resize(std::max(settings.lessons.size(), place + 1));
            settings.lessons[place] = {utf8(question->text().trimmed()), fields->stage(),
                                       utf8(explanation->toPlainText()), lesson.unknown};
        });
        done(place);
    };
    dialog->open();
}

} // namespace sojourn::ui
