#pragma once

#include <string>
#include <vector>

#include "harness/signals.hpp"

namespace orz::test {

struct Cue {
  /// It is sent before the block of 64 that holds this frame; at 0, before DSP starts.
  std::size_t frame = 0;
  std::string message;
  /// Stops the sound's time until a `loaded` or `error` reply, since batch mode outruns any load.
  bool awaits_load = false;
  /// For a number: the float inlet that it goes to, counting the first inlet as 0.
  int inlet = 0;
};

/// One object in real Pd, between [tabplay~] and [tabwrite~].
struct PdRun {
  std::string box;
  Signals inputs;  ///< The first sets the length.
  std::vector<Cue> cues = {};
  std::size_t outputs = 2;
  double rate_hz = 44100;
  std::size_t block_frames = 64;
  bool has_reply_outlet = true;
};

struct PdResult {
  Signals outputs;
  std::vector<std::string> replies;
  std::string console;
};

/// What [print REPLY] has printed.
std::vector<std::string> replies_in(const std::string& console);

/// Throws, with the console's text, if Pd fails.
PdResult run_in_pd(const PdRun& run);

}  // namespace orz::test
