# frozen_string_literal: true

require_relative 'support/hrtf_case'

# Bad input gets one message that names the cause, and nothing is written.
class HrtfRefusalsTest < HrtfCase
  def test_arguments
    assert_refuses(/-o OUT.orz/, 'hrtf', KEMAR_SOFA)
    assert_refuses(/there is no folder nowhere/, 'hrtf', KEMAR_SOFA, '-o', 'nowhere/a.orz')
    refuses(/--taps must be from 16 to 2048/, KEMAR_SOFA, '--taps', '4096')
    refuses(/invalid option: --loud/, KEMAR_SOFA, '--loud')
  end

  def test_missing_programs
    refuses(/apt-get install .*octave .*fonts-freefont-otf/, KEMAR_SOFA,
            env: { 'PATH' => scratch, 'ORZ_BIN' => orz.program })
    refuses(/ORZ_BIN/, KEMAR_SOFA, env: { 'ORZ_BIN' => scratch('absent') })
  end

  def test_foreign_files
    refuses(/no such file/, 'absent.sofa')
    refuses(/not of MIT's KEMAR files/, '.')
    refuses(/it is empty/, write_file('a', ''))
    refuses(/no HRTF database of a known form/, write_file('a', Random.new(1).bytes(1000)))
    refuses(/unpack it/, write_file('a', "\x1F\x8B\x08"))
    refuses(/cut short/, write_file('a', File.binread(KEMAR_SOFA, 500_000)))
    refuses(/it has 2 channel/, write_file('a', ToyHead.wav(ToyHead.ears(0, 0))))
  end

  def test_limits
    File.truncate(write_file('huge', 'RIFF'), (2**30) + 1)
    refuses(/limit of 1 GiB/, 'huge')
    refuses(/16385 samples long; the limit is 16384\. orz_hrtf~ plays a room whole/,
            write_file('a', ToyHead.wav([[0.5] * 16_385] * 4)))
    refuses(/100001 directions; the limit is 100000/, write_file('a', "azimuth,elevation,file\n#{"0,0,a\n" * 100_001}"))
  end

  def test_bad_takes_leave_the_old_table
    csv = write_toy_csv
    write_file('out.orz', 'old')
    ears = ToyHead.ears(30, 0)
    { /line 3\) has 1 channel/ => ToyHead.wav(ears.take(1)), /one rate/ => ToyHead.wav(ears, rate_hz: 44_100),
      /tête 1.wav.*NaN/ => ToyHead.wav([[0.0, Float::NAN]] * 2) }.each do |message, take|
      write_file('takes/tête 1.wav', take)
      refuses(message, csv)
    end
    assert_equal 'old', File.read(scratch('out.orz'))
  end

  def test_bad_rows
    refuses(/line 2: there is no file 'a.wav'/, write_file('a', "azimuth,elevation,file\n0,0,a.wav\n"))
    refuses(/elevation/, write_file('a', "azimuth,file\n0,a.wav\n"))
  end

  def test_damaged_text_database
    text = File.binread(EARPLUG_TEXT, 4000)
    refuses(/line 4: H-40e006a has \d+ numbers; it must have 256/, write_file('a', text))
    refuses(/line 2: 'nan' is not a number/, write_file('a', text.sub('0.065247', 'nan')))
  end
end
