#include "tests/ui/model_watch.hpp"

#include <QAbstractItemModelTester>
#include <QAbstractItemView>
#include <QApplication>
#include <QFileDialog>

#include <memory>
#include <utility>

namespace sojourn::test {
namespace {

/// The tester visits every cell at every change, so it rests while a model has more than this.
constexpr qint64 mostCells = 5'000;

/// Keeps a tester on the model that is its parent.
class Guard : public QObject {
public:
    static constexpr const char* name = "modelGuard";

    explicit Guard(QAbstractItemModel& model) : QObject(&model), model_(model) {
        setObjectName(name);
        // Connected before any tester is, so that this hears of a change first.
        connect(&model, &QAbstractItemModel::modelReset, this, &Guard::followSize);
        connect(&model, &QAbstractItemModel::rowsInserted, this, &Guard::followSize);
        connect(&model, &QAbstractItemModel::rowsRemoved, this, &Guard::followSize);
        connect(&model, &QAbstractItemModel::columnsInserted, this, &Guard::followSize);
        connect(&model, &QAbstractItemModel::columnsRemoved, this, &Guard::followSize);
        // Qt's item widgets reset their models when they are themselves half destroyed and cannot be asked.
        if (model.parent() != nullptr) {
            connect(model.parent(), &QObject::destroyed, this, [this] {
                model_.disconnect(this);
                tester_.reset();
            });
        }
        followSize();
    }

private:
    void followSize() {
        if (qint64{model_.rowCount()} * model_.columnCount() > mostCells) {
            tester_.reset();
        } else if (!tester_) {
            tester_ = std::make_unique<QAbstractItemModelTester>(&model_);
        }
    }

    QAbstractItemModel& model_;
    std::unique_ptr<QAbstractItemModelTester> tester_;
};

/// These are Qt's own, and the tester would have them fetch the whole file system.
bool servesFileDialog(const QObject* object) {
    return object != nullptr &&
           (qobject_cast<const QFileDialog*>(object) != nullptr || servesFileDialog(object->parent()));
}

void guard(QObject* object) {
    const auto* view = qobject_cast<QAbstractItemView*>(object);
    auto* model = view != nullptr ? view->model() : qobject_cast<QAbstractItemModel*>(object);
    if (model != nullptr && !servesFileDialog(object) && !servesFileDialog(model) &&
        model->findChild<QObject*>(Guard::name, Qt::FindDirectChildrenOnly) == nullptr) {
        new Guard(*model);
    }
}

} // namespace

ModelWatch::ModelWatch() {
    QApplication::instance()->installEventFilter(this);
}

bool ModelWatch::eventFilter(QObject* receiver, QEvent* event) {
    if (event->type() == QEvent::ChildAdded) {
        consider(static_cast<QChildEvent*>(event)->child());
    } else if (event->type() == QEvent::Show) {
        consider(receiver);
    }
    return false;
}

/// A new child is still being constructed, so what it is can be told only in the next turn of the event loop.
void ModelWatch::consider(QObject* object) {
    if (waiting_.empty()) {
        QMetaObject::invokeMethod(
            this,
            [this] {
                for (const QPointer<QObject>& each : std::exchange(waiting_, {})) {
                    guard(each);
                }
            },
            Qt::QueuedConnection);
    }
    waiting_.emplace_back(object);
}

} // namespace sojourn::test
