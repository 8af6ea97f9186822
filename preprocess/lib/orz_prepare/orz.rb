# frozen_string_literal: true

module OrzPrepare
  # The `orz` command, which holds all that is written in C++.
  class Orz
    def initialize(console)
      @console = console
    end

    # Returns what the command prints. Its warnings are passed on, or those that the block chooses, and its
    # failure is raised.
    # `names` maps paths in its messages to what the user knows them as.
    def call(*arguments, names: {})
      finished = Subprocess.run(program, *arguments.map(&:to_s))
      lines = rename(finished.err, names).lines(chomp: true)
      warnings, others = lines.partition { |line| line.start_with?('warning: ') }
      warnings.each { |line| @console.warning(line.delete_prefix('warning: ')) if !block_given? || yield(line) }
      raise Error, failure(others, finished.status) unless finished.status.success?

      finished.out
    end

    def program
      @program ||= chosen_program || nearby_program || Subprocess.find_on_path('orz') ||
                   raise(Error, "the orz command was not found. Build it with 'make', or set ORZ_BIN to its path")
    end

    private

    def chosen_program
      path = ENV.fetch('ORZ_BIN', '')
      return if path.empty?
      raise Error, "ORZ_BIN is #{path}, which is not a program" unless Subprocess.executable?(path)

      File.absolute_path(path)
    end

    def nearby_program
      [File.absolute_path('../build/bin/orz', ROOT), File.absolute_path('orz', File.dirname($PROGRAM_NAME))]
        .find { |path| Subprocess.executable?(path) }
    end

    def rename(text, names)
      names.reduce(text) { |renamed, (path, name)| renamed.gsub(Text.utf8(path)) { Text.utf8(name) } }
    end

    def failure(lines, status)
      lines.empty? ? "orz stopped (#{status})" : lines.join("\n").sub(/\A(orz[\w ]*: )?(error: )?/, '')
    end
  end
end
