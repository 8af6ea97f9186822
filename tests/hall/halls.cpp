#include "halls.hpp"

#include <numeric>
#include <random>

#include "support/text.hpp"

namespace orz::test {
namespace {

double sum_of_products(View first, View second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

}  // namespace

std::vector<std::string> TestHall::messages() const {
  return {Text("hall ", size_m.x, " ", size_m.y, " ", size_m.z).str(),
          Text("decay ", mid_s, " ", low_s, " ", high_s).str()};
}

std::vector<TestHall> random_halls(std::size_t count, double most_ratio) {
  std::mt19937 random(5);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, static_cast<double>(random()) / 0x1p32);
  };
  std::vector<TestHall> halls;
  while (halls.size() < count) {
    const double length_m = between(3, 100);
    const double width_m = between(std::max(3.0, length_m / most_ratio), length_m);
    const double height_m = between(std::max(3.0, length_m / most_ratio), width_m);
    const double surface_m2 = 2 * (length_m * width_m + (length_m + width_m) * height_m);
    const double mid_s = 0.161 * length_m * width_m * height_m / (between(0.04, 0.6) * surface_m2);
    const double low_s = mid_s * between(0.8, 1.5);
    const double high_s = 1 / (1 / (mid_s * between(0.7, 1)) + 0.55);  // With air.
    if (high_s >= 0.2 && low_s >= 0.2 && mid_s <= 8) {
      halls.push_back({{length_m, width_m, height_m}, mid_s, low_s, high_s});
    }
  }
  return halls;
}

std::string xyz_message(const Vec3& point_m) {
  return Text("xyz ", point_m.x, " ", point_m.y, " ", point_m.z).str();
}

Player player_after(const std::string& box, const std::vector<std::string>& messages,
                    double rate_hz) {
  Player player(box, rate_hz);
  for (const std::string& message : messages) {
    player.send(message);
  }
  return player;
}

HallResponse::HallResponse(const std::string& box, std::vector<std::string> messages,
                           double duration_s, double rate_hz) {
  const Signal impulse = impulses(static_cast<std::size_t>(duration_s * rate_hz));
  whole = hall = player_after(box, messages, rate_hz).play({impulse});
  messages.emplace_back("hall off");
  direct = player_after(box, messages, rate_hz).play({part(impulse, 0, 8192)});
  for (std::size_t channel = 0; channel < hall.size(); ++channel) {
    std::transform(direct[channel].begin(), direct[channel].end(), hall[channel].begin(),
                   hall[channel].begin(), [](float dry, float all) { return all - dry; });
  }
}

Signals octave_of(const Signals& channels, double centre_hz, double rate_hz) {
  using Complex = std::complex<double>;
  const double low = std::tan(kPi * centre_hz / std::numbers::sqrt2 / rate_hz);
  const double high = std::tan(kPi * centre_hz * std::numbers::sqrt2 / rate_hz);
  const Complex half = std::polar((high - low) / 2, 2 * kPi / 3);
  const Complex root = std::sqrt(half * half - low * high);
  const double real_half = (low - high) / 2;
  const Complex middle(real_half, std::sqrt(low * high - real_half * real_half));

  Signals filtered = channels;
  for (const Complex analogue : {half + root, half - root, middle}) {
    const Complex pole = (1.0 + analogue) / (1.0 - analogue);
    const double gain = (high - low) / std::norm(1.0 - analogue);
    const double of_last = 2 * pole.real();
    const double of_second_last = -std::norm(pole);
    for (Signal& channel : filtered) {
      double last = 0;
      double second_last = 0;
      for (float& sample : channel) {
        // The offset keeps it clear of denormals, and the zero at 0 Hz takes it out.
        const double state = sample + 1e-20 + of_last * last + of_second_last * second_last;
        sample = static_cast<float>(gain * (state - second_last));
        second_last = std::exchange(last, state);
      }
    }
  }
  return filtered;
}

double energy_db(const Signals& channels) {
  double sum = 0;
  for (const Signal& channel : channels) {
    sum += sum_of_products(channel, channel);
  }
  return power_to_db(sum);
}

double t30_s(const Signals& channels, double rate_hz) {
  constexpr std::size_t kStepFrames = 16;
  std::vector<double> remaining(channels[0].size() / kStepFrames + 1);
  for (std::size_t step = remaining.size() - 1; step-- > 0;) {
    remaining[step] = remaining[step + 1];
    for (const Signal& channel : channels) {
      const View samples = View(channel).subspan(step * kStepFrames, kStepFrames);
      remaining[step] += sum_of_products(samples, samples);
    }
  }
  std::vector<double> curve_db;
  for (const double energy : remaining) {
    if (const double level_db = power_to_db(energy / remaining[0]);
        level_db <= -5 && level_db >= -35) {
      curve_db.push_back(level_db);
    }
  }
  double moment = 0;
  double spread = 0;
  for (std::size_t step = 0; step < curve_db.size(); ++step) {
    const double from_middle =
        static_cast<double>(step) - static_cast<double>(curve_db.size() - 1) / 2;
    moment += from_middle * curve_db[step];
    spread += from_middle * from_middle;
  }
  return -60 * spread / moment * kStepFrames / rate_hz;
}

double correlation(View first, View second) {
  return sum_of_products(first, second) /
         std::sqrt(sum_of_products(first, first) * sum_of_products(second, second));
}

}  // namespace orz::test
