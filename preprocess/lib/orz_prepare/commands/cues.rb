# frozen_string_literal: true

module OrzPrepare
  module Commands
    # Fits the model of interaural cues that retrospat~ and retroloc~ are built with.
    class Cues < Command
      SUMMARY = 'Fit the cue model of retrospat~ and retroloc~ to the people in the CIPIC database'
      USAGE = <<~TEXT
        FOLDER -o OUT.csv [--plot OUT.png]

        FOLDER holds subject_NNN/hrir_final.mat or subject_NNN.mat for each subject.
        The dummy heads, 021 and 165, are left out.
      TEXT
      DUMMY_HEADS = %w[021 165].freeze
      COLUMNS = %w[frequency alpha beta frontsine frontarc backsine backarc].freeze
      NOTICE = 'Copyright (c) 2001 The Regents of the University of California. All Rights Reserved'

      private

      def define_options(parser)
        parser.on('-o', '--output FILE', 'The table to write')
        parser.on('--plot FILE', 'Also draw the curves, as a PNG')
      end

      def call(operands)
        usage_error('name one folder of CIPIC subjects') unless operands.size == 1
        usage_error('name the table to write with -o') unless options[:output]
        files = people_in(operands.first)
        destinations.each_value { |path| Output.check_file(path, inputs: files.values) }
        fit = fit_people(files)
        File.write(workspace.path('cues.csv'), table_text(fit[:rows], files.size))
        Output.publish(destinations)
        report(fit, files.size)
      end

      def destinations
        { workspace.path('cues.csv') => options[:output], workspace.path('cues.png') => options[:plot] }.compact
      end

      # The file of each person, by subject number.
      def people_in(folder)
        raise Error, "#{folder}: no such folder" unless File.directory?(folder)

        names = Dir.glob('{,*/}subject_[0-9][0-9][0-9]{.mat,/hrir_final.mat}', base: folder)
        files = names.to_h { |name| [name.b[/.*subject_(\d{3})/, 1], File.join(folder, name)] }.except(*DUMMY_HEADS)
        raise Error, "#{folder} holds no CIPIC subjects other than dummy heads" if files.empty?

        files.sort.to_h
      end

      def fit_people(files)
        subjects = files.map { |number, path| { number:, file: workspace.link(path) } }
        octave.call('fit_cues', { subjects:, plot: options[:plot] ? 'cues.png' : '' })
      end

      def table_text(rows, people)
        lines = rows.map do |frequency_hz, *values|
          [frequency_hz.round, *values.map { |value| format('%.4f', value) }].join(',')
        end
        ["Cue model fitted to #{people} people of the CIPIC HRTF database. #{NOTICE}", COLUMNS.join(','), *lines, '']
          .join("\n")
      end

      def report(fit, people)
        console.result("people: #{people}")
        console.result(format('mean absolute error: ILD %<ild_error_db>.2f dB, ITD %<itd_error_ms>.3f ms', fit))
      end
    end
  end
end
