#include "core/present/teaching/colour_memory.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace sojourn {
namespace {

constexpr int paletteSize = 8;

/// A name that comes in several colours, such as that of a band around each curve, tells nothing apart.
std::vector<std::pair<std::string, int>> namesIn(const Plot& plot, bool ofClasses) {
    std::vector<std::pair<std::string, int>> names;
    if (ofClasses) {
        for (const std::string& name : plot.field->classes) {
            names.emplace_back(name, static_cast<int>(names.size()));
        }
        return names;
    }
    std::map<std::string_view, std::set<int>> colours;
    for (const Series& series : plot.series) {
        colours[series.name].insert(series.colour);
    }
    for (const Series& series : plot.series) {
        if (!series.name.empty() && series.colour >= 0 && colours[series.name].size() == 1) {
            names.emplace_back(series.name, series.colour);
        }
    }
    return names;
}

void moveClasses(Field& field, const std::map<int, int>& shown) {
    std::vector<std::string> classes;
    for (const auto& [from, to] : shown) {
        classes.resize(std::max<std::size_t>(classes.size(), to + 1));
        classes[to] = std::move(field.classes[from]);
    }
    field.classes = std::move(classes);
    for (double& value : field.values) {
        value = std::isfinite(value) ? shown.at(static_cast<int>(value)) : value;
    }
}

} // namespace

/// The same names in other colours are meant so, as when a state is given another role.
bool ColourMemory::continues(const Names& names) const {
    const bool sameNames = std::equal(names.begin(), names.end(), last_.begin(), last_.end(),
                                      [](const auto& a, const auto& b) { return a.first == b.first; });
    return sameNames ? names == last_ : std::any_of(names.begin(), names.end(), [&](const auto& each) {
        return colours_.contains(each.first);
    });
}

std::map<int, int> ColourMemory::assign(const Names& names, bool mayBeRenamed) {
    const auto isIn = [](const Names& list, const std::string& name) {
        return std::any_of(list.begin(), list.end(), [&](const auto& each) { return each.first == name; });
    };
    std::map<int, int> shown;
    std::set<int> used;
    const auto give = [&](int own, int colour) {
        if (!shown.contains(own) && used.insert(colour).second) {
            shown[own] = colour;
        }
    };
    for (const auto& [name, own] : names) {
        if (const auto known = colours_.find(name); known != colours_.end()) {
            give(own, known->second);
        }
    }
    // Colours are kept for those that may come back. One that goes just as another comes in its place was renamed.
    std::set<int> kept;
    for (const auto& [name, colour] : colours_) {
        kept.insert(colour);
    }
    for (const auto& [name, own] : names) {
        for (const auto& [oldName, oldOwn] : last_) {
            if (mayBeRenamed && oldOwn == own && !isIn(names, oldName) && colours_.contains(oldName)) {
                give(own, colours_.at(oldName));
            }
        }
        if (!kept.contains(own)) {
            give(own, own);
        }
    }
    for (const auto& [name, own] : names) {
        for (int colour = 0; colour < paletteSize; ++colour) {
            if (!kept.contains(colour)) {
                give(own, colour);
            }
        }
        for (int colour = 0; !shown.contains(own); ++colour) {
            give(own, colour);
        }
    }
    std::erase_if(colours_, [&](const auto& each) { return used.contains(each.second); });
    for (const auto& [name, own] : names) {
        colours_[name] = shown.at(own);
    }
    return shown;
}

Plot ColourMemory::recoloured(Plot plot) {
    const bool ofClasses = plot.field && !plot.field->classes.empty();
    Names names = namesIn(plot, ofClasses);
    const std::string subject = plot.title + '\n' + plot.x.title + '\n' + plot.y.title;
    if (std::exchange(subject_, subject) != subject || !(ofClasses || continues(names))) {
        colours_.clear();
    }
    const std::map<int, int> shown = assign(names, !ofClasses);
    last_ = std::move(names);
    if (ofClasses) {
        moveClasses(*plot.field, shown);
        return plot;
    }
    for (Series& series : plot.series) {
        const auto found = shown.find(series.colour);
        series.colour = found != shown.end() ? found->second : series.colour;
    }
    return plot;
}

} // namespace sojourn
