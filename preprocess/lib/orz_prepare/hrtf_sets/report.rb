# frozen_string_literal: true

require 'erb'
require_relative 'summary'

module OrzPrepare
  module HrtfSets
    # One page that shows what became of a set. Octave draws the picture and finds the figures; all words that
    # come from the user are set here, as text.
    class Report
      TEMPLATE = File.join(__dir__, 'report.html.erb')
      ANALYSIS = 'analysis.json'
      PICTURE = 'report.png'
      PAGE = 'index.html'
      SUMMARY = 'summary.txt'

      def initialize(folder, workspace, console)
        @folder = folder
        @workspace = workspace
        @console = console
      end

      # Where `orz table --analysis` is to write.
      def analysis_path = @workspace.path(ANALYSIS)

      # Returns the finished files with their destinations.
      def draw(source)
        @console.progress('Drawing the report')
        figures = Octave.new(@workspace, @console).call('report_hrtf', { analysis: ANALYSIS, picture: PICTURE })
        @rows = Summary.new(source, figures, @console.warnings).rows
        File.write(@workspace.path(SUMMARY), text)
        File.write(@workspace.path(PAGE), page(Text.utf8(File.basename(source[:input]))))
        [PICTURE, SUMMARY, PAGE].to_h { |name| [@workspace.path(name), File.join(@folder, name)] }
      end

      def conclusion = "Wrote #{Text.utf8(File.join(@folder, PAGE))}\n\n#{text}"

      private

      def text = @rows.map { |label, value| "#{"#{label}:".ljust(16)}#{value}\n" }.join

      def page(title)
        template = ERB.new(File.read(TEMPLATE, encoding: Encoding::UTF_8), trim_mode: '-')
        template.result_with_hash(title:, rows: @rows, picture: PICTURE)
      end
    end
  end
end
