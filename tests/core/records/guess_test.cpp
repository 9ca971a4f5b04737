#include "core/base/text.hpp"
#include "core/records/guess/guess.hpp"
#include "tests/core/checks.hpp"

#include <fmt/core.h>

namespace sojourn::test {
namespace {

RecordsSettings guessed(const std::string& text) {
    RecordsSettings records;
    records.setContent(text);
    return withGuesses(records, Guess::Everything);
}

/// Such as "inspections rows Pole/Date/Grade 1,2,3".
std::string told(const RecordsSettings& records) {
    const RecordChoices& choices = records.choices;
    return fmt::format("{} {} {}/{}/{} {}", keyword(records.kind), keyword(choices.layout), choices.id, choices.time,
                       choices.state, joined(choices.states, ","));
}

} // namespace

TEST(Guess, NamedGradesComeInTheOrderOfWearWithoutASlip) {
    std::string text = "Befund;Mast;Tag;Gebiet\n";
    for (int pole = 0; pole < 30; ++pole) {
        text +=
            fmt::format("schlecht;M{0};2020-01-01;Nord\nmittel;M{0};2010-01-01;Nord\ngut;M{0};2000-01-01;Nord\n", pole);
    }
    RecordsSettings records = guessed(text + "mitel;M0;2011-01-01;Nord\n");
    EXPECT_EQ(told(records), "inspections rows Mast/Tag/Befund gut,mittel,schlecht");
}

TEST(Guess, NumberedGradesMayRunDownwards) {
    EXPECT_EQ(told(guessed("Bridge,Age,Rating,Span\nA,0,9,40\nA,4,8,40\nB,2,8,15\nB,9,7,15\n")),
              "inspections rows Bridge/Age/Rating 9,8,7");
}

TEST(Guess, LayoutsAreToldByTheirHeaders) {
    const RecordsSettings years = guessed("Road,ID,2019,2020,2021\nA1,x,90.5,80,71\nA1,y,75,66.5,50\n");
    EXPECT_EQ(told(years), "inspections years ID// ");
    EXPECT_GT(years.choices.bands.front(), years.choices.bands.back());
    EXPECT_EQ(told(guessed("id,t0,s0,t1,s1\n1,0,1,5,2\n2,0,1,4,1\n")), "inspections pairs id// 1,2");
}

TEST(Guess, OtherKindsOfRecords) {
    const RecordsSettings hours = guessed("Hours\n826\n1171\n");
    EXPECT_EQ(told(hours), "lifetimes rows /Hours/ ");
    EXPECT_EQ(hours.choices.unit, TimeUnit::Hour);
    const RecordsSettings lives = guessed("time,event,entry\n34.3,1,34\n45,0,44\n");
    EXPECT_EQ(told(lives) + lives.choices.event + lives.choices.entry, "lifetimes rows /time/ evententry");
    EXPECT_EQ(told(guessed("Hours,Resistance\n200,0.62\n400,3.1\n600,1.58\n")), "curve rows /Hours/Resistance ");
    const RecordsSettings means = guessed("Hours,Grade\n200,1\n400,1.5\n600,2.8\n");
    EXPECT_EQ(told(means), "averages rows /Hours/Grade ");
    EXPECT_EQ(means.choices.grades, 3);
    EXPECT_EQ(means.choices.step, 200);
    EXPECT_EQ(told(guessed("Tail,Status,Since\n1,Up,2020-01-01 07:00\n1,Down,2020-01-01 09:00\n")),
              "log rows Tail/Since/Status ");
}

} // namespace sojourn::test
