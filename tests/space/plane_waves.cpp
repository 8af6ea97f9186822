#include "plane_waves.hpp"

namespace orz::test {
namespace {

double factorial(int count) {
  return std::tgamma(count + 1.0);
}

/// The m-th derivative of Legendre's polynomial.
double legendre_derivative(int l, int m, double x) {
  double sum = 0;
  for (int k = 0; 2 * k <= l - m; ++k) {
    sum += std::pow(-1, k) * factorial(2 * l - 2 * k) * std::pow(x, l - m - 2 * k) /
           (factorial(k) * factorial(l - k) * factorial(l - m - 2 * k));
  }
  return sum / std::pow(2, l);
}

}  // namespace

std::vector<double> ambix_gains(std::size_t order, const Spherical& from) {
  const double azimuth = to_radians(from.azimuth_deg);
  const double elevation = to_radians(from.elevation_deg);
  std::vector<double> gains;
  for (int l = 0; l <= static_cast<int>(order); ++l) {
    for (int m = -l; m <= l; ++m) {
      const int size = std::abs(m);
      gains.push_back(std::sqrt((m == 0 ? 1 : 2) * factorial(l - size) / factorial(l + size)) *
                      std::pow(std::cos(elevation), size) *
                      legendre_derivative(l, size, std::sin(elevation)) *
                      (m < 0 ? std::sin(size * azimuth) : std::cos(size * azimuth)));
    }
  }
  return gains;
}

std::vector<double> fuma_gains(const Spherical& from) {
  const double a = to_radians(from.azimuth_deg);
  const double c = std::cos(to_radians(from.elevation_deg));
  const double s = std::sin(to_radians(from.elevation_deg));
  const double lm = std::sqrt(135.0 / 256) * c * (5 * s * s - 1);
  const double no = std::sqrt(27.0 / 4) * s * c * c;
  return {std::sqrt(0.5),
          std::cos(a) * c,
          std::sin(a) * c,
          s,
          (3 * s * s - 1) / 2,
          std::cos(a) * 2 * s * c,
          std::sin(a) * 2 * s * c,
          std::cos(2 * a) * c * c,
          std::sin(2 * a) * c * c,
          s * (5 * s * s - 3) / 2,
          std::cos(a) * lm,
          std::sin(a) * lm,
          std::cos(2 * a) * no,
          std::sin(2 * a) * no,
          std::cos(3 * a) * c * c * c,
          std::sin(3 * a) * c * c * c};
}

Signals encoded(View sound, const std::vector<double>& gains) {
  Signals channels(gains.size(), Signal(sound.size()));
  for (std::size_t channel = 0; channel < gains.size(); ++channel) {
    for (std::size_t frame = 0; frame < sound.size(); ++frame) {
      channels[channel][frame] = static_cast<float>(gains[channel] * sound[frame]);
    }
  }
  return channels;
}

}  // namespace orz::test
