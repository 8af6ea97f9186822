# frozen_string_literal: true

require_relative 'support/prepare_case'

# The pieces that all subcommands share.
class FrameworkTest < PrepareCase
  include OrzPrepare

  def test_help_and_unknown_commands
    assert_match(/Usage: orz-prepare COMMAND/, assert_prepares('--help').out)
    assert_refuses(/no command 'nonsense'/, 'nonsense')
    assert_refuses(/name a command/)
  end

  def test_octave_gets_text_as_data
    text = %{'); error("run"); % "é" \\n `id`}
    Workspace.open { |workspace| assert_equal text, Octave.new(workspace, quiet_console).call('deal', text) }
  end

  def test_a_refusal_in_octave_is_one_line
    Workspace.open do |workspace|
      error = assert_raises(Error) { Octave.new(workspace, quiet_console).call('refuse', 'too few ears') }
      assert_equal 'too few ears', error.message
    end
  end

  def test_output_is_all_or_nothing
    old = write_file('old', 'old')
    files = { write_file('new', 'new') => old, scratch('missing') => scratch('second') }
    assert_raises(SystemCallError) { Output.publish(files) }
    assert_equal 'old', File.read(old)
    assert_equal %w[new old], Dir.children(scratch).sort
  end

  def test_output_never_replaces_the_input
    input = write_file('head.sofa', 'x')
    assert_match(/is the input/, assert_raises(Error) { Output.check_file(input, inputs: [input]) }.message)
  end

  def test_text_in_any_common_encoding
    saved = %w[UTF-8 UTF-16LE UTF-16BE].flat_map { |name| ["Köln\r\n1\r", "\uFEFFKöln\n1\n"].map { _1.encode(name) } }
    [*saved, "Köln\n1\n".encode('Windows-1252')].each { |bytes| assert_equal "Köln\n1\n", Text.decode(bytes.b) }
  end
end
