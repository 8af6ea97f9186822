# frozen_string_literal: true

module OrzPrepare
  # The forms in which labs publish HRTFs, and the report on a table.
  module HrtfSets
    RATES_HZ = (8000..384_000)
    LIMITS = { directions: 100_000, taps: 16_384, bytes: 2**30,
               lowest_rate_hz: RATES_HZ.begin, highest_rate_hz: RATES_HZ.end }.freeze

    # What a format may use while it reads.
    Context = Struct.new(:workspace, :console, :orz, :pinna, :order)

    # Base of the formats. A subclass gives NAME, `.match?(head)` for a file's first bytes, and `source`:
    # the name of a reader in octave/hrtf/formats, and what that reader needs.
    class Format
      def initialize(path, context)
        @path = path
        @context = context
      end

      private

      attr_reader :path, :context

      def link(file = path) = context.workspace.link(file)
      def refuse(message) = raise(Error, "#{path}: #{message}")

      def check_count(directions)
        return unless directions > LIMITS[:directions]

        refuse("it has #{directions} directions; the limit is #{LIMITS[:directions]}")
      end
    end
  end
end
