# frozen_string_literal: true

# A head whose answers are known by formula: each ear hears one impulse, earlier and louder on the source's side.
module ToyHead
  RATE_HZ = 48_000
  # Azimuth and elevation. At each, the delays are whole samples.
  DIRECTIONS = [*[0, 30, 90, 150, 180, -150, -90, -30].map { [_1, 0] }, [0, 90], [0, -90]].freeze

  module_function

  def leftness(azimuth_deg, elevation_deg)
    Math.sin(azimuth_deg * Math::PI / 180) * Math.cos(elevation_deg * Math::PI / 180)
  end

  def itd_us(*direction) = 1e6 * 32 * leftness(*direction) / RATE_HZ
  def ild_db(*direction) = 8 * leftness(*direction)

  def ears(*direction, latency: 40)
    [1, -1].map do |side|
      ear = Array.new(latency + 120, 0.0)
      ear[latency - (side * 16 * leftness(*direction)).round] = 0.4 * (10**(side * ild_db(*direction) / 40))
      ear
    end
  end

  # The bytes of a 32-bit float WAV file.
  def wav(channels, rate_hz: RATE_HZ)
    data = channels.transpose.flatten.pack('e*')
    frame_bytes = 4 * channels.size
    ['RIFF', 36 + data.size, 'WAVEfmt ', 16, 3, channels.size, rate_hz, rate_hz * frame_bytes, frame_bytes, 32,
     'data', data.size].pack('a4Va8VvvVVvva4V') + data
  end
end
