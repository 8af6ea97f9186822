# frozen_string_literal: true

module OrzPrepare
  # The parts of `orz-prepare room`.
  module Rooms
    # The first three are those of vmic~.
    LIMITS = { positions: 10_000, channels: 16, length_s: 20, recording_frames: 2**25, samples: 500_000_000 }.freeze

    # A CSV that lists recordings of a sweep, and that sweep.
    class Recordings
      SAME_POSITION_DIGITS = 4

      def initialize(input, sweep, orz)
        @csv = File.directory?(input) ? csv_in(input) : input
        @sweep = sweep || sweep_beside_csv
        rows = CsvTable.read(orz, @csv, columns: %w[x y file], optional: %w[z channel], numbers: %w[x y z channel])
        if rows.size > LIMITS[:positions]
          raise Error, "#{@csv} has #{rows.size} positions; the limit is #{LIMITS[:positions]}"
        end

        @rows = rows.map { |row| complete(row) }
        check_repeats
      end

      def paths = [@csv, @sweep, *@rows.map { _1[:path] }].uniq

      # Rows that share a file stay together, since they were recorded on one clock.
      def job(workspace)
        takes = @rows.group_by { _1[:path] }.map do |path, rows|
          { path: workspace.link(path), name: Text.utf8("#{rows.first[:file]} (line #{rows.first[:line]})"),
            microphones: rows.map { _1.slice(:position_m, :channel, :line) } }
        end
        { takes:, sweep: { path: workspace.link(@sweep), name: Text.utf8(@sweep) } }
      end

      private

      def csv_in(folder)
        names = Dir.children(folder).select { _1.b.match?(/\A[^.].*\.csv\z/i) }
        name = names.one? ? names.first : names.find { _1.b.casecmp?('positions.csv') }
        return File.join(folder, name) if name
        raise Error, "#{folder} holds several CSV files; name the one that lists the recordings" if names.any?

        raise Error, "#{folder} holds no CSV. Write positions.csv: the header x,y,file and a row for each recording"
      end

      def sweep_beside_csv
        path = File.join(File.dirname(@csv), 'sweep.wav')
        File.file?(path) ? path : raise(Error, "there is no #{path}; name the sweep that was played, with --sweep")
      end

      def complete(row)
        channel = row[:channel]
        refuse(row, "channel is #{channel}, but channels count 1, 2, 3...") if channel && !counts?(channel)
        row.merge(path: CsvTable.file_in(row, @csv), position_m: [row[:x], row[:y], row.fetch(:z, 0)], channel:)
      end

      def counts?(number) = number >= 1 && number == number.floor

      def check_repeats
        @rows.group_by { |row| row[:position_m].map { _1.to_r.round(SAME_POSITION_DIGITS) } }.each_value do |rows|
          refuse(rows[1], "the position repeats that of line #{rows[0][:line]}") if rows.size > 1
        end
      end

      def refuse(row, message) = raise(Error, "#{@csv}, line #{row[:line]}: #{message}")
    end
  end
end
