# frozen_string_literal: true

require_relative 'recordings'

module OrzPrepare
  module HrtfSets
    # What the names of MIT's KEMAR files mean. H-10e045a is both ears at elevation -10, 45 degrees clockwise;
    # L and R are single ears.
    class MitLayout
      FILE_NAME = /([HLR])(-?\d{1,2})e(\d{3})a/i
      RATE_HZ = 44_100
      DISTANCE_M = 1.4
      CREDIT = 'KEMAR HRTFs by Bill Gardner and Keith Martin. Copyright 1994 MIT Media Laboratory. ' \
               'Free to use, provided that the authors are cited.'
      # Directions in each ring, by elevation.
      RING_SIZES = (-40..90).step(10).zip([56, 60, 72, 72, 72, 72, 72, 60, 56, 45, 36, 24, 12, 1]).to_h.freeze

      def initialize(console)
        @console = console
        @recordings = Recordings.new
        @ears = Hash.new { |ears, place| ears[place] = {} }
      end

      def self.channels(name) = name[FILE_NAME, 1].casecmp?('H') ? 2 : 1

      # `content` is a sound file's `path:`, or `samples:`.
      def add(name, **content)
        kind, elevation, clockwise = name.match(FILE_NAME).captures
        sides = { 'H' => %i[left right], 'L' => %i[left], 'R' => %i[right] }.fetch(kind.upcase)
        channels = @recordings.add_recording(name:, channels: sides.size, rate_hz: RATE_HZ, **content)
        @ears[[elevation.to_i, -clockwise.to_i % 360]].merge!(sides.zip(channels).to_h)
      end

      # An ear that was not recorded is the other ear's response to the mirrored direction.
      def source
        places = (@ears.keys + @ears.keys.map { mirrored(_1) }).uniq.sort
        whole = places.to_h { |place| [place, ears_at(place)] }.select { |_, ears| ears.all? }
        raise Error, "no direction has both ears among MIT's files" if whole.empty?

        whole.each do |(elevation, azimuth), ears|
          @recordings.add_direction(exact_azimuth(azimuth, elevation), elevation, DISTANCE_M, ears)
        end
        warn_of_missing(whole.size)
        @recordings.source(CREDIT)
      end

      private

      def mirrored(place) = [place.first, -place.last % 360]

      def ears_at(place)
        own = @ears.fetch(place, {})
        opposite = @ears.fetch(mirrored(place), {})
        [own[:left] || opposite[:right], own[:right] || opposite[:left]]
      end

      # The names are rounded to whole degrees.
      def exact_azimuth(azimuth, elevation)
        step = 360.0 / RING_SIZES.fetch(elevation, 360)
        exact = (azimuth / step).round * step
        (exact - azimuth).abs <= 0.5 ? exact : azimuth
      end

      def warn_of_missing(count)
        expected = RING_SIZES.values.sum
        @console.warning("only #{count} of MIT's #{expected} directions are there") if count < expected
      end
    end
  end
end
