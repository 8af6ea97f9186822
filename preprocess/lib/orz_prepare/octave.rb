# frozen_string_literal: true

require 'json'

module OrzPrepare
  # Calls a function from preprocess/octave/ in a fresh Octave. Arguments and results travel as JSON files,
  # so nothing that a user typed is ever Octave source. octave/run_job.m is the other half.
  class Octave
    FOLDER = File.join(ROOT, 'octave')
    FLAGS = %w[--quiet --norc --no-history --no-window-system].freeze
    # Octave writes temporary files' names into gnuplot commands, so they must be plain. Threads only slow
    # transforms as small as these.
    ENVIRONMENT = { 'TMPDIR' => '.', 'TMP' => '.', 'OMP_NUM_THREADS' => '1', 'OPENBLAS_NUM_THREADS' => '1' }.freeze
    PACKAGES = File.readlines(File.join(ROOT, 'lib/orz_prepare/packages.txt'), chomp: true).grep(/\A\w/).freeze
    INSTALL_ADVICE = "On Debian, install all that is needed with: sudo apt-get install #{PACKAGES.join(' ')}".freeze

    def initialize(workspace, console)
      @workspace = workspace
      @console = console
    end

    # Runs `result = function(job)` in the workspace's folder, and returns the result with symbols for keys.
    # Name a user's file by `workspace.link(path)`, and an output by a plain name for `workspace.path`.
    # A failure's message begins with `about`, if given.
    def call(function, job, about: nil)
      File.write(@workspace.path('job.json'), JSON.generate({ name: function, job: }))
      arguments = [*FLAGS, File.join(FOLDER, 'run_job.m')]
      env = ENVIRONMENT.merge('ORZ_INSTALL_ADVICE' => INSTALL_ADVICE)
      finished = Subprocess.run(program, *arguments, env:, chdir: @workspace.folder) { |line| relay(line) }
      raise Error, [about, failure(finished)].compact.join(': ') unless finished.status.success?

      JSON.parse(Text.utf8(File.binread(@workspace.path('result.json'))), symbolize_names: true)
    end

    private

    def program
      Subprocess.find_on_path('octave-cli') || Subprocess.find_on_path('octave') ||
        raise(Error, "GNU Octave is not installed. #{INSTALL_ADVICE}")
    end

    def relay(line)
      case line
      when /\Aorz-progress: (.*)/ then @console.progress(Regexp.last_match(1))
      when /\Aorz-warning: (.*)/ then @console.warning(Regexp.last_match(1))
      end
    end

    def failure(finished)
      finished.out[/^orz-error: (.*)/, 1] || "Octave stopped (#{finished.status}) #{finished.err.lines.first}".strip
    end
  end
end
