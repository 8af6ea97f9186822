/* A player walks past a buzzing lamp on the left and a hissing pipe on the right, looking about.
 * Writes what they hear to standard output, as raw stereo floats:
 *
 *   cc game_loop.c $(pkg-config --cflags --libs orz) -lm -o game_loop
 *   ./game_loop [HRTF_FILE] | sox -t f32 -r 48000 -c 2 - walk.wav
 */
#include <math.h>
#include <orz.h>
#include <stdio.h>
#include <stdlib.h>

enum { kRateHz = 48000, kFramesPerTurn = kRateHz / 60, kTurns = 8 * 60 };

static void make_sounds(int turn, float* buzz, float* hiss) {
  for (int frame = 0; frame < kFramesPerTurn; ++frame) {
    const int phase = (turn * kFramesPerTurn + frame) % 400;
    buzz[frame] = (float)phase / 1000 - 0.2F;
    hiss[frame] = 0.2F * (float)rand() / (float)RAND_MAX - 0.1F;
  }
}

int main(int argc, char** argv) {
  orz_renderer* renderer = orz_create(kRateHz, 2);
  if (renderer == NULL || (argc > 1 && orz_load(renderer, argv[1]) != 0)) {
    fprintf(stderr, "%s\n", orz_last_error());
    orz_destroy(renderer);
    return EXIT_FAILURE;
  }
  orz_set_source_position(renderer, 1, 3, 1, 0.5);
  orz_set_source_position(renderer, 2, 9, -1, -0.5);

  for (int turn = 0; turn < kTurns; ++turn) {
    /* The game's part: move the player. */
    const double time_s = (double)turn * kFramesPerTurn / kRateHz;
    orz_set_head_position(renderer, 1.5 * time_s, 0, 0);
    orz_set_head_angles(renderer, 20 * sin(2 * time_s), 0, 0);

    /* The audio callback's part, which may run on a thread of its own. */
    float buzz[kFramesPerTurn];
    float hiss[kFramesPerTurn];
    float left[kFramesPerTurn];
    float right[kFramesPerTurn];
    const float* inputs[] = {buzz, hiss};
    make_sounds(turn, buzz, hiss);
    orz_process(renderer, inputs, left, right, kFramesPerTurn);
    for (int frame = 0; frame < kFramesPerTurn; ++frame) {
      const float pair[] = {left[frame], right[frame]};
      fwrite(pair, sizeof pair, 1, stdout);
    }
  }
  orz_destroy(renderer);
  return EXIT_SUCCESS;
}
