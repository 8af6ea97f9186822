# frozen_string_literal: true

module OrzPrepare
  module HrtfSets
    # Lays out a set that comes as many recordings, for octave/hrtf/formats/read_recordings.m.
    class Recordings
      Direction = Struct.new(:azimuth_deg, :elevation_deg, :distance_m, :ears)

      def initialize
        @recordings = []
        @directions = []
        @channel_count = 0
      end

      # Takes a sound file's `path`, or interleaved `samples` and their `rate_hz`. Returns its channels' numbers.
      def add_recording(name:, channels:, path: nil, samples: nil, rate_hz: nil)
        @recordings << { name: Text.utf8(name), channels:, path:, samples:, rate_hz: }
        Array.new(channels) { @channel_count += 1 }
      end

      # `ears` are the numbers of the left and the right channel.
      def add_direction(azimuth_deg, elevation_deg, distance_m, ears)
        @directions << Direction.new(azimuth_deg, elevation_deg, distance_m, ears)
      end

      def source(credit)
        columns = %i[azimuth_deg elevation_deg distance_m].to_h { |name| [name, @directions.map(&name)] }
        { reader: 'read_recordings', recordings: @recordings, channels: @directions.flat_map(&:ears), credit:,
          **columns }
      end
    end
  end
end
