#pragma once

#include "core/present/teaching/teaching.hpp"

#include <QCoreApplication>
#include <QTimer>
#include <QWidget>

namespace sojourn::ui {

class Label;
class Veil;

/// Stands beside the headline figures, which are for the present practice, with the cost under the best one.
class BestTile : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(BestTile)
public:
    /// It takes the size of its type from `parent`.
    explicit BestTile(QWidget* parent);

    void showAdvice(const std::optional<Advice>& advice);
    /// The figure is no longer of the present inputs. It dims unless another comes soon.
    void outdate();

private:
    Label* title_;
    Label* value_;
    Label* present_;
    Veil* veil_;
    QTimer slow_;
};

} // namespace sojourn::ui
