// The one reading rule, as docs/csv.md gives it.

#include "support/csv.hpp"

#include <random>

#include "tables.hpp"

namespace orz::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

using Takes = std::vector<std::pair<double, std::string>>;

Takes takes_in(std::string_view bytes) {
  Takes takes;
  for (const CsvRow& row : parse_csv(bytes, "a.csv", {{"azimuth", "file"}, {"distance"}}).rows) {
    takes.emplace_back(row.number("azimuth"), row.text("file"));
  }
  return takes;
}

std::string csv_refusal(std::string_view bytes) {
  return refusal_of([&] { takes_in(bytes); });
}

template <class Unit>
std::string wide_bytes(std::basic_string_view<Unit> text, bool is_big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t index = 0; index < sizeof unit; ++index) {
      const std::size_t place = is_big_endian ? sizeof unit - 1 - index : index;
      bytes += static_cast<char>(static_cast<unsigned>(unit) >> (8 * place));
    }
  }
  return bytes;
}

TEST(Csv, ReadsFilesAsPeopleSaveThem) {
  for (const std::string& bytes : {
           "azimuth,file\n-1.5,é€.wav\n"s,
           "\ufeffazimuth,file\r\n-1.5,é€.wav"s,
           "azimuth,file\r-1.5,\xe9\x80.wav\r\x1a"s,
           "sep=;\nAzimuth (deg);FILE;;\n-1,5;é€.wav;;\n;;;\n"s,
           "My head, March\n\n# a note\nfile\tnotes\tazimuth [°]\n é€.wav \tloud\t\u22121,5°\n"s,
           "\"azimuth\", \"file\"\n\"-1,5\", \"é€.wav\"\nazimuth,file\n"s,
           "azimuth_deg|distance_m|file\n-15e-1||é€.wav\n"s,
       }) {
    EXPECT_EQ(takes_in(bytes), (Takes{{-1.5, "é€.wav"}})) << bytes;
  }
}

TEST(Csv, ReadsWideEncodingsWithOrWithoutAMark) {
  constexpr std::u16string_view kUtf16 = u"\ufeffazimuth,file\r\n2,é🎧\r\n";
  constexpr std::u32string_view kUtf32 = U"\ufeffazimuth,file\r\n2,é🎧\r\n";
  for (const bool is_big_endian : {false, true}) {
    for (const std::size_t first : {0, 1}) {
      EXPECT_EQ(takes_in(wide_bytes(kUtf16.substr(first), is_big_endian)), (Takes{{2, "é🎧"}}));
      EXPECT_EQ(takes_in(wide_bytes(kUtf32.substr(first), is_big_endian)), (Takes{{2, "é🎧"}}));
    }
  }
}

TEST(Csv, NamesTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"azimuth\n1\n", "no header line with the columns azimuth,file"},
      {"azimuth,file\n", "no rows"},
      {"azimuth,file,file\n1,a,b\n", "two columns named \"file\""},
      {"azimuth (rad),file\n1,a\n", "\"azimuth (rad)\""},
      {"azimuth,distance_cm,file\n1,2,a\n", "\"distance_cm\""},
      {"azimuth,file\r\n\r\n1,\"a\r\nb\"\r\nnan,c\r\n", "a.csv, line 5: azimuth is \"nan\""},
      {"azimuth,file\n1,\n", "line 2: no value for file"},
      {"azimuth,file\n1,5,a\n", "line 2: 3 cells under a header of 2"},
      {"azimuth,file\n\"1,250\",a\n", "\"1,250\""},
      {"azimuth;file\n1.250,5;a\n", "\"1.250,5\""},
      {"azimuth,file\n1,\"a\n2,b\n", "line 2: a quotation mark is never closed"},
      {"PK\3\4\24\0\6\0abc"s, "save as CSV"}};
  for (const auto& [bytes, cause] : cases) {
    EXPECT_THAT(csv_refusal(bytes), HasSubstr(cause));
  }
}

TEST(Csv, RefusesMoreRowsThanTheLimit) {
  std::string text = "azimuth,file\n";
  for (int row = 0; row <= 200'000; ++row) {
    text += "0,a\n";
  }
  EXPECT_THAT(csv_refusal(text), HasSubstr("more than 200000 rows"));
}

class CsvProperties : public testing::Test {
 protected:
  std::string any_of(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }
  std::string jumble(const std::vector<std::string>& pieces) {
    std::string text;
    for (std::size_t count = random_() % 12; count > 0; --count) {
      text += any_of(pieces);
    }
    return text;
  }

 private:
  std::mt19937 random_{3};  // NOLINT(cert-msc51-cpp,cert-msc32-c): the same on every run
};

TEST_F(CsvProperties, WhatIsWrittenIsReadBack) {
  for (int trial = 0; trial < 300; ++trial) {
    const std::string separator = any_of({",", ";", "\t", "|"});
    const std::string line_end = any_of({"\n", "\r\n", "\r", "\n\n"});
    std::string text = Text(any_of({"", "\ufeff"}), "azimuth", separator, "file", line_end).str();
    Takes written;
    for (int row = 0; row < 4; ++row) {
      const std::string name =
          "<" + jumble({",", ";", "\t", "|", "\"", "\n", "# ", "é", "1"}) + ">";
      written.emplace_back(0.25 * (trial - 40 * row), name);
      text += Text(written.back().first, separator, "\"").view();
      for (const char letter : name) {
        text.append(letter == '"' ? 2 : 1, letter);
      }
      text += '"' + line_end;
    }
    ASSERT_EQ(takes_in(text), written) << text;
  }
}

TEST_F(CsvProperties, AnyBytesGiveRowsOrAnErrorThatNamesTheFile) {
  const std::vector<std::string> pieces = {
      "azimuth,file\n", "1,a\n", ",",    ";",    "\"", "\r", "# ", "\0"s,
      "\xff",           "\xfe",  "\xd8", "1e999"};
  for (int trial = 0; trial < 3000; ++trial) {
    EXPECT_THAT(csv_refusal(jumble(pieces)),
                testing::AnyOf(testing::StartsWith("a.csv"), "(it was accepted)"));
  }
}

}  // namespace
}  // namespace orz::test
