#include "ctc/listening.hpp"

#include <bit>
#include <numeric>

#include "dsp/fft.hpp"
#include "harness/places.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

std::vector<Complex> spectrum_of(View signal, Fft& fft) {
  const std::span<const Complex> bins = fft.forward(signal);
  return {bins.begin(), bins.end()};
}

}  // namespace

const MeasuredHead& kemar() {
  static const MeasuredHead head = read_head(kDebianKemar);
  return head;
}

std::string kemar_box(const std::string& rest) {
  // While one object holds the table, the others need not build it again.
  static const Player holder("ctc~ -hrtf " + kDebianKemar);
  return "ctc~ -hrtf " + kDebianKemar + " " + rest;
}

Paths kemar_paths(const std::vector<double>& azimuths_deg, double yaw_deg) {
  Paths paths;
  for (const double azimuth_deg : azimuths_deg) {
    paths.push_back(kemar().at(azimuth_deg - yaw_deg));
  }
  return paths;
}

std::vector<Filters> filters_in_pd(const std::string& box, std::size_t speakers,
                                   const std::vector<std::string>& messages) {
  constexpr std::size_t kFrames = 4096;  // For the fade, and then for each input.
  PdRun run{box, Signals(2, Signal(3 * kFrames * messages.size())), {}, speakers};
  for (std::size_t index = 0; index < messages.size(); ++index) {
    run.cues.push_back({3 * index * kFrames, messages[index]});
    run.inputs[0][(3 * index + 1) * kFrames] = 1;
    run.inputs[1][(3 * index + 2) * kFrames] = 1;
  }
  std::vector<Filters> recordings(messages.size());
  for (const Signal& output : run_in_pd(run).outputs) {
    for (std::size_t index = 0; index < messages.size(); ++index) {
      recordings[index][0].push_back(part(output, (3 * index + 1) * kFrames, kFrames));
      recordings[index][1].push_back(part(output, (3 * index + 2) * kFrames, kFrames));
    }
  }
  return recordings;
}

Filters filters_of(Player& player, const std::vector<std::string>& messages, std::size_t frames) {
  for (const std::string& message : messages) {
    player.send(message);
  }
  player.play({Signal(2 * frames)});
  Signals left = player.play({impulses(frames)});
  return {std::move(left), player.play({Signal(frames), impulses(frames)})};
}

Signal filtered(View signal, View response) {
  const std::size_t frames = signal.size() + response.size() - 1;
  Fft fft(std::bit_ceil(frames));
  const std::vector<Complex> spectrum = spectrum_of(response, fft);
  const std::span<Complex> bins = fft.forward(signal);
  std::transform(bins.begin(), bins.end(), spectrum.begin(), bins.begin(), std::multiplies());
  return part(fft.inverse(), 0, frames);
}

Signal delayed(View signal, double delay_frames, double gain) {
  Fft fft(std::bit_ceil(2 * signal.size() + static_cast<std::size_t>(delay_frames)));
  const std::span<Complex> bins = fft.forward(signal);
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    const double turns = delay_frames * static_cast<double>(bin) / static_cast<double>(fft.size());
    bins[bin] *= Complex(std::polar(gain, -2 * kPi * turns));
  }
  return part(fft.inverse(), 0);
}

EarPair at_ears(const Signals& speakers, const Paths& paths) {
  EarPair ears;
  for (std::size_t speaker = 0; speaker < paths.size(); ++speaker) {
    for (std::size_t ear = 0; ear < 2; ++ear) {
      const Signal heard = filtered(speakers.at(speaker), paths[speaker][ear]);
      ears[ear].resize(std::max(ears[ear].size(), heard.size()));
      std::transform(heard.begin(), heard.end(), ears[ear].begin(), ears[ear].begin(), std::plus());
    }
  }
  return ears;
}

std::vector<double> separations_db(const Filters& filters, const Paths& paths, std::size_t input,
                                   double rate_hz) {
  const EarPair ears = at_ears(filters[input], paths);
  std::vector<double> levels_db = band_levels_db(ears[input], rate_hz, kThirdOctaves);
  const std::vector<double> leaks_db = band_levels_db(ears[1 - input], rate_hz, kThirdOctaves);
  std::transform(levels_db.begin(), levels_db.end(), leaks_db.begin(), levels_db.begin(),
                 std::minus());
  return levels_db;
}

double separation_db(const Filters& filters, const Paths& paths, double rate_hz) {
  double mean_db = 0;
  for (std::size_t input = 0; input < 2; ++input) {
    const std::vector<double> bands_db = separations_db(filters, paths, input, rate_hz);
    mean_db += std::reduce(bands_db.begin(), bands_db.end()) / static_cast<double>(bands_db.size());
  }
  return mean_db / 2;
}

double peak_gain_db(const Filters& filters) {
  Fft fft(4 * std::bit_ceil(filters[0][0].size()));
  std::vector<double> left(fft.bins().size());
  std::vector<double> right(left.size());
  std::vector<std::complex<double>> across(left.size());
  for (std::size_t speaker = 0; speaker < filters[0].size(); ++speaker) {
    const std::vector<Complex> from_left = spectrum_of(filters[0][speaker], fft);
    const std::vector<Complex> from_right = spectrum_of(filters[1][speaker], fft);
    for (std::size_t bin = 0; bin < left.size(); ++bin) {
      left[bin] += std::norm(from_left[bin]);
      right[bin] += std::norm(from_right[bin]);
      across[bin] += from_left[bin] * std::conj(from_right[bin]);
    }
  }
  double peak = 0;
  for (std::size_t bin = 0; bin < left.size(); ++bin) {
    const double power = (left[bin] + right[bin]) / 2 +
                         std::hypot((left[bin] - right[bin]) / 2, std::abs(across[bin]));
    peak = power <= peak ? peak : power;
    if (std::isnan(peak)) {
      return HUGE_VAL;
    }
  }
  return power_to_db(peak);
}

std::size_t peak_frame(View signal) {
  const auto is_weaker = [](float a, float b) { return std::abs(a) < std::abs(b); };
  return std::max_element(signal.begin(), signal.end(), is_weaker) - signal.begin();
}

double info_number(Player& player, const std::string& selector) {
  player.send("info");
  const std::vector<std::string> found = replies_named(player.replies(), selector);
  return std::stod(found.at(found.size() - 1));
}

std::string write_plant(const std::string& path, const Paths& paths, double rate_hz) {
  Sound sound{rate_hz, {}};
  std::size_t frames = 0;
  for (const EarPair& ears : paths) {
    sound.channels.insert(sound.channels.end(), ears.begin(), ears.end());
    frames = std::max({frames, ears[0].size(), ears[1].size()});
  }
  for (Signal& channel : sound.channels) {
    channel.resize(frames);
  }
  write_sound(path, sound);
  return path;
}

}  // namespace orz::test
