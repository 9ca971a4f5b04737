#pragma once

#include "core/fit/inspections/law_fit.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/flow_layout.hpp"

#include <QCoreApplication>

namespace sojourn::ui {

/// A control for each covariate, to say which kind of asset the curves and the model are for.
class AssetFields {
    Q_DECLARE_TR_FUNCTIONS(AssetFields)
public:
    AssetFields(Document& document, FlowLayout& controls) : document_(document), controls_(controls) {}

    void setCovariates(const std::vector<FittedCovariate>& covariates);
    /// Brings the controls into line with the document.
    void refresh(bool visible);

private:
    /// A list of the covariate's levels, or else a number.
    struct Control {
        FittedCovariate covariate;
        QWidget* row = nullptr;
        Choice* level = nullptr;
        NumberField* number = nullptr;
    };

    /// An empty value goes back to the typical asset.
    void choose(const std::string& covariate, const std::string& value);

    Document& document_;
    FlowLayout& controls_;
    std::vector<Control> made_;
};

} // namespace sojourn::ui
