#pragma once

#include "ui/document/workspace.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

namespace sojourn::ui {

/// One parameter: its label, a field with its unit, a slider, and below them the value in other
/// words or what is wrong with it. It follows the document by itself.
class ParameterRow : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ParameterRow)
public:
    ParameterRow(Workspace& workspace, std::string name);

    [[nodiscard]] const std::string& name() const { return name_; }
    void focusField();
    /// For a class: all its text in this type, and the slider on a line of its own.
    void enlarge(const QFont& type);

private:
    void showValue();
    void showRemark();
    void showSlider(std::size_t index, double value);
    void set(const Value& value);
    /// Stops short of values at which the model is impossible.
    void slideTo(int position);
    [[nodiscard]] double valueAt(int position) const;
    [[nodiscard]] QString problemWith(std::size_t index) const;

    Workspace& workspace_;
    std::string name_;
    Label* label_;
    TextField* field_;
    Label* unit_;
    Slider* slider_;
    Label* remark_;
    /// The slider's ends stay put while the value moves between them.
    std::optional<Range> range_;
    double notch_ = 1;
    /// Where the slider stood before its latest move.
    int position_ = 0;
    /// It then has no tab above it to say what kind of input it is.
    bool enlarged_ = false;
};

} // namespace sojourn::ui
