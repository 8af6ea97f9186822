# frozen_string_literal: true

require 'minitest/autorun'
require 'stringio'
require_relative '../../../preprocess/lib/orz_prepare'

# Base of the tests of orz-prepare. Each test has a scratch folder with an awkward name.
class PrepareCase < Minitest::Test
  REPOSITORY = File.expand_path('../../..', __dir__)
  PROGRAM = File.join(REPOSITORY, 'preprocess/bin/orz-prepare')
  DATA = File.expand_path(ENV.fetch('ORZ_DATA', '../shared/data'), REPOSITORY)

  def setup
    @scratch_root = Dir.mktmpdir
    FileUtils.mkdir(scratch)
  end

  def teardown = FileUtils.remove_entry(@scratch_root)

  def scratch(*names) = File.join(@scratch_root, %(Zoë's "new" $(head) [1] 100%s), *names)

  def shared_data(name)
    File.join(DATA, name).tap { |path| skip 'no test data: set ORZ_DATA' unless File.exist?(path) }
  end

  def write_file(name, content)
    FileUtils.mkdir_p(File.dirname(scratch(name)))
    scratch(name).tap { |path| File.binwrite(path, content) }
  end

  def quiet_console = OrzPrepare::Console.new(StringIO.new, StringIO.new)
  def orz = OrzPrepare::Orz.new(quiet_console)

  # Runs the real program in the scratch folder. The result has `out`, `err` and `status`.
  def prepare(*arguments, env: {})
    OrzPrepare::Subprocess.run(RbConfig.ruby, PROGRAM, *arguments, env:, chdir: scratch)
  end

  def assert_prepares(*arguments, env: {})
    prepare(*arguments, env:).tap { |finished| assert_predicate finished.status, :success?, finished.err }
  end

  # The program must fail with a message that matches, show no backtrace, and write nothing.
  def assert_refuses(pattern, *arguments, env: {})
    before = Dir.children(scratch).sort
    finished = prepare(*arguments, env:)
    assert_includes [1, 2], finished.status.exitstatus
    assert_match pattern, finished.err
    refute_match(/\.rb:\d+|called from|unexpected|Octave failed/, finished.err)
    assert_equal before, Dir.children(scratch).sort
  end
end
