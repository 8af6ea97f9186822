// A SOFA file is taken at its word, by the objects and by orz-prepare alike.

#include <netcdf.h>

#include <functional>

#include "harness/process.hpp"
#include "hrtf/table_loader.hpp"
#include "support/files.hpp"
#include "tables.hpp"

namespace orz::test {
namespace {

/// Changes a file as the program that wrote it might have.
class SofaEditor {
 public:
  explicit SofaEditor(const std::string& path) {
    EXPECT_EQ(nc_open(path.c_str(), NC_WRITE, &file_), NC_NOERR);
  }
  ~SofaEditor() { nc_close(file_); }

  /// As a string attribute, which is what Python makes of text outside ASCII.
  void declare(const char* variable, const char* attribute, const char* text) const {
    nc_del_att(file_, id_of(variable), attribute);
    EXPECT_EQ(nc_put_att_string(file_, id_of(variable), attribute, 1, &text), NC_NOERR);
  }

  void set(const char* variable, const std::vector<double>& values) const {
    EXPECT_EQ(nc_put_var_double(file_, id_of(variable), values.data()), NC_NOERR);
  }

  void place_sources(const std::function<Vec3(const Spherical&)>& row_for) const {
    std::vector<double> values;
    for (const Spherical& position : small_head().positions) {
      const Vec3 row = row_for(position);
      values.insert(values.end(), {row.x, row.y, row.z});
    }
    set("SourcePosition", values);
  }

 private:
  int id_of(const char* variable) const {
    int id = NC_GLOBAL;
    nc_inq_varid(file_, variable, &id);
    return id;
  }

  int file_ = 0;
};

void in_other_units(const SofaEditor& file) {
  file.declare("", "Organization", "Universität 東京");
  file.declare("SourcePosition", "Units", "Radian, radians, centimetre");
  file.place_sources([](const Spherical& at) {
    return Vec3{to_radians(at.azimuth_deg), to_radians(at.elevation_deg), 100 * at.distance_m};
  });
  file.declare("Data.SamplingRate", "Units", "kHz");
  file.set("Data.SamplingRate", {44.1});
}

/// The listener stands a metre up, faces the room's left, and lies on one side.
void with_a_spherical_listener(const SofaEditor& file) {
  for (const char* variable : {"ListenerPosition", "ListenerView"}) {
    file.declare(variable, "Type", "spherical");
    file.declare(variable, "Units", "degree, degree, metre");
  }
  file.set("ListenerPosition", {0, 90, 1});
  file.set("ListenerView", {90, 0, 1});
  file.set("ListenerUp", {180, 0, 1});
  file.declare("SourcePosition", "Type", "Cartesian");
  file.declare("SourcePosition", "Units", "mm");
  file.place_sources([](const Spherical& at) {
    const Vec3 head = at.distance_m * direction_of(at.azimuth_deg, at.elevation_deg);
    return 1000 * Vec3{-head.z, head.x, 1 - head.y};
  });
}

class SofaWords : public testing::Test {
 protected:
  const std::string& write(const std::function<void(const SofaEditor&)>& edit) const {
    write_sofa(path, small_head());
    edit(SofaEditor(path));
    return path;
  }

  std::vector<std::string> warnings_of(const std::function<void(MeasuredHead&)>& spoil) const {
    MeasuredHead head = small_head();
    spoil(head);
    write_sofa(path, head);
    return load_table(path).warnings;
  }

  static void expect_small_head(const Table& table) {
    EXPECT_EQ(table.rate_hz, 44100);
    EXPECT_NEAR(table.radius_m, 1.4, 1e-4);
    EXPECT_THAT(table.warnings, testing::IsEmpty());
    for (std::size_t index = 0; index < small_head().positions.size(); ++index) {
      const Spherical& at = small_head().positions[index];
      EXPECT_LT(length(table.corners.at(index).direction -
                       direction_of(at.azimuth_deg, at.elevation_deg)),
                1e-4);
    }
  }

  Scratch scratch;
  std::string path = scratch.path("head.sofa");
};

TEST_F(SofaWords, UnitsTypesAndTextOutsideAsciiAreObeyed) {
  expect_small_head(load_table(write(with_a_spherical_listener)));
  expect_small_head(load_table(write(in_other_units)));
  EXPECT_THAT(load_table(path).credit, testing::HasSubstr("Universität 東京"));
}

TEST_F(SofaWords, DamagedTextIsRefusedAndDoesNotHang) {
  std::string bytes = read_file(write(in_other_units), SIZE_MAX);
  std::fill_n(&bytes.at(bytes.find("GCOL") + 16), 512, '\0');
  scratch.write("head.sofa", bytes);
  EXPECT_THAT(refusal_of([&] { load_table(path); }), testing::HasSubstr("its text is damaged"));
}

TEST_F(SofaWords, WhatIsNotKnownIsRefusedByName) {
  for (const auto& [variable, attribute, word] :
       {std::array{"SourcePosition", "Units", "furlong"},
        std::array{"ListenerView", "Type", "polar"},
        std::array{"Data.SamplingRate", "Units", "metre"},
        std::array{"", "SOFAConventions", "SimpleHeadphoneIR"}}) {
    write_sofa(path, small_head());
    SofaEditor(path).declare(variable, attribute, word);
    EXPECT_THAT(refusal_of([&] { load_table(path); }), testing::HasSubstr(word));
  }
}

#ifndef __SANITIZE_ADDRESS__
TEST_F(SofaWords, ThePipelineReadsThemAlike) {
  const auto prepare = [&] {
    return run({"env", "ORZ_BIN=" + built_path("bin/orz"),
                source_path("preprocess/bin/orz-prepare"), "hrtf", path, "--raw", "-o",
                scratch.path("head.orz")});
  };
  for (const auto& edit : {in_other_units, with_a_spherical_listener}) {
    write(edit);
    const Finished prepared = prepare();
    ASSERT_EQ(prepared.status, 0) << prepared.output;
    expect_small_head(load_table(scratch.path("head.orz")));
  }
  SofaEditor(path).declare("SourcePosition", "Units", "furlong");
  EXPECT_THAT(prepare().output, testing::HasSubstr("furlong"));
}
#endif

void scale(Signal& response, float gain) {
  for (float& sample : response) {
    sample *= gain;
  }
}

TEST_F(SofaWords, WhatNoHeadWouldDoGetsAWarning) {
  const auto warns_of = [](const char* fault) {
    return testing::Contains(testing::HasSubstr(fault));
  };
  const auto at_side = [](MeasuredHead& head) -> EarPair& {
    return head.directions[static_cast<std::size_t>(&head.at(90) - head.directions.data())];
  };
  EXPECT_THAT(warnings_of([](MeasuredHead& head) {
                for (EarPair& ears : head.directions) {
                  scale(ears[1], -1);
                }
              }),
              warns_of("polarity"));
  EXPECT_THAT(warnings_of([&](MeasuredHead& head) { scale(at_side(head)[0], -1); }),
              warns_of("polarity"));
  EXPECT_THAT(warnings_of([&](MeasuredHead& head) { scale(at_side(head)[0], 10); }),
              warns_of("louder"));
  EXPECT_THAT(
      warnings_of([&](MeasuredHead& head) { std::swap(at_side(head)[0], at_side(head)[1]); }),
      warns_of("swapped"));
}

TEST_F(SofaWords, ReverberationIsNotCutInSilence) {
  EXPECT_THAT(warnings_of([](MeasuredHead& head) {
                Signal tail = noise(12000);
                scale(tail, 0.02F);
                for (EarPair& ears : head.directions) {
                  for (Signal& response : ears) {
                    response.insert(response.end(), tail.begin(), tail.end());
                  }
                }
              }),
              testing::Contains(testing::HasSubstr("reverberation")));
}

}  // namespace
}  // namespace orz::test
