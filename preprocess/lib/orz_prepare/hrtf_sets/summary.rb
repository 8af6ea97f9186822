# frozen_string_literal: true

module OrzPrepare
  module HrtfSets
    # The report's words, from what prepare_hrtf.m found in the source and report_hrtf.m in the table.
    class Summary
      def initialize(source, figures, warnings)
        @source = source
        @figures = figures
        @warnings = warnings
      end

      # Pairs of label and text.
      def rows
        all = { 'Source' => source, 'Credit' => @source[:credit], 'Processing' => processing, 'Table' => table,
                'Mean response' => mean_response, 'Horizon' => horizon, 'Leave-one-out' => leave_one_out,
                'Standing out' => outliers }
        all.reject { |_, text| text.to_s.empty? }.to_a + @warnings.map { |text| ['Warning', text] }
      end

      private

      def source
        format('%<name>s (%<format>s): %<directions>d directions, %<taps>d taps at %<rate_hz>g Hz',
               name: Text.utf8(File.basename(@source[:input])), **@source)
      end

      def processing
        options = @source[:options]
        extras = { mirror: 'mirrored', swap_ears: 'ears swapped', headphones: 'headphones undone',
                   headphone_filter: 'headphone filter applied', pinna: "#{options[:pinna]} pinna" }
        [equalisation(options), *extras.slice(*options.keys).values].join(', ')
      end

      def equalisation(options)
        return 'not equalised' if options[:raw]

        "#{options[:keep_colour] ? 'colour kept' : 'diffuse-field equalised'}, bass extended, windowed"
      end

      def table
        format('%<measured>d measured and %<filled>d filled-in directions, %<triangles>d triangles, ' \
               '%<taps>d taps at %<rate_hz>g Hz', @figures)
      end

      def mean_response
        format('%<lowest_db>+.1f to %<highest_db>+.1f dB in third octaves from 50 to %<top_hz>.0f Hz', @figures)
      end

      def horizon = format('ITD up to %<itd_us>.0f µs, ILD up to %<ild_db>.1f dB', @figures)

      def leave_one_out
        format('median %<median_error_db>.2f dB, worst %<worst_error_db>.2f dB', @figures) if @figures[:worst_error_db]
      end

      def outliers
        places = @figures[:outliers].map do |outlier|
          format('azimuth %<azimuth_deg>.4g, elevation %<elevation_deg>.4g (%<error_db>.1f dB)', outlier)
        end
        places.empty? ? 'no direction' : places.join('; ')
      end
    end
  end
end
