# frozen_string_literal: true

require_relative 'support/hrtf_case'

# The options, the report, and running from an installation.
class HrtfOptionsTest < HrtfCase
  def test_length_and_rate
    table = table_from(write_toy_csv, '--taps', '96', '--rate', '44100')
    assert_equal [96, 44_100], [table.taps, table.rate_hz]
    # In so few taps, the change to the bass ripples into the treble.
    assert_toy_cues table, ild_within_db: 0.4
  end

  def test_a_mirrored_set_is_changed_only_on_request
    csv = write_toy_csv(sign: -1)
    assert_operator table_from(csv).itd_us(90, 0), :<, -600
    assert_match(/^warning: .*mirror/, @last_run.err)
    %w[--mirror --swap-ears].each do |option|
      assert_toy_cues table_from(csv, option, '--quiet')
      assert_empty @last_run.err
    end
  end

  def test_headphones_given_as_left_and_right
    write_file('left.wav', ToyHead.wav([[0.5, 0.0, 0.0]]))
    write_file('right.wav', ToyHead.wav([[0.25, 0.0, 0.0]], rate_hz: 44_100))
    table = table_from(write_toy_csv, '--headphones', 'left.wav', '--headphones', 'right.wav')
    assert_in_delta(-6.02, table.ild_db(0, 0), 0.1)
  end

  def test_the_report_names_a_bad_measurement_and_keeps_text_as_text
    channels = (0...36).flat_map { |step| ToyHead.ears(10 * step, 0) }
    channels[6] = channels[6].zip(channels[6].rotate(-6)).map(&:sum)
    write_file('<b>.wav', ToyHead.wav(channels))
    assert_prepares('hrtf', '<b>.wav', '-o', 'a.orz', '--report', 'new/`report`', '--credit', '<script>Zoë',
                    env: { 'TMPDIR' => scratch })

    assert_match(/^Standing out: +azimuth 30, elevation 0 \([\d.]+ dB\)$/, report_file('summary.txt'))
    assert_includes report_file('index.html'), '&lt;script&gt;Zoë'
    refute_match(/<script|<b>/, report_file('index.html'))
    assert_equal [1400, 1300], report_file('report.png').unpack('@16NN')
  end

  def test_installed_beside_orz
    FileUtils.mkdir_p([scratch('bin'), scratch('share/orz')])
    FileUtils.cp_r(OrzPrepare::ROOT, scratch('share/orz/preprocess'))
    File.symlink('../share/orz/preprocess/bin/orz-prepare', scratch('bin/orz-prepare'))
    File.symlink(orz.program, scratch('bin/orz'))
    finished = OrzPrepare::Subprocess.run(scratch('bin/orz-prepare'), 'hrtf', write_toy_csv, '-o', scratch('é.orz'),
                                          env: { 'ORZ_BIN' => nil, 'LC_ALL' => 'C' })
    assert_predicate finished.status, :success?, finished.err
    assert_toy_cues Table.read(scratch('é.orz'), orz)
  end

  private

  def report_file(name) = File.read(scratch('new/`report`', name), encoding: 'UTF-8')
end
