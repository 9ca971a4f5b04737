#include "ui/widgets/parameter_row.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/teaching/possible_values.hpp"
#include "core/project/parameter_uses.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"

#include <QGridLayout>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {

ParameterRow::ParameterRow(Workspace& workspace, std::string name)
    : workspace_(workspace), name_(std::move(name)), label_(new Label), field_(new TextField),
      unit_(new Label({}, &Theme::muted)), slider_(new Slider), remark_(new Label({}, &Theme::muted, 0.92)) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(2);
    grid->addWidget(label_, 0, 0, 1, 3);
    grid->addWidget(field_, 1, 0);
    grid->addWidget(unit_, 1, 1);
    grid->addWidget(slider_, 1, 2);
    grid->addWidget(remark_, 2, 0, 1, 3);
    grid->setColumnStretch(2, 1);
    unit_->setWordWrap(false);
    unit_->setMaximumWidth(110);
    field_->setObjectName("field:" + qs(name_));
    slider_->setObjectName("slider:" + qs(name_));
    remark_->setObjectName("remark:" + qs(name_));

    Document& document = workspace_.document();
    field_->onEdit = [this](const QString& text) {
        const Project& project = workspace_.document().project();
        const Quantity quantity = quantityOf(project, project.parameters[parameterIndex(project, name_)]);
        set(typedValue(utf8(text), quantity, project));
    };
    field_->onFinish = [&document] { document.endMerge(); };
    field_->onProblem = [this] { showRemark(); };
    connect(slider_, &QSlider::valueChanged, this, &ParameterRow::slideTo);
    connect(slider_, &QSlider::sliderReleased, &document, &Document::endMerge);
    connect(&document, &Document::changed, this, &ParameterRow::showValue);
    connect(&workspace_, &Workspace::assessed, this, &ParameterRow::showValue);
    showValue();
}

void ParameterRow::focusField() {
    field_->setFocus();
    field_->selectAll();
}

void ParameterRow::enlarge(const QFont& type) {
    for (Label* label : {label_, unit_, remark_}) {
        label->setFont(type);
    }
    unit_->setMaximumWidth(QWIDGETSIZE_MAX);
    enlarged_ = true;
    showValue();
    auto* grid = static_cast<QGridLayout*>(layout());
    grid->addWidget(slider_, 2, 0, 1, 3);
    grid->addWidget(remark_, 3, 0, 1, 3);
}

void ParameterRow::set(const Value& value) {
    workspace_.document().apply(tr("Change %1").arg(asButtonText(label_->text())), {.set = {{name_, value}}},
                                "set " + qs(name_));
}

double ParameterRow::valueAt(int position) const {
    return position == slider_->maximum() ? range_->high : roundToDigits(range_->low + position * notch_, 10);
}

void ParameterRow::slideTo(int position) {
    const Project& project = workspace_.document().project();
    const auto index = findNamed(project.parameters, name_);
    if (!index) {
        return;
    }
    const int from = position_;
    const int stop = lastPossibleNotch(project, *index, from, position, [this](int notch) { return valueAt(notch); });
    if (stop != position) {
        const QSignalBlocker quiet(slider_);
        slider_->setValue(stop);
    }
    if (stop != from) {
        position_ = stop;
        set(valueAt(stop));
    }
}

QString ParameterRow::problemWith(std::size_t index) const {
    const Project& project = workspace_.document().project();
    const Project& good = workspace_.lastGood();
    const auto changed = [&](std::size_t position) {
        const auto before = findNamed(good.parameters, project.parameters[position].name);
        return !before || good.parameters[*before].value != project.parameters[position].value;
    };
    for (const Problem& problem : workspace_.assessment().problems) {
        const bool own = problem.place.kind == Place::Kind::Parameter;
        if (!own && !changed(index)) {
            continue; // Of the inputs that a broken state uses, the one just edited is the one to mark.
        }
        const std::vector<std::size_t> behind = parametersBehind(project, problem);
        if (std::find(behind.begin(), behind.end(), index) != behind.end()) {
            return qs(own ? problem.reason() : capitalised(problem.forReader()));
        }
    }
    return {};
}

void ParameterRow::showValue() {
    const Project& project = workspace_.document().project();
    const auto index = findNamed(project.parameters, name_);
    if (!index) {
        return;
    }
    const Parameter& parameter = project.parameters[*index];
    label_->setText(qs(enlarged_ ? distinctTitle(project, *index) : parameter.title()));
    unit_->showText(qs(unitOf(project, parameter)));
    if (field_->accessibleName() != label_->text()) {
        field_->setAccessibleName(label_->text());
        slider_->setAccessibleName(label_->text());
        setToolTip(asRichText(
            tr("A number, perhaps with a unit, or a formula. Formulas know this input as %1.").arg(qs(name_))));
    }
    // The digits of a fitted or optimised value would overflow the field. It keeps them until it is edited.
    const bool overflows =
        parameter.value.isNumber() && parameter.value.text().size() > 9 && std::abs(parameter.value.number()) < 1e5;
    field_->showText(
        qs(overflows ? formatForEditing(roundToDigits(parameter.value.number(), 5)) : parameter.value.text()));
    if (workspace_.assessmentIsCurrent()) {
        field_->setProblem(problemWith(*index));
    }
    slider_->setEnabled(parameter.value.isNumber());
    showSlider(*index, parameter.value.isNumber() ? parameter.value.number() : 0);
    showRemark();
}

void ParameterRow::showSlider(std::size_t index, double value) {
    const Project& project = workspace_.document().project();
    const Parameter& parameter = project.parameters[index];
    if (!slider_->isSliderDown() && (!range_ || parameter.range || value < range_->low || value > range_->high)) {
        range_ = usefulRange(project, index, value);
    }
    const double width = range_->high - range_->low;
    const auto isWhole = [](double number) { return number == std::floor(number); };
    const bool counts =
        parameter.kind == ParameterKind::Number && isWhole(value) && isWhole(range_->low) && width >= 2 && width <= 100;
    if (!slider_->isSliderDown()) {
        notch_ = counts ? 1 : roundStepUp(width / 200);
        if (isCount(project, index) && isWhole(range_->low)) {
            notch_ = std::max(notch_, 1.0);
        }
        field_->keepRoomFor(qs(formatForEditing(roundToDigits(range_->high + notch_, 10))));
    }
    const auto position = [&](double number) {
        return static_cast<int>(std::clamp((number - range_->low) / notch_ + 0.5, 0.0, 1000.0));
    };
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, position(range_->high));
    slider_->setValue(position(value));
    position_ = slider_->value();
}

void ParameterRow::showRemark() {
    const Project& project = workspace_.document().project();
    const auto index = findNamed(project.parameters, name_);
    const std::vector<double>& values = workspace_.assessment().values;
    QString remark = field_->problem();
    remark_->setColour(remark.isEmpty() ? &Theme::muted : &Theme::bad);
    if (remark.isEmpty() && index) {
        const Parameter& parameter = project.parameters[*index];
        if (parameter.value.isNumber()) {
            remark = qs(inOtherWords(project, parameter, parameter.value.number()));
        } else if (*index < values.size()) {
            remark = "= " + qs(withItsUnit(project, parameter, values[*index]));
        }
    }
    remark_->showText(remark);
}

} // namespace sojourn::ui
