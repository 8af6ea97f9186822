#pragma once

#include <random>
#include <string>
#include <vector>

#include "geometry/vec3.hpp"
#include "harness/places.hpp"
#include "harness/signals.hpp"
#include "support/sound_file.hpp"
#include "support/text.hpp"

namespace orz::test {

inline std::string xyz(const Vec3& position) {
  return Text("xyz ", position.x, " ", position.y, " ", position.z).str();
}

/// Writes a room with a file for each position, and returns the path of its CSV.
inline std::string write_room(const Scratch& scratch, const std::vector<Vec3>& positions,
                              const std::vector<Signals>& responses, double rate_hz = 44100) {
  std::string csv = "x,y,z,file\n";
  for (std::size_t index = 0; index < positions.size(); ++index) {
    const Vec3& position = positions[index];
    write_sound(scratch.path(Text(index, ".wav").str()), {rate_hz, responses[index]});
    csv += Text(position.x, ",", position.y, ",", position.z, ",", index, ".wav\n").view();
  }
  return scratch.write("room.csv", csv);
}

inline std::string polimi_file(int source) {
  return data_path(Text("rir/polimi_line/rir_source_", source, ".wav").str());
}

/// The polimi line, with one microphone in every `step`.
inline std::string write_polimi_room(const Scratch& scratch, int source, int step = 1) {
  std::string csv = "x,y,file,channel\n";
  for (int microphone = 0; microphone < 32; microphone += step) {
    csv +=
        Text("0,", 0.03 * microphone, ",", polimi_file(source), ",", microphone + 1, "\n").view();
  }
  return scratch.write("polimi.csv", csv);
}

/// A few samples of noise among zeros, which the definition of convolution gets through quickly.
inline Signal sparse_noise(std::size_t frames, std::size_t count, unsigned seed = 1) {
  std::mt19937 random(seed);
  Signal signal(frames);
  for (const float sample : noise(count, seed)) {
    signal[random() % frames] = sample;
  }
  signal.front() = 0.5;
  return signal;
}

inline Signal padded(Signal signal, std::size_t frames) {
  signal.resize(frames);
  return signal;
}

}  // namespace orz::test
