#pragma once

// Sound at two ears, made with no help from the product but its FFT, and replies as numbers.

#include <string>
#include <vector>

#include "harness/measured_head.hpp"
#include "harness/player.hpp"

namespace orz::test {

/// Eight speakers, with a pair across each side.
inline const std::string kOctagon = "retrospat~ 22.5 67.5 112.5 157.5 -157.5 -112.5 -67.5 -22.5";

const MeasuredHead& mit_kemar();

/// For responses too long to convolve by the definition.
Signal fast_convolve(View signal, View response);
/// Adds `more` from frame `first` on, as far as `sum` goes.
void mix_into(Signal& sum, View more, std::size_t first = 0, double gain = 1);

/// The sound at both ears, as long as it was.
Signals heard_through(const EarPair& ears, View sound);

/// A response of the Aachen set, at 48 kHz.
EarPair aachen_response(const std::string& name);

/// The numbers of each reply that begins with this word.
std::vector<std::vector<double>> numbers_named(const std::vector<std::string>& replies,
                                               const std::string& selector);

/// `reset`, the sound and `bang`. Returns the azimuth and confidence of each peak.
std::vector<std::vector<double>> localise(Player& retroloc, const Signals& ears);

struct Errors {
  void add(double error);
  double mean() const { return sum / count; }

  double sum = 0;
  double count = 0;
  double worst = 0;
};

}  // namespace orz::test
