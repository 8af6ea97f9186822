# frozen_string_literal: true

module OrzPrepare
  # Picks the subcommand and turns every failure into a message and an exit status.
  # A subcommand NAME is the class Commands::Name in commands/NAME.rb; nothing else lists them.
  class Cli
    COMMAND_FOLDER = File.join(__dir__, 'commands')

    def initialize(out: $stdout, err: $stderr)
      @out = out
      @console = Console.new(out, err)
    end

    def run(arguments)
      dispatch(*arguments)
      0
    rescue UsageError => e
      fail_with(e.message, 2)
    rescue Error, SystemCallError => e
      fail_with(Text.utf8(e.message).sub(/ @ \w+ - /, ': '), 1)
    rescue Interrupt
      fail_with('interrupted', 130)
    rescue StandardError, NoMemoryError => e
      raise if ENV.key?('ORZ_DEBUG')

      fail_with("unexpected #{e.class}: #{Text.utf8(e.message)} (ORZ_DEBUG=1 shows where)", 1)
    end

    private

    def dispatch(name = nil, *arguments)
      raise UsageError, "name a command\n\n#{help}" if name.nil?
      return dispatch(arguments.first, '--help') if name == 'help' && arguments.any?
      return @out.puts(help) if %w[-h --help help].include?(name)
      raise UsageError, "there is no command '#{name}'\n\n#{help}" unless names.include?(name)

      command_class(name).new(name, @console).run(arguments)
    end

    def names
      Dir.glob('*.rb', base: COMMAND_FOLDER).map { |file| File.basename(file, '.rb') }.sort
    end

    def command_class(name)
      require File.join(COMMAND_FOLDER, name)
      Commands.const_get(name.split('_').map(&:capitalize).join, false)
    end

    def help
      rows = names.map { |name| "  #{name.ljust(8)}#{command_class(name)::SUMMARY}" }
      ['Usage: orz-prepare COMMAND [options]', '', 'Commands:', *rows, '',
       "'orz-prepare COMMAND --help' lists a command's options."].join("\n")
    end

    def fail_with(message, status)
      @console.error(message)
      status
    end
  end
end
