#include "ui/pages/fit/assumption_lists.hpp"

#include "core/project/settings/records/law_settings.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/item_list.hpp"

#include <QCoreApplication>

namespace sojourn::ui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(LawsPage)
};

template <class Item>
auto writerOf(std::vector<Item> LawOptions::*member) {
    return [member](Project& project, std::vector<Item> items) {
        project.sections.edit<LawSettings>([&](LawSettings& settings) { settings.options.*member = std::move(items); });
    };
}

} // namespace

ListDescription judgementsList(const std::vector<std::string>& grades, TimeUnit unit) {
    const ItemList<Judgement> list(
        [](const Project& project) { return project.sections.get<LawSettings>().options.judgements; },
        writerOf(&LawOptions::judgements));
    const auto end = [&](const QString& title, double Judgement::*member) {
        ListDescription::Column column = list.number(title.arg(qs(plural(unit))), member);
        column.help = Words::tr("You are 95 % sure that the mean stay in the grade is between these two.");
        return column;
    };
    return list.describe(Words::tr("judgements"),
                         {list.text(Words::tr("Grade"), &Judgement::state, [grades](const Project&) { return grades; }),
                          end(Words::tr("Usually lasts from (%1)"), &Judgement::low),
                          end(Words::tr("To (%1)"), &Judgement::high)});
}

ListDescription allowedTransitionsList(const std::vector<std::string>& grades) {
    std::vector<std::string> toTheNext;
    std::vector<std::string> possible;
    for (std::size_t from = 0; from < grades.size(); ++from) {
        for (std::size_t to = 0; to < grades.size(); ++to) {
            if (to != from) {
                possible.push_back(grades[from] + ">" + grades[to]);
            }
            if (to == from + 1) {
                toTheNext.push_back(possible.back());
            }
        }
    }
    const auto allowed = [toTheNext](const Project& project) {
        const std::vector<std::string>& own = project.sections.get<LawSettings>().options.allow;
        return own.empty() ? toTheNext : own;
    };
    const ItemList<std::string> list(allowed, writerOf(&LawOptions::allow));
    return list.describe(
        Words::tr("possible transitions"),
        {list.column(
            Words::tr("Possible transitions, as from>to"), [](const Project&, const std::string& move) { return move; },
            [](const Project&, std::string& move, const std::string& typed) { move = typed; },
            [possible](const Project&) { return possible; })});
}

} // namespace sojourn::ui
