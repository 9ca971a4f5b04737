#include "tests/core/checks.hpp"

#include <fstream>
#include <map>
#include <sstream>

namespace sojourn::test {
namespace {

namespace fs = std::filesystem;

/// The number of each folder's paragraph in tests/folders.txt.
std::map<std::string, int> layersByFolder() {
    std::map<std::string, int> layers;
    std::ifstream list(sourcePath("tests/folders.txt"));
    int layer = 0;
    for (std::string line; std::getline(list, line);) {
        layer += line.empty() ? 1 : 0;
        std::istringstream folders(line.starts_with('#') ? "" : line);
        for (std::string folder; folders >> folder;) {
            layers[folder] = layer;
        }
    }
    return layers;
}

std::vector<fs::path> sources() {
    std::vector<fs::path> found;
    for (const char* top : {"core", "ui", "app"}) {
        for (const auto& entry : fs::recursive_directory_iterator(sourcePath(top))) {
            if (entry.path().extension() == ".cpp" || entry.path().extension() == ".hpp") {
                found.push_back(entry.path().lexically_relative(sourcePath("")));
            }
        }
    }
    return found;
}

std::string folderOf(const fs::path& file) {
    return file.parent_path().generic_string();
}

} // namespace

TEST(Layers, TheListHasEveryFolderAndNoOther) {
    const std::map<std::string, int> layers = layersByFolder();
    std::map<std::string, int> unused = layers;
    for (const fs::path& file : sources()) {
        EXPECT_TRUE(layers.contains(folderOf(file))) << "Add the folder of " << file << " to tests/folders.txt.";
        unused.erase(folderOf(file));
    }
    EXPECT_TRUE(unused.empty()) << unused.begin()->first << " holds no sources.";
}

TEST(Layers, IncludesPointOneWay) {
    constexpr std::string_view directive = "#include \"";
    const std::map<std::string, int> layers = layersByFolder();
    int includes = 0;
    for (const fs::path& file : sources()) {
        const std::string path = file.generic_string();
        const bool withoutQt = path.starts_with("core/") || path.starts_with("app/cli");
        std::ifstream source(sourcePath(path));
        for (std::string line; std::getline(source, line);) {
            if (line.starts_with(directive)) {
                ++includes;
                EXPECT_LE(layers.at(folderOf(line.substr(directive.size()))), layers.at(folderOf(file)))
                    << path << ": " << line;
            }
            EXPECT_FALSE(withoutQt && (line.starts_with("#include <Q") || line.starts_with("#include \"ui/")))
                << path << ": " << line;
        }
    }
    EXPECT_GT(includes, 300);
}

} // namespace sojourn::test
