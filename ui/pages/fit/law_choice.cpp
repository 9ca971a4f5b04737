#include "ui/pages/fit/law_choice.hpp"

#include "core/project/settings/records/law_settings.hpp"
#include "core/wear/wear_law.hpp"
#include "ui/document/text.hpp"

#include <QCoreApplication>

namespace sojourn::ui {

Choice* makeLawChoice(Document& document) {
    struct LawChoice {
        Q_DECLARE_TR_FUNCTIONS(LawChoice)
    };
    auto* choice = new Choice([&document](int index) {
        document.editSettings<LawSettings>(LawChoice::tr("Change the law"), [&](LawSettings& settings) {
            settings.law = index < 2 ? std::nullopt : std::optional(allLaws.at(index - 2));
            settings.pick = index == 1 ? LawPick::ByAic : LawPick::Best;
        });
    });
    QStringList laws{LawChoice::tr("The best model"), LawChoice::tr("Compare the laws by AIC")};
    for (const Law law : allLaws) {
        laws.push_back(qs(lawTitle(law)));
    }
    const auto show = [choice, laws, &document] {
        const auto& settings = document.settings<LawSettings>();
        choice->showChoices(laws, settings.law                      ? static_cast<int>(*settings.law) + 2
                                  : settings.pick == LawPick::ByAic ? 1
                                                                    : 0);
    };
    QObject::connect(&document, &Document::changed, choice, show);
    show();
    return choice;
}

} // namespace sojourn::ui
