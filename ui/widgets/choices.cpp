#include "ui/widgets/choices.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"

#include <algorithm>

namespace sojourn::ui {

QStringList timeUnitNames(bool withUse) {
    QStringList names;
    for (std::size_t unit = 0; unit < Keywords<TimeUnit>::words.size(); ++unit) {
        if (withUse || !isUse(static_cast<TimeUnit>(unit))) {
            names.push_back(qs(plural(static_cast<TimeUnit>(unit))));
        }
    }
    return names;
}

std::vector<std::string> parameterTitles(const Project& project) {
    std::vector<std::string> titles;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        titles.push_back(distinctTitle(project, i));
    }
    return titles;
}

std::size_t parameterInCell(const Project& project, const std::string& text) {
    const std::vector<std::string> titles = parameterTitles(project);
    const auto titled = static_cast<std::size_t>(std::find(titles.begin(), titles.end(), text) - titles.begin());
    const std::size_t index = findNamed(project.parameters, text).value_or(titled);
    if (index == titles.size()) {
        throw Error({}, utf8(Choice::tr("There is no input named %1.").arg(qs(inQuotes(text)))),
                    didYouMean(text, titles));
    }
    return index;
}

void showStates(Choice& choice, const Model& model, std::size_t current) {
    QStringList names;
    for (std::size_t state = 0; state < model.states.size(); ++state) {
        if (state < mostOffered || state == current) {
            names.push_back(qs(model.states[state].name));
        }
    }
    choice.showChoices(names, static_cast<int>(std::min(current, mostOffered)));
}

} // namespace sojourn::ui
