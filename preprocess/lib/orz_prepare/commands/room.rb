# frozen_string_literal: true

require_relative '../rooms/folder'
require_relative '../rooms/recordings'

module OrzPrepare
  module Commands
    # Recorded sweeps, or a SOFA file, to a room.
    class Room < Command
      SUMMARY = 'Turn recorded sweeps, or a SOFA file, into a room for vmic~'
      USAGE = <<~TEXT
        IN -o FOLDER [options]

        Writes FOLDER/room.csv with its responses, and maps of clarity, direct-to-reverberant
        ratio and decay time. IN is one of these:
          - a CSV with the columns x,y[,z],file[,channel] that lists recordings of a sweep
          - the folder that holds this CSV
          - a SOFA file of room responses
      TEXT
      RECORDING_OPTIONS = %i[sweep loopback source temperature].freeze
      SOFA_OPTIONS = %i[speaker split_receivers].freeze

      private

      def define_options(parser)
        parser.on('-o', '--output FOLDER', 'Where the room goes')
        parser.on('--length SECONDS', Float, 'Cut here, not where the noise takes over') do |length_s|
          within(0.01..Rooms::LIMITS[:length_s], length_s, '--length')
        end
        parser.on('--normalise', 'Bring the loudest position to a gain of 0 dB')
        parser.on('--no-maps', 'Draw no maps') { true }
        define_recording_options(parser)
        parser.separator("\nFor a SOFA file:")
        parser.on('--speaker N', OptionParser::DecimalInteger, 'Which of several sources (default 1)')
        parser.on('--split-receivers', 'Each receiver is a position, not a channel')
        parser.separator('')
      end

      def define_recording_options(parser)
        parser.separator("\nFor recordings:")
        parser.on('--sweep FILE', 'What was played (default: sweep.wav beside the CSV)')
        parser.on('--loopback CHANNEL', OptionParser::DecimalInteger, 'Synchronise by this channel, which recorded',
                  'the sweep through a cable') { within(1..1024, _1, '--loopback') }
        parser.on('--source X,Y[,Z]', "Synchronise by the loudspeaker's position") { coordinates(_1) }
        parser.on('--temperature CELSIUS', Float, 'For the speed of sound (default 20)') do |celsius|
          within(-40..60, celsius, '--temperature')
        end
      end

      def coordinates(text)
        numbers = text.split(',').map { Float(_1, exception: false) }
        unless (2..3).cover?(numbers.size) && numbers.all? { _1&.finite? }
          usage_error('--source takes metres with commas between them, as in --source 1.5,0,1.2')
        end
        [*numbers, 0.0].first(3)
      end

      def call(operands)
        input = check_arguments(operands)
        job, inputs = SofaFile.hdf5?(input) ? sofa_job(input) : recordings_job(input)
        job.merge!(limits: Rooms::LIMITS, length_s: options[:length], normalise: options.key?(:normalise),
                   draw_maps: !options.key?(:no_maps))
        folder = Rooms::Folder.new(octave.call('prepare_room', job, about: input), workspace)
        folder.publish(options[:output], inputs:)
        console.result(folder.summary(options[:output]))
      end

      def check_arguments(operands)
        usage_error("name one folder, CSV or SOFA file, not #{operands.size}") unless operands.size == 1
        usage_error('name the folder to write, with -o FOLDER') if options.fetch(:output, '').empty?
        usage_error('give --loopback or --source, not both') if options[:loopback] && options[:source]
        raise Error, "#{operands.first}: no such file or folder" unless File.exist?(operands.first)

        Output.check_folder(options[:output])
        operands.first
      end

      def sofa_job(input)
        refuse_options(RECORDING_OPTIONS, 'recordings')
        sofa = { **SofaFile.for_octave(input, workspace, orz),
          speaker: options[:speaker], split: options.key?(:split_receivers) }
        [{ sofa: }, [input]]
      end

      def recordings_job(input)
        refuse_options(SOFA_OPTIONS, 'a SOFA file')
        recordings = Rooms::Recordings.new(input, options[:sweep], orz)
        timing = { loopback: options[:loopback], source_m: options[:source], celsius: options.fetch(:temperature, 20) }
        [{ **recordings.job(workspace), timing: }, recordings.paths]
      end

      def refuse_options(names, kind)
        misplaced = names.find { options.key?(_1) }
        usage_error("--#{misplaced.to_s.tr('_', '-')} is only for #{kind}") if misplaced
      end
    end
  end
end
