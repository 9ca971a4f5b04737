#pragma once

#include "ui/document/document.hpp"

#include <QCoreApplication>
#include <QWidget>

class QPushButton;

namespace sojourn::ui {

class Choice;
class Label;

/// A list of actions for each state that has a choice. It edits the policy set by hand, which starts as the present
/// one.
class PolicyPicker : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(PolicyPicker)
public:
    explicit PolicyPicker(Document& document);

    /// Brings the lists into line with the document.
    void refresh();

private:
    struct Menu {
        std::string state;
        std::vector<std::string> actions;
        bool operator==(const Menu&) const = default;
    };
    void rebuild();
    void choose(const PolicyRule& rule);

    Document& document_;
    std::vector<Menu> menus_;
    std::vector<Choice*> lists_;
    QWidget* holder_ = nullptr;
    QPushButton* reset_ = nullptr;
    Label* note_;
};

} // namespace sojourn::ui
