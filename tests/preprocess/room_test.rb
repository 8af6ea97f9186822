# frozen_string_literal: true

require_relative 'support/prepare_case'

# orz-prepare sweep and room, as a user runs them. octave/test_room.m tests the numerics.
class RoomTest < PrepareCase
  RATE_HZ = 8000

  def test_recordings_become_a_room_that_plays
    record_grid
    assert_match(/positions: 4\nchannels: 1/, assert_prepares('room', 'takes', '-o', 'hall', '--loopback', '2').out)
    assert_match(/positions: 4, in a plane/, orz.call('info', scratch('hall/room.csv')))
    assert_equal "\x89PNG".b, File.binread(scratch('hall/maps.png'), 4)
    assert_equal 5, File.readlines(scratch('hall/measures.csv')).size

    heard = response_heard_at('1', '1')
    assert_equal 23, heard.index(heard.max)
    assert_in_delta 0.5, heard.max, 0.03
  end

  def test_faults_in_the_list_are_named_with_their_lines
    write_wav('takes/a.wav', [[0.0]])
    assert_refuses(/holds no CSV/, 'room', 'takes', '-o', 'hall')
    write_file('takes/list.csv', "x,y,file\n0,0,a.wav\n")
    assert_refuses(/with --sweep/, 'room', 'takes', '-o', 'hall')
    { '0.0,0,a.wav' => /line 3: the position repeats that of line 2/, '1,0,b.wav' => /line 3: there is no file 'b.wav'/,
      '1,0,a.wav,0' => /line 3: channel is 0/ }.each do |row, pattern|
      write_file('takes/list.csv', "x,y,file,channel\n0,0,a.wav\n#{row}\n")
      assert_refuses(pattern, 'room', 'takes', '-o', 'hall', '--sweep', 'takes/a.wav')
    end
  end

  def test_faults_in_the_recordings_are_named
    record_grid
    assert_refuses(/0.wav \(line 2\).*--loopback or --source/, 'room', 'takes', '-o', 'hall')
    assert_refuses(/has no channel 3/, 'room', 'takes', '-o', 'hall', '--loopback', '3')
    FileUtils.cp(scratch('takes/positions.csv'), scratch('takes/room.csv'))
    assert_refuses(/it is the input/, 'room', 'takes/room.csv', '-o', 'takes', '--loopback', '2', '--no-maps')
    random = Random.new(1)
    write_wav('takes/1.wav', [Array.new(2 * RATE_HZ) { random.rand - 0.5 }] * 2)
    assert_refuses(/not found in 1.wav \(line 3\)/, 'room', 'takes', '-o', 'hall', '--loopback', '2')
  end

  def test_loudspeakers_stored_at_radius_zero_keep_their_directions
    sofa = Dir.glob('3DTI_BRIR_small*', base: shared_data('brir/sofa')).fetch(0)
    assert_match(/4 loudspeakers/, assert_prepares('room', shared_data("brir/sofa/#{sofa}"), '-o', 'room').err)
  end

  def test_wrong_options_are_refused
    assert_refuses(/half the rate/, 'sweep', '-o', 'a.wav', '--rate', '8000', '--to', '5000')
    assert_refuses(/end in .wav/, 'sweep', '-o', 'a.mp3')
    assert_refuses(/not both/, 'room', '.', '-o', 'hall', '--loopback', '2', '--source', '-1,2')
    assert_refuses(/commas/, 'room', '.', '-o', 'hall', '--source', '1')
    assert_refuses(/only for a SOFA file/, 'room', '.', '-o', 'hall', '--speaker', '1')
  end

  private

  # Each recording starts at another moment. At position k the sound takes 20 + k samples, and has one echo.
  def record_grid
    FileUtils.mkdir(scratch('takes'))
    assert_prepares('sweep', '-o', 'takes/sweep.wav', '--rate', RATE_HZ.to_s, '--length', '1', '--silence', '0.5')
    sweep = read_wav('takes/sweep.wav')
    rows = Array.new(4) do |index|
      played = delayed(sweep, 5000 + (321 * index)) + ([0.0] * 2000)
      write_wav("takes/#{index}.wav", [echoed(delayed(played, 20 + index).first(played.size)), played])
      "#{index / 2},#{index % 2},#{index}.wav\n"
    end
    write_file('takes/positions.csv', "x,y,file\n#{rows.join}")
  end

  def delayed(samples, frames) = ([0.0] * frames) + samples
  def echoed(samples) = samples.zip(delayed(samples, 800)).map { |direct, echo| (0.5 * direct) + (0.1 * echo) }

  def response_heard_at(*position)
    write_wav('click.wav', [[1.0]])
    orz.call('render', scratch('click.wav'), scratch('heard.wav'), '--with', 'vmic~',
             '--room', scratch('hall/room.csv'), '--xyz', *position)
    read_wav('heard.wav')
  end

  def read_wav(name) = File.binread(scratch(name)).partition('data').last.unpack('@4e*')

  def write_wav(name, channels)
    data = channels.transpose.flatten.pack('e*')
    format = [3, channels.size, RATE_HZ, 4 * channels.size * RATE_HZ, 4 * channels.size, 32].pack('vvVVvv')
    write_file(name, ['RIFF', 36 + data.size, 'WAVEfmt ', 16, format, 'data', data.size, data].pack('a4Va8Va*a4Va*'))
  end
end
