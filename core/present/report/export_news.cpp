#include "core/present/report/export_news.hpp"

#include "core/base/text.hpp"
#include "core/present/maintain/rules_answer.hpp"
#include "core/present/report/headlines.hpp"
#include "core/study/models/plan_project.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

std::ptrdiff_t readingsIn(const Histories& histories) {
    return std::ssize(histories.row) - std::count(histories.row.begin(), histories.row.end(), 0);
}

std::string ruleFor(const Study& study, const Progress& progress) {
    return rulesInWords(rulesOf(study, progress)->plan);
}

} // namespace

std::string exportNews(const Study& before, const Study& after, const Progress& progress) {
    std::vector<std::string> news;
    try {
        const std::shared_ptr<const Histories> old = before.assets(progress.silent())->histories;
        const Assessment was = assessNetwork(before, progress.part(0, 0.4));
        const std::shared_ptr<const Histories> now = after.assets(progress.silent())->histories;
        const auto more = [](std::ptrdiff_t count) {
            return static_cast<std::size_t>(std::max<std::ptrdiff_t>(count, 0));
        };
        news.push_back(
            fmt::format("The export adds {} and {}.",
                        counted(more(std::ssize(now->assets) - std::ssize(old->assets)), "new asset", "new assets"),
                        counted(more(readingsIn(*now) - readingsIn(*old)), "new reading", "new readings")));
        if (canPlan(after.project())) {
            const std::string from = ruleFor(before, progress.silent());
            const std::string to = ruleFor(after, progress.silent());
            news.push_back(from == to ? fmt::format("The plan stays: {}.", to)
                                      : fmt::format("The plan changes: {}. It was: {}.", to, from));
        }
        for (const Figure& figure : assessNetwork(after, progress.part(0.4, 1)).figures) {
            if (const Figure* earlier = findAlike(was.figures, figure);
                earlier != nullptr && earlier->text() != figure.text()) {
                news.push_back(fmt::format("{}: from {} to {}.", figure.label, earlier->text(),
                                           trimmed(figure.text() + " " + figure.unit)));
            }
        }
    } catch (const Error& error) {
        news.push_back("The advice before and after cannot be compared. " +
                       capitalised(error.problems().front().forReader()));
    }
    return joined(news, " ");
}

} // namespace sojourn
