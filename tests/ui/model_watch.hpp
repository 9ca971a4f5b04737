#pragma once

#include <QObject>
#include <QPointer>

#include <vector>

namespace sojourn::test {

/// While it lives, every item model that gets a parent or is shown in a view is put under a
/// QAbstractItemModelTester, whose findings fail the running test. No model needs registering.
class ModelWatch : public QObject {
public:
    ModelWatch();

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    void consider(QObject* object);

    std::vector<QPointer<QObject>> waiting_;
};

} // namespace sojourn::test
