# frozen_string_literal: true

require_relative 'format'
require_relative 'recordings'

module OrzPrepare
  module HrtfSets
    # Home measurements: a row for each direction, naming a stereo impulse response.
    class CsvList < Format
      NAME = 'CSV'
      COLUMNS = { columns: %w[azimuth elevation file], optional: %w[distance],
                  numbers: %w[azimuth elevation distance] }.freeze

      # Any text with separators or a column's name, so that the CSV reader can say what is wrong with it.
      def self.match?(head)
        text = Text.decode(head)
        !text.match?(/[\0-\x08]/) && text.match?(/azimuth|elevation|[,;\t].*\.(wav|aiff?|flac)/i)
      end

      def source
        rows = CsvTable.read(context.orz, path, **COLUMNS)
        refuse('it has no rows under its header') if rows.empty?
        check_count(rows.size)
        check_repeats(rows)
        rows.each_with_object(Recordings.new) { |row, recordings| add(row, recordings) }.source('')
      end

      private

      def add(row, recordings)
        distance_m = row.fetch(:distance, 0)
        refuse("line #{row[:line]}: the distance must be above 0 m") if row.key?(:distance) && distance_m <= 0
        ears = recordings.add_recording(name: "#{row[:file]} (line #{row[:line]})", channels: 2,
                                        path: link(CsvTable.file_in(row, path)))
        recordings.add_direction(row[:azimuth], row[:elevation], distance_m, ears)
      end

      def check_repeats(rows)
        places = rows.group_by { |row| [row[:azimuth].to_f % 360, row[:elevation], row[:distance]] }
        first, second = places.values.find { |same| same.size > 1 }
        context.console.warning("lines #{first[:line]} and #{second[:line]} give the same direction") if first
      end
    end
  end
end
