# frozen_string_literal: true

module OrzPrepare
  module Rooms
    # The files of a finished room.
    class Folder
      ROOM = 'room.csv'
      MEASURES = 'measures.csv'
      MAPS = 'maps.png'
      MEASURE_COLUMNS = %i[c80_db drr_db decay_s].freeze

      # `room` is what Octave's prepare_room returns.
      def initialize(room, workspace)
        @room = room
        @positions = room[:positions]
        @workspace = workspace
      end

      def publish(folder, inputs:)
        write_csv(ROOM, %i[x y z file])
        write_csv(MEASURES, [:x, :y, :z, *MEASURE_COLUMNS])
        # The room's own file goes last, so that it never names one that is not there yet.
        names = [*@positions.map { _1[:file] }, MEASURES, *(MAPS if File.exist?(@workspace.path(MAPS))), ROOM]
        files = names.to_h { |name| [@workspace.path(name), File.join(folder, name)] }
        files.each_value { |path| Output.check_file(path, inputs:) if File.exist?(path) }
        Output.publish(files)
      end

      def summary(folder)
        <<~TEXT
          Wrote #{File.join(folder, ROOM)}
          positions: #{@positions.size}
          channels: #{@room[:channels]}
          duration: #{range(:length_s, 2, 's')}
          clarity (C80): #{range(:c80_db, 1, 'dB')}
          direct-to-reverberant ratio: #{range(:drr_db, 1, 'dB')}
          decay time: #{range(:decay_s, 2, 's')}
        TEXT
      end

      private

      def write_csv(name, columns)
        rows = @positions.map do |position|
          columns.map { |column| cell(position[column], MEASURE_COLUMNS.include?(column) ? 3 : 6) }
        end
        File.write(@workspace.path(name), [columns, *rows].map { "#{_1.join(',')}\n" }.join)
      end

      def cell(value, digits) = value.is_a?(Float) ? value.round(digits) : value

      def range(measure, digits, unit)
        values = @positions.filter_map { _1[measure]&.round(digits) }
        values.empty? ? 'not measurable' : "#{values.minmax.uniq.join(' to ')} #{unit}"
      end
    end
  end
end
