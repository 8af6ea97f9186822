# frozen_string_literal: true

require 'optparse'

module OrzPrepare
  # Holds one subclass of Command for each file in commands/.
  module Commands; end

  # Base of the subcommands. A subclass gives the constants SUMMARY (one line) and USAGE (what follows its name,
  # then any further help), `define_options(parser)` and `call(operands)`. Parsed options are in `options`,
  # under their long names: `--headphone-filter` is `options[:headphone_filter]`.
  class Command
    def initialize(name, console)
      @name = name
      @console = console
      @options = {}
    end

    def run(arguments)
      operands = parse(arguments)
      return console.result(parser.help) if options[:help]

      console.quiet = options.key?(:quiet)
      Workspace.open do |workspace|
        @workspace = workspace
        call(operands)
      end
    end

    private

    attr_reader :console, :options, :workspace

    def octave = @octave ||= Octave.new(workspace, console)
    def orz = @orz ||= Orz.new(console)

    def usage_error(message)
      raise UsageError, "#{message}; see 'orz-prepare #{@name} --help'"
    end

    # For an option's block: `parser.on('--taps N', Integer) { |taps| within(16..2048, taps, '--taps') }`.
    def within(range, value, option)
      range.cover?(value) ? value : usage_error("#{option} must be from #{range.begin} to #{range.end}, not #{value}")
    end

    # Parsed as bytes, because a file's name need not be valid in the locale's encoding.
    def parse(arguments)
      parsed = {}
      operands = parser.parse(arguments.map(&:b), into: parsed)
      @options = parsed.to_h { |key, value| [key.to_s.tr('-', '_').to_sym, as_utf8(value)] }
      as_utf8(operands)
    rescue OptionParser::ParseError => e
      usage_error(Text.utf8(e.message).lines.first.chomp)
    end

    def as_utf8(value)
      case value
      when Array then value.map { |item| as_utf8(item) }
      when String then value.dup.force_encoding(Encoding::UTF_8)
      else value
      end
    end

    def parser
      @parser ||= OptionParser.new("Usage: orz-prepare #{@name} #{self.class::USAGE.chomp}", 28, '  ') do |parser|
        parser.base.long.clear # OptionParser's own --version and completion switches
        parser.separator("\nOptions:")
        define_options(parser)
        parser.on('-q', '--quiet', 'Show no progress')
        parser.on('-h', '--help', 'Show this help')
      end
    end
  end
end
