#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <thread>

#include "harness/allocations.hpp"
#include "harness/places.hpp"
#include "harness/player.hpp"
#include "hosts/c/orz.h"

namespace orz::test {
namespace {

using Renderer = std::unique_ptr<orz_renderer, void (*)(orz_renderer*)>;

TEST(CInterface, GivesTheSamplesOfTheObject) {
  const Renderer renderer(orz_create(48000, 3), orz_destroy);
  orz_renderer* const ours = renderer.get();
  EXPECT_EQ(orz_load(ours, kDebianKemar.c_str()) + orz_set_source_position(ours, 3, 1, -2, 0.5) +
                orz_set_source_gain(ours, 1, 0.5) + orz_set_head_position(ours, 0, 1, 0) +
                orz_set_head_angles(ours, 40, 20, -10) + orz_set_doppler(ours, 1),
            0);
  const std::array origin_m = {2.0, 3.0, 1.0};
  EXPECT_EQ(orz_set_hall_preset(ours, "church") + orz_set_hall_box(ours, 7, 6, 3, origin_m.data()) +
                orz_set_hall_decay(ours, 1, 2, 0.5) + orz_set_hall_levels(ours, -2, 3) +
                orz_set_source_send(ours, 3, -6),
            0);
  Player player("orz_hrtf~ -sources 3 -hrtf " + kDebianKemar, 48000);
  for (const char* message :
       {"source 3 xyz 1 -2 0.5", "gain 0.5", "listener 0 1 0", "ypr 40 20 -10", "doppler 1",
        "hall 7 6 3 2 3 1", "decay 1 2 0.5", "reflections -2", "reverb 3", "source 3 send -6"}) {
    player.send(message);
  }
  Signals sounds = {noise(3000, 1), Signal(3000), noise(3000, 2)};
  sounds[0][77] = NAN;
  const Signals expected = player.play(sounds);

  const std::array<const float*, 3> inputs = {sounds[0].data(), nullptr, sounds[2].data()};
  orz_process(ours, inputs.data(), sounds[0].data(), sounds[2].data(), 3000);
  EXPECT_LT(difference_db(sounds[0], expected[0]), -100);
  EXPECT_LT(difference_db(sounds[2], expected[1]), -100);
}

TEST(CInterface, NamesTheCauseOfAFailure) {
  const auto expect_failure = [](int status, const char* words) {
    EXPECT_EQ(status, -1);
    EXPECT_THAT(orz_last_error(), testing::HasSubstr(words));
  };
  expect_failure(orz_create(NAN, 1) == nullptr ? -1 : 0, "sample rate");
  expect_failure(orz_create(48000, 257) == nullptr ? -1 : 0, "from 1 to 256");
  const Renderer renderer(orz_create(44100, 1), orz_destroy);
  expect_failure(orz_load(renderer.get(), "nowhere.sofa"), "no such file");
  expect_failure(orz_set_source_position(renderer.get(), 2, 0, 0, 0), "the source");
  expect_failure(orz_set_head_position(renderer.get(), 0, INFINITY, 0), "y must be");
  expect_failure(orz_set_head_angles(renderer.get(), NAN, 0, 0), "finite");
  expect_failure(orz_set_head_quaternion(renderer.get(), 0, 0, 0, 0), "zeros");
  expect_failure(orz_set_hall_preset(renderer.get(), "barn"), "studio, chamber");
  expect_failure(orz_set_hall_box(renderer.get(), 9, 1, 3, nullptr), "from 2 to 150");
  expect_failure(orz_set_hall_decay(renderer.get(), 1, NAN, 1), "a decay");
  expect_failure(orz_set_source_gain(nullptr, 1, 1), "NULL");
}

TEST(CInterface, PlaysWithoutTheHeapWhileAnotherThreadLoadsAndMoves) {
  const Renderer renderer(orz_create(44100, 1), orz_destroy);
  std::atomic<bool> is_done = false;
  std::thread game([&] {
    for (int turn = 0; turn < 20; ++turn) {
      EXPECT_EQ(orz_load(renderer.get(), source_path("hrtf_db/kemar.orz").c_str()), 0);
      orz_set_source_position(renderer.get(), 1, std::cos(turn), std::sin(turn), 0);
      orz_set_doppler(renderer.get(), turn % 2);
      orz_set_hall_preset(renderer.get(), turn % 2 == 0 ? "studio" : "off");
    }
    orz_set_source_position(renderer.get(), 1, 0, 1, 0);
    is_done = true;
  });
  const Signal sound = noise(441);
  const float* input = sound.data();
  Signals ears(2, sound);
  const std::size_t calls = heap_calls_during([&] {
    for (int blocks_after = 0; blocks_after < 50; blocks_after += is_done ? 1 : 0) {
      orz_process(renderer.get(), &input, ears[0].data(), ears[1].data(), sound.size());
    }
  });
  game.join();
  EXPECT_EQ(calls, 0U);
  EXPECT_GT(level_db(ears[0]), level_db(ears[1]) + 6);
}

}  // namespace
}  // namespace orz::test
