#include "listening.hpp"

#include <bit>
#include <iterator>
#include <sstream>

#include "dsp/fft.hpp"
#include "harness/places.hpp"
#include "support/sound_file.hpp"

namespace orz::test {

const MeasuredHead& mit_kemar() {
  static const MeasuredHead head = read_head(kDebianKemar);
  return head;
}

Signal fast_convolve(View signal, View response) {
  const std::size_t frames = signal.size() + response.size() - 1;
  Fft fft(std::bit_ceil(frames));
  const auto bins = fft.forward(signal);
  const std::vector<Complex> spectrum(bins.begin(), bins.end());
  fft.forward(response);
  std::transform(bins.begin(), bins.end(), spectrum.begin(), bins.begin(), std::multiplies());
  return part(fft.inverse(), 0, frames);
}

void mix_into(Signal& sum, View more, std::size_t first, double gain) {
  for (std::size_t frame = 0; frame < more.size() && first + frame < sum.size(); ++frame) {
    sum[first + frame] += static_cast<float>(gain) * more[frame];
  }
}

Signals heard_through(const EarPair& ears, View sound) {
  return {part(fast_convolve(sound, ears[0]), 0, sound.size()),
          part(fast_convolve(sound, ears[1]), 0, sound.size())};
}

EarPair aachen_response(const std::string& name) {
  const Sound sound = SoundReader(data_path("brir/air/" + name + ".wav")).read_all();
  return {part(sound.channels[0], 0, 32768), part(sound.channels[1], 0, 32768)};
}

std::vector<std::vector<double>> numbers_named(const std::vector<std::string>& replies,
                                               const std::string& selector) {
  std::vector<std::vector<double>> found;
  for (const std::string& reply : replies_named(replies, selector)) {
    std::istringstream words(reply);
    found.emplace_back(std::istream_iterator<double>(words), std::istream_iterator<double>());
  }
  return found;
}

std::vector<std::vector<double>> localise(Player& retroloc, const Signals& ears) {
  retroloc.send("reset");
  retroloc.play(ears);
  retroloc.replies().clear();
  retroloc.send("bang");
  return numbers_named(retroloc.replies(), "azimuth");
}

void Errors::add(double error) {
  sum += std::abs(error);
  ++count;
  worst = std::max(worst, std::abs(error));
}

}  // namespace orz::test
