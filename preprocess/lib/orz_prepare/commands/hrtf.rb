# frozen_string_literal: true

require_relative '../hrtf_sets/formats'
require_relative '../hrtf_sets/report'

module OrzPrepare
  module Commands
    # Any HRTF database to a table.
    class Hrtf < Command
      SUMMARY = 'Turn an HRTF database into a table for orz_hrtf~ and ctc~'
      USAGE = <<~TEXT
        IN -o OUT.orz [options]

        Equalises a set of HRTFs, extends its bass, fills the hole under the head, and
        writes a table. IN is recognised by its content:
          - a SOFA file of impulse responses or spectra
          - a folder of MIT's KEMAR files, compact or full, WAV or .dat
          - the text database of earplug~ (earplug_data.txt)
          - a CIPIC subject's .mat file
          - a multichannel WAV for SoundScape Renderer or HeSuVi
          - a CSV with the columns azimuth,elevation[,distance],file
      TEXT
      MEASUREMENTS = 'measurements.bin'
      UNEQUALISED = 'unequalised.bin'
      TABLE = 'table.orz'
      MAX_HEADPHONE_FRAMES = 2**20

      private

      def define_options(parser)
        parser.on('-o', '--output FILE', 'The table to write')
        parser.on('--report DIR', 'Also draw a one-page report, DIR/index.html')
        parser.on('--taps N', OptionParser::DecimalInteger, 'Length of the responses, 16 to 2048',
                  '(default: the shortest that keeps the spectrum)') { within(16..2048, _1, '--taps') }
        parser.on('--rate HZ', OptionParser::DecimalInteger, "Sample rate (default: the database's)") do |rate_hz|
          within(HrtfSets::RATES_HZ, rate_hz, '--rate')
        end
        define_sound_options(parser)
        define_source_options(parser)
      end

      def define_sound_options(parser)
        parser.on('--raw', 'No equalisation and no added bass')
        parser.on('--keep-colour', 'Extend the bass, but do not equalise')
        parser.on('--headphones WAV', "Undo headphones' measured impulse response;",
                  'mono, stereo, or given twice: left, right') { |path| (@responses ||= []) << path }
        parser.on('--headphone-filter WAV', 'Apply a ready-made compensation filter instead')
      end

      def define_source_options(parser)
        parser.on('--mirror', 'Mend a set whose azimuths run clockwise')
        parser.on('--swap-ears', 'Mend a set whose channels are right, left')
        parser.on('--pinna NAME', %w[normal large], "From MIT's full set, use the normal or the",
                  'large pinna for both ears')
        parser.on('--order NAME', %w[ring hesuvi], "Of a WAV's channels: ring or hesuvi", '(default: by their levels)')
        parser.on('--credit TEXT', "The table's credit (default: the database's)")
      end

      def call(operands)
        input = check_arguments(operands)
        orz.program # fails now, rather than after the slow steps
        summary = prepare_measurements(input)
        write_table(input)
        files = { workspace.path(TABLE) => options[:output] }
        files.merge!(report.draw(summary)) if report
        Output.publish(files)
        console.result("Wrote #{options[:output]}")
        console.result(report.conclusion) if report
      end

      def check_arguments(operands)
        usage_error("name one database, not #{operands.size}") unless operands.size == 1
        usage_error('name the table to write, with -o OUT.orz') unless options[:output]
        if options[:headphones] && options[:headphone_filter]
          usage_error('give --headphones or --headphone-filter, not both')
        end
        Output.check_file(options[:output], inputs: [*operands, *headphone_paths])
        Output.check_folder(options[:report]) if options[:report]
        operands.first
      end

      def prepare_measurements(input)
        format = HrtfSets::Formats.recognise(input)
        usage_error("--pinna is for MIT's full set") if options[:pinna] && format != HrtfSets::MitFolder
        usage_error('--order is for a multichannel sound file') if options[:order] && format != HrtfSets::Channels
        console.progress("Reading #{input} (#{format::NAME})")
        source = format.new(input, context).source
        Output.check_file(options[:output], inputs: workspace.linked_files)
        octave.call('prepare_hrtf', make_job(source), about: input).merge(input:, format: format::NAME, options:)
      end

      def context = HrtfSets::Context.new(workspace, console, orz, options[:pinna], options[:order])

      def make_job(source)
        switches = %i[raw keep_colour mirror swap_ears].to_h { |name| [name, options.key?(name)] }
        { source:, headphones:, limits: HrtfSets::LIMITS, output: MEASUREMENTS, unequalised_output: UNEQUALISED,
          taps: options[:taps], rate_hz: options[:rate], credit: Text.utf8(options.fetch(:credit, '')), **switches }
      end

      def headphone_paths = Array(options[:headphones] || options[:headphone_filter])

      def headphones
        files = headphone_paths.map { |path| { path: workspace.link(path), name: Text.utf8(path) } }
        { files:, invert: options.key?(:headphones), max_frames: MAX_HEADPHONE_FRAMES } if files.any?
      end

      def write_table(input)
        console.progress('Aligning and triangulating')
        flags = { '--taps' => options[:taps], '--rate' => options[:rate], '--analysis' => report&.analysis_path }
        measurements = workspace.path(MEASUREMENTS)
        check_as_measured(input) unless options[:raw]
        orz.call('table', measurements, '-o', workspace.path(TABLE), *flags.compact.flatten,
                 names: { measurements => input }) { options[:raw] }
      end

      # Equalising would hide some faults, such as an inverted ear. It has itself warned of what its window cuts off.
      def check_as_measured(input)
        path = workspace.path(UNEQUALISED)
        orz.call('info', path, names: { path => input }) { |warning| !warning.include?('reverberation') }
      end

      def report
        @report ||= options[:report] && HrtfSets::Report.new(options[:report], workspace, console)
      end
    end
  end
end
