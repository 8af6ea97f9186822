// Patches keep their sound and their replies from release to release. released/ holds what each
// case gave in the release that it names; docs/testing.md says how to record a new one.

#include <gtest/gtest.h>

#include <cmath>
#include <sstream>

#include "harness/figures.hpp"
#include "harness/patch.hpp"
#include "harness/pd.hpp"
#include "harness/places.hpp"
#include "harness/process.hpp"
#include "harness/target.hpp"
#include "support/files.hpp"
#include "support/sound_file.hpp"
#include "support/text.hpp"

namespace orz::test {
namespace {

constexpr std::size_t kReleasedFrames = 4096;

/// While a distance changes, the air's filter is interpolated. 1c0d170 cut it off tap by tap.
constexpr double kChangingAirDb = -74;

struct ReleasedCase {
  std::string name;  ///< The commit, and what is played.
  PdRun run;
  double most_difference_db = -100;
};

std::string released_path(const std::string& name) {
  return source_path("tests/pd/released/" + name);
}

Signals noises(std::size_t count, std::size_t frames = kReleasedFrames) {
  Signals all(count);
  for (std::size_t index = 0; index < count; ++index) {
    all[index] = noise(frames, static_cast<unsigned>(index + 1));
  }
  return all;
}

/// Noise that is 12 samples late and 6 dB down at the right ear.
Signals noise_from_the_left() {
  Signals ears = {noise(8192), Signal(8192)};
  std::transform(ears[0].begin(), ears[0].end() - 12, ears[1].begin() + 12,
                 [](float sample) { return sample / 2; });
  return ears;
}

std::vector<ReleasedCase> released_cases() {
  const std::string table = source_path("tests/tables/data/version1.orz");
  const std::string layout = source_path("tests/retrospat/data/layout_v1.csv");
  const std::string room = source_path("tests/room/format-1/room.csv");
  const std::string kemar = " -hrtf " + kDebianKemar;
  return {
      {"1c0d170_hrtf_still",
       {"orz_hrtf~" + kemar + " -sources 3",
        noises(3),
        {{0, "aed 30 10 0.3"}, {0, "source 2 xyz -9 -9 0"}, {0, "source 3 aed 95 -20 2"}}}},
      {"1c0d170_hrtf_moving",
       {"orz_hrtf~ -hrtf " + table + " -sources 3",
        noises(3),
        {{0, "circle 2"},
         {0, "source 2 line 150 40 0.3 80"},
         {0, "source 3 arc 90 -90 60"},
         {640, "ypr 40 20 -10"},
         {1280, "listener 0.2 0.1 0"},
         {1920, "source 2 gain 0.3"},
         {2560, "source 3 mute 1"}},
        2,
        48000},
       kChangingAirDb},
      {"1c0d170_hrtf_far",
       {"orz_hrtf~ -hrtf " + table,
        noises(1),
        {{0, "xyz 20 5 1"}, {0, "line -40 0 90 70"}, {2048, "atmosphere 5 20"}, {3072, "air 0"}},
        2,
        96000},
       kChangingAirDb},
      {"1c0d170_hrtf_switches",
       {"orz_hrtf~" + kemar + " -taps 48 60 0 0.5",
        noises(1),
        {{0, "doppler 1"}, {0, "interp nearest"}, {640, "azimuth 71"}, {1280, "nearfield 0"}},
        2,
        22050,
        16}},
      {"cb591cb_hrtf_built_in",
       {"orz_hrtf~ -50 25 1.5",
        noises(1),
        {{640, "circle 1"},
         {1280, "volume -6"},
         {1280, "rolloff 3"},
         {1920, "hrtf " + table, true}}}},
      {"1c0d170_ring",
       {"retrospat~ -sources 2 -layout " + layout,
        noises(2),
        {{0, "circle 8"}, {0, "source 2 aed 100 0 6"}, {1024, "source 2 xyz 1 -1 1"}},
        4},
       kChangingAirDb},
      {"1c0d170_ring_changes",
       {"retrospat~ 30 -30 180",
        noises(1),
        {{0, "azimuth 12"},
         {256, "mode vbap"},
         {1024, "distances 2 2.2 1.9"},
         {3072, "mode binaural"}},
        3,
        48000}},
      {"b94d51a_dome",
       {"retrospat~ 45 -45 180 0",
        noises(1),
        {{0, "elevations 0 0 0 60"}, {0, "aed 20 30 1"}, {2048, "spread 90"}},
        4}},
      {"b94d51a_ambi", {"orz_ambi~", noises(4), {{0, "yaw 30"}, {2048, "format n3d"}}}},
      {"5ee443c_hall", {"orz_hrtf~ 40 0 2", noises(1, 8192), {{0, "hall studio"}}}},
      {"5ee443c_vmic_stereo", {"vmic~ -inputs 2 0.2 0.3", noises(2), {}}},
      {"1c0d170_ctc",
       {"ctc~" + kemar + " 30 -30",
        noises(2, 8192),
        {{0, "distances 1.4 1.5"}, {1024, "yaw 10"}, {4096, "mode simple"}}}},
      {"1c0d170_ctc_short",
       {"ctc~ -hrtf " + table + " -taps 256 45 -45 135 -135",
        noises(2),
        {{0, "boost 6"}, {0, "band 300 8000"}, {0, "yaw 70"}},
        4,
        48000}},
      {"1c0d170_vmic_room",
       {"vmic~ -room " + room + " 0.1 0.1 1.5",
        noises(1),
        {{1024, "xyz 0.4 0 1.5"}, {2560, "interp nearest"}},
        1}},
      {"1c0d170_vmic_simulated",
       {"vmic~ 0.2 0.3", noises(1, 30000), {{2048, "walk 0.6 0.8 0 500"}}, 1}},
      {"1c0d170_retroloc",
       {"retroloc~",
        noise_from_the_left(),
        {{6400, "bang"}, {7040, "method retrospat"}, {7040, "bang"}},
        0}},
      {"1c0d170_retroloc_sweep", {"retroloc~ -speakers 1", noises(2), {{0, "calibrate"}}, 1}},
  };
}

/// Word for word, with numbers equal as far as Pd prints them. A file counts by its name alone.
bool is_same_reply(const std::string& actual, const std::string& released) {
  std::istringstream actual_words(actual);
  std::istringstream released_words(released);
  std::string word;
  for (std::string released_word; released_words >> released_word;) {
    if (!(actual_words >> word)) {
      return false;
    }
    const auto number = parse_number(word);
    const auto released_number = parse_number(released_word);
    if (number && released_number
            ? std::abs(*number - *released_number) > 1e-4 * (1 + std::abs(*number))
            : word.substr(word.rfind('/') + 1) != released_word) {
      return false;
    }
  }
  return !(actual_words >> word);
}

/// A later release may add replies, but must give these, in their order.
void expect_released_replies(const std::string& name, const std::vector<std::string>& replies) {
  std::istringstream lines(read_file(released_path(name + ".txt"), 1U << 16U));
  auto next = replies.begin();
  for (std::string line; std::getline(lines, line); ++next) {
    next = std::find_if(next, replies.end(),
                        [&](const std::string& reply) { return is_same_reply(reply, line); });
    ASSERT_NE(next, replies.end()) << line << " is not among " << testing::PrintToString(replies);
  }
}

/// Records a case that has no files yet, if ORZ_RECORD names a Pd library folder to play it in.
template <class Play>
void record_if_asked(const std::string& name, const Play& play) {
  if (!variable("ORZ_RECORD") || file_exists(released_path(name + ".txt"))) {
    return;
  }
  Target release = target();
  release.library = *variable("ORZ_RECORD");
  const OnTarget on_release(release);
  const PdResult result = play();
  std::string lines;
  for (const std::string& reply : result.replies) {
    const std::size_t folder = reply.find('/');
    lines += reply.substr(0, folder);
    lines += folder == std::string::npos ? "\n" : reply.substr(reply.rfind('/') + 1) + "\n";
  }
  write_file(released_path(name + ".txt"), lines);
  if (!result.outputs.empty()) {
    write_sound(released_path(name + ".wav"), {44100, result.outputs});
  }
}

class Released : public testing::TestWithParam<std::size_t> {};

TEST_P(Released, SoundsAndRepliesAsItDid) {
  const ReleasedCase played = released_cases()[GetParam()];
  const std::string& name = played.name;
  PdRun run = played.run;
  run.cues.push_back({run.inputs[0].size() - 64, "info"});
  record_if_asked(name, [&] { return run_in_pd(run); });

  const PdResult result = run_in_pd(run);
  expect_released_replies(name, result.replies);
  if (run.outputs > 0) {
    const Signal released =
        end_to_end(SoundReader(released_path(name + ".wav")).read_all().channels);
    ASSERT_GT(level_db(released), -80);
    EXPECT_LT(figure(name + " (dB)", difference_db(end_to_end(result.outputs), released)),
              played.most_difference_db);
  }
}

INSTANTIATE_TEST_SUITE_P(Cases, Released, testing::Range<std::size_t>(0, released_cases().size()),
                         [](const auto& index) { return released_cases()[index.param].name; });

PdResult steered_in_pd() {
  Patch patch;
  const int loadbang = patch.object("loadbang");
  patch.chain({loadbang,
               patch.message("/adm/lis/ypr 40 20 -10, zero, /rotationvector 0.1 0.2 0.3, "
                             "/adm/obj/2/dmax 4, /adm/obj/2/aed 30 10 0.5, /adm/obj/2/x -0.3, "
                             "/adm/obj/2/dref 0.9, /adm/obj/3/gain 9, /adm/obj/1/mute 1, "
                             "/orz/obj/1/line 10 20 3 400, /adm/lis/xyz 0.1 0.2 0, "
                             "map /fader source 2 elevation -90 90, /fader 0.75"),
               patch.object("orz_osc"), patch.object("print REPLY")});
  patch.chain({loadbang, patch.object("delay 10"), patch.message("; pd quit")});
  const Scratch scratch;
  const Finished pd = run(pd_command(scratch.write("steer.pd", patch.text())));
  return {{}, replies_in(pd.output), pd.output};
}

TEST(ReleasedSteering, GivesTheMessagesThatItDid) {
  record_if_asked("1c0d170_osc", steered_in_pd);
  expect_released_replies("1c0d170_osc", steered_in_pd().replies);
}

}  // namespace
}  // namespace orz::test
