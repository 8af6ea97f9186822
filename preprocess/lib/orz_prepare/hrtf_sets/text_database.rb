# frozen_string_literal: true

require_relative 'format'
require_relative 'mit_layout'

module OrzPrepare
  module HrtfSets
    # The text database of earplug~ and the 2014 orz_hrtf~: for each of MIT's compact files, a line that names it,
    # then 128 frames of left and right.
    class TextDatabase < Format
      NAME = "earplug~'s text database"
      HEADER = /H-?\d{1,2}e\d{3}a/i
      NUMBER = /\A[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?\z/i
      VALUES = 2 * 128
      MAX_BYTES = 64 * (2**20)

      Entry = Struct.new(:name, :line, :samples)

      # A CSV may name MIT's files too, but no run of samples follows the name.
      def self.match?(head) = Text.decode(head).match?(/#{HEADER}.*\n[[:space:]"]*([-+\d.,e]+[[:space:];]+){8}/io)

      def source
        refuse("it is larger than #{MAX_BYTES >> 20} MiB, the limit for text") if File.size(path) > MAX_BYTES
        layout = MitLayout.new(context.console)
        entries.each do |entry|
          unless entry.samples.size == VALUES
            refuse("line #{entry.line}: #{entry.name} has #{entry.samples.size} numbers; it must have #{VALUES}")
          end
          layout.add(entry.name, samples: entry.samples)
        end
        layout.source
      end

      private

      # What stands above the first header is a title.
      def entries
        Text.decode(File.binread(path)).each_line.with_index(1).with_object([]) do |(text, line), found|
          if text.match?(HEADER)
            found << Entry.new(text[HEADER], line, [])
          elsif found.any?
            found.last.samples.concat(numbers(text, line))
          end
        end
      end

      def numbers(text, line)
        text.tr('−', '-').scan(/[^[:space:];"\x1A]+/).map do |word|
          word = word.delete_suffix(',')
          refuse("line #{line}: '#{word[0, 40]}' is not a number") unless word.match?(NUMBER)
          word.tr(',', '.').to_f
        end
      end
    end
  end
end
