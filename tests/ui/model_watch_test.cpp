#include "tests/ui/driver.hpp"

#include <QAbstractTableModel>
#include <QTableView>

namespace sojourn::test {
namespace {

/// Counts a question that the tester asks and a view does not.
class Probe : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : 1; }
    [[nodiscard]] QVariant data(const QModelIndex& /*index*/, int role) const override {
        asked_ += role == Qt::WhatsThisRole ? 1 : 0;
        return {};
    }

    bool isTestedWith(int rows) {
        QApplication::processEvents();
        beginResetModel();
        rows_ = rows;
        asked_ = 0;
        endResetModel();
        return asked_ > 0;
    }

private:
    int rows_ = 0;
    mutable int asked_ = 0;
};

} // namespace

class ModelWatchTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void aModelWithAParentIsTestedUnlessItIsHuge() {
        QObject parent;
        Probe model(&parent);
        QVERIFY(model.isTestedWith(3));
        QVERIFY(!model.isTestedWith(1'000'000));
        QVERIFY(model.isTestedWith(3));
    }

    void aModelInAViewIsTested() {
        Probe model;
        QTableView view;
        view.setModel(&model);
        view.show();
        QVERIFY(model.isTestedWith(3));
    }
};

const Suite<ModelWatchTest> modelWatchSuite(__FILE__);

} // namespace sojourn::test

#include "model_watch_test.moc"
