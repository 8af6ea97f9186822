# frozen_string_literal: true

require 'open3'

module OrzPrepare
  # Runs other programs, never through a shell.
  module Subprocess
    Result = Struct.new(:out, :err, :status)

    module_function

    # Yields each line of standard output as it comes. The child does not outlive an interruption.
    def run(program, *arguments, env: {}, **spawn_options, &on_line)
      Open3.popen3(env, [program, program], *arguments, **spawn_options) do |input, out, err, child|
        input.close
        errors = Thread.new { err.binmode.read }.tap { |thread| thread.report_on_exception = false }
        lines = out.binmode.each_line.map { |line| Text.utf8(line).tap { |text| on_line&.call(text.chomp) } }
        Result.new(lines.join, Text.utf8(errors.value), child.value)
      ensure
        stop(child)
      end
    end

    def stop(child)
      Process.kill('KILL', child.pid) if child.alive?
    rescue Errno::ESRCH
      nil
    end

    def executable?(path) = File.file?(path) && File.executable?(path)

    def find_on_path(name)
      folders = ENV.fetch('PATH', '').split(File::PATH_SEPARATOR)
      folders.map { |folder| File.absolute_path(name, folder) }.find { |path| executable?(path) }
    end
  end
end
