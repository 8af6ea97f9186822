# frozen_string_literal: true

require_relative 'support/prepare_case'

# orz-prepare cues, and the table that it made.
class CuesTest < PrepareCase
  def rows_of(path) = File.readlines(path).drop(2).map { |line| line.split(',').map(&:to_f) }

  def test_the_committed_table_is_the_fit_to_the_people
    finished = assert_prepares('cues', shared_data('cipic'), '-o', 'cues.csv', '--plot', 'cues.png')
    assert_match(/people: 35\nmean absolute error: ILD 4\.6\d dB, ITD 0\.04\d ms/, finished.out)
    assert_equal "\x89PNG".b, File.binread(scratch('cues.png'), 4)
    committed = rows_of(File.join(REPOSITORY, 'hrtf_db/cues.csv'))
    committed.flatten.zip(rows_of(scratch('cues.csv')).flatten) { |old, new| assert_in_delta old, new, 0.001 }
  end

  # A whole subject whose ears differ by 6 dB and 600 us, each times the sine of the azimuth.
  def write_model_subject(path)
    FileUtils.mkdir_p(File.dirname(path))
    script = <<~OCTAVE
      s = -sind ([-80, -65, -55, -45:5:45, 55, 65, 80]');
      t = (0:199) - 60;
      pulse = @(t) sinc (t) .* exp (-(t / 16) .^ 2);
      ear = @(s) repmat (reshape (10 .^ (6 * s / 40) .* pulse (t + 300e-6 * 44100 * s), 25, 1, 200), 1, 50);
      hrir_l = ear (s); hrir_r = ear (-s);
      save -v6 hrir_final.mat hrir_l hrir_r
    OCTAVE
    OrzPrepare::Subprocess.run('octave-cli', '--norc', '--no-history', '--eval', script, chdir: File.dirname(path))
  end

  def test_recovers_a_known_model
    write_model_subject(scratch('db/subject_001/hrir_final.mat'))
    assert_prepares('cues', 'db', '-o', 'cues.csv')
    rows_of(scratch('cues.csv')).first(36).each do |_frequency, alpha, beta|
      assert_in_delta 6, alpha, 0.02
      assert_in_delta 6e-4, beta * 0.0875 / 343, 1e-6
    end
  end

  def test_refuses_what_it_cannot_fit
    write_file('dummy/subject_021.mat', 'x')
    write_file('broken/subject_003.mat', 'not a MATLAB file')
    assert_refuses(/no such folder/, 'cues', 'missing', '-o', 'cues.csv')
    assert_refuses(/other than dummy heads/, 'cues', 'dummy', '-o', 'cues.csv')
    assert_refuses(/subject 003 is not a MATLAB file/, 'cues', 'broken', '-o', 'cues.csv')
    assert_refuses(/-o/, 'cues', 'broken')
  end
end
