#pragma once

#include <QObject>

#include <functional>
#include <memory>

namespace sojourn::test {

void registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);

/// `const Suite<MyTest> suite(__FILE__);` makes a Qt Test class run under the name of its file.
template <class Test>
struct Suite {
    explicit Suite(const char* file) {
        registerSuite(file, [] { return std::make_unique<Test>(); });
    }
};

} // namespace sojourn::test
