# frozen_string_literal: true

require_relative 'format'
require_relative 'mit_layout'

module OrzPrepare
  module HrtfSets
    # MIT's KEMAR measurements as they unpack: compact, diffuse or full, as WAV or as big-endian 16-bit .dat.
    class MitFolder < Format
      NAME = "MIT's KEMAR files"
      FILE_NAME = /\A#{MitLayout::FILE_NAME}\.(wav|dat)\z/i
      # The dummy wore a different pinna on each side.
      PINNA_PREFIXES = { 'normal' => 'L', 'large' => 'R' }.freeze

      def source
        layout = MitLayout.new(context.console)
        files = choose_pinna(files_of_one_set)
        check_count(files.size / 2)
        files.each { |file| layout.add(File.basename(file), **content(file)) }
        layout.source
      end

      private

      def files_of_one_set
        files = Dir.glob('{,*/,*/*/}*', base: path).select { |file| File.basename(file).b.match?(FILE_NAME) }
        if files.empty?
          refuse("it is a folder, but not of MIT's KEMAR files (such as elev0/H0e000a.wav); name the database's file")
        end
        check_one_set(files)
        # Where a response is there in both forms, the WAV sorts last.
        files.sort_by(&:downcase).to_h { |file| [File.basename(file, '.*').upcase, File.join(path, file)] }.values
      end

      def check_one_set(files)
        sets = files.map { |file| File.dirname(file).b.sub(%r{(\A|/)elev[^/]*\z}i, '') }.uniq
        refuse("it holds several sets (#{Text.utf8(sets.sort.join(', '))}); name one of them") if sets.size > 1
      end

      def choose_pinna(files)
        by_prefix = files.group_by { |file| File.basename(file)[0].upcase }
        if context.pinna
          return by_prefix.fetch(PINNA_PREFIXES.fetch(context.pinna)) { refuse("--pinna needs MIT's full set") }
        end

        if by_prefix.key?('L') && by_prefix.key?('R')
          context.console.warning("MIT's full set has a normal pinna on the left and a large one on the right; " \
                                  '--pinna normal or --pinna large makes a symmetric head')
        end
        files
      end

      def content(file)
        return { path: link(file) } unless File.extname(file).casecmp?('.dat')

        frames, stray_bytes = File.size(file).divmod(2 * MitLayout.channels(File.basename(file)))
        unless [128, 512].include?(frames) && stray_bytes.zero?
          refuse("#{File.basename(file)} has #{File.size(file)} bytes, which is not 128 or 512 frames of 16 bits")
        end
        { samples: File.binread(file).unpack('s>*').map { |sample| sample / 32_768.0 } }
      end
    end
  end
end
