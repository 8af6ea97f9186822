#pragma once

// Records the filters of a ctc~, and plays them to a head that the product has had no hand in.

#include <string>
#include <vector>

#include "harness/measured_head.hpp"
#include "harness/pd.hpp"
#include "harness/player.hpp"

namespace orz::test {

inline constexpr double kRateHz = 44100;
inline constexpr std::size_t kLatencyFrames = 768;
inline constexpr Bands kThirdOctaves{3, 250, 8000};

/// What each outlet gives for an impulse at the left input, and for one at the right.
using Filters = std::array<Signals, 2>;
/// From each speaker to the two ears.
using Paths = std::vector<EarPair>;

const MeasuredHead& kemar();
/// "ctc~ -hrtf" and Debian's KEMAR file, then `rest`.
std::string kemar_box(const std::string& rest = "");
/// KEMAR's untouched responses, which were measured every 5°.
Paths kemar_paths(const std::vector<double>& azimuths_deg, double yaw_deg = 0);

/// In real Pd. Each message is sent while it plays, and followed by a recording.
std::vector<Filters> filters_in_pd(const std::string& box, std::size_t speakers,
                                   const std::vector<std::string>& messages);
/// Sends the messages, and waits for the fade.
Filters filters_of(Player& player, const std::vector<std::string>& messages = {},
                   std::size_t frames = 4096);

EarPair at_ears(const Signals& speakers, const Paths& paths);
/// Wanted over leaked power in each band, for one input.
std::vector<double> separations_db(const Filters& filters, const Paths& paths, std::size_t input,
                                   double rate_hz = kRateHz);
/// Their mean over bands and inputs.
double separation_db(const Filters& filters, const Paths& paths, double rate_hz = kRateHz);
/// The largest gain from any two inputs to the speakers, at any frequency.
double peak_gain_db(const Filters& filters);
std::size_t peak_frame(View signal);

/// By FFT, in which `convolve` would be slow.
Signal filtered(View signal, View response);
/// By any fraction of a frame.
Signal delayed(View signal, double delay_frames, double gain);

/// The first number of the last reply of this name, after `info`.
double info_number(Player& player, const std::string& selector);
/// Returns the path.
std::string write_plant(const std::string& path, const Paths& paths, double rate_hz = kRateHz);

}  // namespace orz::test
