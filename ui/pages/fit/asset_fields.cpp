#include "ui/pages/fit/asset_fields.hpp"

#include "ui/document/text.hpp"

#include <algorithm>

namespace sojourn::ui {

void AssetFields::setCovariates(const std::vector<FittedCovariate>& covariates) {
    for (const Control& control : std::exchange(made_, {})) {
        delete control.row;
    }
    for (const FittedCovariate& covariate : covariates) {
        Control& control = made_.emplace_back(Control{covariate});
        const QString label = tr("For %1").arg(qs(covariate.name));
        if (covariate.levels.empty()) {
            control.number = new NumberField({}, tr("mean"), [this, covariate](std::optional<double> value) {
                choose(covariate.name, value ? formatExact(*value) : "");
            });
            control.row = controls_.addLabelled(label, control.number);
        } else {
            control.level =
                new Choice([this, covariate](int index) { choose(covariate.name, covariate.levels[index]); });
            control.row = controls_.addLabelled(label, control.level);
        }
    }
}

void AssetFields::refresh(bool visible) {
    for (const Control& control : made_) {
        const std::string prefix = control.covariate.name + "=";
        std::string value;
        for (const std::string& text : document_.settings<LawSettings>().asset) {
            value = text.starts_with(prefix) ? text.substr(prefix.size()) : value;
        }
        if (control.level != nullptr) {
            const QStringList levels = qs(control.covariate.levels);
            control.level->showChoices(levels, std::max(0, static_cast<int>(levels.indexOf(qs(value)))));
        } else {
            control.number->showNumber(parseNumber(value));
        }
        control.row->setVisible(visible);
    }
}

void AssetFields::choose(const std::string& covariate, const std::string& value) {
    const std::string prefix = covariate + "=";
    document_.editSettings<LawSettings>(tr("Choose the kind of asset"), [&](LawSettings& settings) {
        std::erase_if(settings.asset, [&](const std::string& text) { return text.starts_with(prefix); });
        if (!value.empty()) {
            settings.asset.push_back(prefix + value);
        }
    });
}

} // namespace sojourn::ui
