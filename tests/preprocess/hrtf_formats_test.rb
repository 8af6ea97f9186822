# frozen_string_literal: true

require_relative 'support/hrtf_case'

# Each form of database gives the right table.
class HrtfFormatsTest < HrtfCase
  def test_csv_as_a_spreadsheet_saves_it
    rows = File.readlines(write_toy_csv, chomp: true, encoding: 'UTF-8').drop(1)
    body = rows.map { |row| "#{row.tr(',/', ';\\')};1,5\r\n" }.join
    write_file('excel.txt', "\uFEFFAzimuth (deg);Elevation;File;Distance\r\n#{body}".encode('UTF-16LE'))
    assert_toy_cues table_from('excel.txt')
  end

  def test_soundscape_renderer_under_a_name_that_is_not_utf8
    ring = [0, 90, 180, 270].map { |azimuth_deg| [azimuth_deg, 0] }
    path = File.join(scratch.b, "t\xEAte.sofa".b)
    File.binwrite(path, ToyHead.wav(ring.flat_map { ToyHead.ears(*_1) }))
    assert_toy_cues table_from(path), ring
  end

  def test_hesuvi_in_both_forms_is_named_and_not_taken_for_a_ring
    left = [*[30, 90, 135].flat_map { ToyHead.ears(_1, 0) }, ToyHead.ears(0, 0).first]
    [left, left * 2].each do |channels|
      table = table_from(write_file('room.wav', ToyHead.wav(channels)))
      assert_toy_cues table, [[0, 0], [30, 0], [-30, 0], [90, 0], [-90, 0]]
      assert_match(/warning.*HeSuVi/, @last_run.err)
    end
  end

  def test_cipic
    table = table_from(shared_data('cipic/horizontal/subject_003.mat'))
    assert_equal 50, table.measured.size
    assert_left_on_the_left table
  end

  def test_spectra_give_what_their_impulse_responses_give
    spectra, responses = %w[HRTF HRIR].map { table_from(shared_data("sofa/#{_1}_FourPointHorPlane_r100cm.sofa")) }
    [0, 90, 180, 270].each do |azimuth_deg|
      assert_in_delta responses.itd_us(azimuth_deg, 0), spectra.itd_us(azimuth_deg, 0), 6
      assert_in_delta responses.ild_db(azimuth_deg, 0), spectra.ild_db(azimuth_deg, 0), 0.3
    end
  end

  def test_mit_compact_is_one_table_as_wav_dat_and_text
    wav, dat, text = [unpack('compact_wav'), unpack('compact_dat'), EARPLUG_TEXT].map { table_from(_1, '--taps', '64') }
    assert_equal 710, wav.measured.size
    assert_left_on_the_left wav
    assert_in_delta 360.0 / 56, wav.directions[wav.index_of(6, -40)][:azimuth_deg], 1e-3
    assert_equal 0, wav.largest_difference(dat)
    assert_operator wav.largest_difference(text), :<, 1e-3
  end

  def test_mit_full_with_one_pinna
    [0, 90, 180, 270].product(%w[L R]).each do |clockwise_deg, ear|
      response = ear == 'L' ? ToyHead.ears(-clockwise_deg, 0).first : [1.0]
      samples = Array.new(512) { |frame| (32_767 * response.fetch(frame, 0)).round }
      write_file(format('full/elev0/%<ear>s0e%<clockwise_deg>03da.dat', ear:, clockwise_deg:), samples.pack('s>*'))
    end
    table = table_from('full', '--pinna', 'normal', '--raw')
    assert_in_delta 1e6 * 32 / 44_100, table.itd_us(90, 0), 6
    assert_in_delta(-8, table.ild_db(-90, 0), 0.1)
    assert_match(/only 4 of MIT's 710/, @last_run.err)
  end

  private

  def unpack(name)
    system('tar', '-xzf', shared_data("kemar/#{name}.tar.gz"), chdir: scratch, exception: true)
    name
  end
end
