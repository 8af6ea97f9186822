# frozen_string_literal: true

require 'json'

# A finished table, as `orz table --analysis` describes it, measured with plain Fourier sums.
class Table
  def self.read(path, orz)
    Dir.mktmpdir do |folder|
      analysis = File.join(folder, 'analysis.json')
      orz.call('table', path, '-o', File.join(folder, 'copy.orz'), '--analysis', analysis)
      new(JSON.parse(File.read(analysis), symbolize_names: true))
    end
  end

  def initialize(analysis)
    @analysis = analysis
  end

  def rate_hz = @analysis[:rate_hz]
  def taps = @analysis[:taps]
  def directions = @analysis[:directions]
  def responses = @analysis[:responses]
  def measured = directions.each_index.reject { |index| directions[index][:filled] }
  def largest_difference(other) = responses.flatten.zip(other.responses.flatten).map { |a, b| (a - b).abs }.max

  def index_of(azimuth_deg, elevation_deg)
    directions.each_index.min_by do |index|
      direction = directions[index]
      turn_deg = ((direction[:azimuth_deg] - azimuth_deg + 180) % 360) - 180
      (turn_deg * Math.cos(elevation_deg * Math::PI / 180)).abs + (direction[:elevation_deg] - elevation_deg).abs
    end
  end

  # The left and the right ear's complex gain, delays included.
  def gains(index, frequency_hz)
    radians_per_s = -2 * Math::PI * frequency_hz
    step = Complex.polar(1, radians_per_s / rate_hz)
    responses[index].zip(directions[index].values_at(:delay_left_s, :delay_right_s)).map do |response, delay_s|
      response.reverse.reduce { |sum, tap| (sum * step) + tap } * Complex.polar(1, radians_per_s * delay_s)
    end
  end

  # Positive when the left ear is earlier, and louder.
  def itd_us(*direction) = 1e6 * gains(index_of(*direction), 500).reduce(:/).arg / (2 * Math::PI * 500)
  def ild_db(*direction) = 20 * Math.log10(gains(index_of(*direction), 3000).reduce(:/).abs)

  # At 3 kHz, where the bass has no say. The ITD at 500 Hz tells how often the phase has turned.
  def treble_itd_us(*direction)
    period_us = 1e6 / 3000
    within_us = period_us * gains(index_of(*direction), 3000).reduce(:/).arg / (2 * Math::PI)
    within_us + (period_us * ((itd_us(*direction) - within_us) / period_us).round)
  end
end
