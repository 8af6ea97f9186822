# frozen_string_literal: true

module OrzPrepare
  module Commands
    # The signal with which a room is measured.
    class Sweep < Command
      SUMMARY = 'Write a logarithmic sweep, to measure a room with'
      USAGE = <<~TEXT
        -o OUT.wav [options]

        Play it through a loudspeaker and record it, with the silence after it, at each
        position. 'orz-prepare room' turns the recordings into a room for vmic~.
      TEXT
      DEFAULTS = { rate: 48_000, length: 10.0, silence: 4.0, from: 20.0, level: -6.0 }.freeze
      HIGHEST_HZ = 22_000

      private

      def define_options(parser)
        parser.on('-o', '--output FILE', 'The WAV file to write')
        parser.on('--rate HZ', OptionParser::DecimalInteger, 'That of your recorder (default 48000)') do |rate_hz|
          within(8000..192_000, rate_hz, '--rate')
        end
        number(parser, '--length SECONDS', 1..60, 'Twice as long gives 3 dB less noise (default 10)')
        number(parser, '--silence SECONDS', 0..25, "After it: longer than the room's decay (default 4)")
        number(parser, '--from HZ', 1..2000, 'Lowest frequency (default 20)')
        number(parser, '--to HZ', 100..96_000, 'Highest frequency (default 22000, if the rate allows)')
        number(parser, '--level DB', -60..0, 'Peak level, relative to full scale (default -6)')
      end

      def number(parser, form, range, help)
        parser.on(form, Float, help) { |value| within(range, value, form.split.first) }
      end

      def call(operands)
        output = check_output(operands)
        sweep = settings
        octave.call('write_sweep', { path: 'sweep.wav', rate_hz: sweep[:rate], length_s: sweep[:length],
                                     silence_s: sweep[:silence], from_hz: sweep[:from], to_hz: sweep[:to],
                                     level_db: sweep[:level] })
        Output.publish(workspace.path('sweep.wav') => output)
        console.result("Wrote #{output}")
      end

      def check_output(operands)
        names = [*options[:output], *operands]
        usage_error('name one file to write, with -o OUT.wav') unless names.size == 1
        usage_error("the sweep's name must end in .wav") unless names.first.b.downcase.end_with?('.wav')
        names.first.tap { Output.check_file(_1) }
      end

      def settings
        sweep = DEFAULTS.merge(options)
        sweep[:to] ||= [HIGHEST_HZ, 0.49 * sweep[:rate]].min
        usage_error("--to must be at most half the rate: #{sweep[:rate] / 2}") if 2 * sweep[:to] > sweep[:rate]
        usage_error('--to must be at least twice --from') if sweep[:to] < 2 * sweep[:from]
        sweep
      end
    end
  end
end
