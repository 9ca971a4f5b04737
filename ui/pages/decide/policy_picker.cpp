#include "ui/pages/decide/policy_picker.hpp"

#include "core/project/changes.hpp"
#include "core/project/settings/policy_settings.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/labels.hpp"

#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>

namespace sojourn::ui {

PolicyPicker::PolicyPicker(Document& document) : document_(document), note_(new Label({}, &Theme::muted)) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(note_);
}

void PolicyPicker::refresh() {
    constexpr std::size_t mostLists = 60;
    const Model& model = document_.project().model;
    std::map<std::string_view, std::vector<std::string>> actionsOf;
    for (const Action& action : model.actions) {
        actionsOf[action.state].push_back(action.name);
    }
    std::vector<Menu> menus;
    for (const State& state : model.states) {
        if (const auto found = actionsOf.find(state.name); found != actionsOf.end() && found->second.size() > 1) {
            menus.push_back({state.name, std::move(found->second)});
        }
    }
    note_->showText(
        menus.size() <= mostLists
            ? QString()
            : tr("These are the first %1 states. Set the others' actions on the Model page.").arg(mostLists));
    menus.resize(std::min(menus.size(), mostLists));
    if (holder_ == nullptr || menus != menus_) {
        menus_ = std::move(menus);
        rebuild();
    }
    const std::vector<PolicyRule>& byHand = document_.settings<PolicySettings>().byHand;
    for (std::size_t i = 0; i < menus_.size(); ++i) {
        const QStringList actions = qs(menus_[i].actions);
        int current = 0;
        for (const std::vector<PolicyRule>* rules : {&model.policy, &byHand}) {
            for (const PolicyRule& rule : *rules) {
                if (rule.state == menus_[i].state && actions.contains(qs(rule.action))) {
                    current = static_cast<int>(actions.indexOf(qs(rule.action)));
                }
            }
        }
        lists_[i]->showChoices(actions, current);
    }
    reset_->setEnabled(!byHand.empty());
}

void PolicyPicker::rebuild() {
    delete holder_;
    lists_.clear();
    holder_ = new QWidget;
    auto* flow = new FlowLayout(holder_);
    flow->setContentsMargins(0, 0, 0, 0);
    for (const Menu& menu : menus_) {
        lists_.push_back(new Choice([this, menu](int index) { choose({menu.state, menu.actions[index]}); }));
        flow->addLabelled(tr("When %1").arg(qs(menu.state)), lists_.back());
    }
    reset_ = new QPushButton(tr("Start again from the present policy"));
    flow->addWidget(reset_);
    connect(reset_, &QPushButton::clicked, this, [this] {
        document_.editSettings<PolicySettings>(tr("Clear the policy set by hand"),
                                               [](PolicySettings& settings) { settings.byHand.clear(); });
    });
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, holder_);
}

void PolicyPicker::choose(const PolicyRule& rule) {
    document_.editSettings<PolicySettings>(tr("Set an action by hand"), [&](PolicySettings& settings) {
        Changes rules{.policy = settings.byHand};
        mergeChanges(rules, {.policy = {rule}});
        settings.byHand = rules.policy;
    });
}

} // namespace sojourn::ui
