#pragma once

#include "core/answer/answer.hpp"
#include "ui/document/workspace.hpp"
#include "ui/widgets/labels.hpp"

#include <QCoreApplication>
#include <QScrollArea>

class QGridLayout;
class QPushButton;
class QVBoxLayout;

namespace sojourn::ui {

/// Draws any Answer: the sentence with its offer, then charts, then tables. A new answer of the
/// same shape goes into the widgets that are there, so that a drag does not flicker or scroll.
class AnswerView : public QScrollArea {
    Q_DECLARE_TR_FUNCTIONS(AnswerView)
public:
    explicit AnswerView(Workspace& workspace);

    void setAnswer(Answer answer);
    [[nodiscard]] const Answer& answer() const { return answer_; }
    /// Dims the answer and withdraws its offers.
    void setStale(bool stale);
    [[nodiscard]] bool stale() const { return stale_; }
    /// Puts a page's own editor between the sentence and the charts. It is never dimmed.
    void addInset(QWidget* widget);

    /// Narrows its lists of assets to the rows that have these words.
    void setFilter(const QString& words);

    /// Is given the name of an asset that is chosen in a table or on a map.
    std::function<void(const std::string&)> onAsset = [](const std::string&) {};

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class BlockView;
    void arrange();
    void chooseAsset(const std::string& id);
    void offerChanges(const Changes& changes, QPoint place);

    Workspace& workspace_;
    Answer answer_;
    bool stale_ = false;
    QString filter_;
    Label* sentence_;
    QPushButton* offer_;
    QWidget* ways_;
    QPushButton* step_;
    Label* notes_;
    Banner* warnings_;
    QVBoxLayout* insets_;
    QGridLayout* grid_;
    std::vector<BlockView*> views_;
    /// For each block, whether it takes the whole width.
    std::vector<bool> arrangement_;
    std::vector<Veil*> veils_;
};

} // namespace sojourn::ui
