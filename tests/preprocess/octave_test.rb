# frozen_string_literal: true

require_relative 'support/prepare_case'

# Runs the %!test blocks of each octave/test_NAME.m. The other files there are their helpers.
class OctaveTest < PrepareCase
  FOLDER = File.join(__dir__, 'octave')
  RUNNER = <<~OCTAVE
    addpath (genpath (getenv ("ORZ_SOURCE")), getenv ("ORZ_TESTS"));
    [passed, total, ~, ~, ~, skipped] = test (getenv ("ORZ_TEST"), "quiet", stdout);
    printf ("skipped %d\\n", skipped);
    exit (total == 0 || passed < total);
  OCTAVE

  Dir.glob('test_*.m', base: FOLDER).each do |file|
    name = File.basename(file, '.m')
    define_method(name) do
      env = { 'ORZ_SOURCE' => OrzPrepare::Octave::FOLDER, 'ORZ_TESTS' => FOLDER, 'ORZ_TEST' => name,
              'ORZ_BIN' => orz.program, **OrzPrepare::Octave::ENVIRONMENT }
      arguments = [*OrzPrepare::Octave::FLAGS, '--eval', RUNNER]
      finished = OrzPrepare::Subprocess.run('octave-cli', *arguments, env:, chdir: scratch)
      without_dumps = finished.out.gsub(/^shared variables.*?(?=^\*{5}|\z)/m, '')
      assert_predicate finished.status, :success?, without_dumps + finished.err
      skip 'no test data: set ORZ_DATA' unless finished.out.include?("skipped 0\n")
    end
  end
end
