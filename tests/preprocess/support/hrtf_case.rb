# frozen_string_literal: true

require_relative 'prepare_case'
require_relative 'table'
require_relative 'toy_head'

# Base of the tests of `orz-prepare hrtf`.
class HrtfCase < PrepareCase
  KEMAR_SOFA = '/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa'
  EARPLUG_TEXT = '/usr/lib/pd/extra/earplug~/earplug_data.txt'

  def table_from(input, *options)
    @last_run = assert_prepares('hrtf', input, '-o', "l'été.orz", *options)
    Table.read(scratch("l'été.orz"), orz)
  end

  def refuses(pattern, input, *options, env: {})
    assert_refuses(pattern, 'hrtf', input, '-o', 'out.orz', *options, env:)
  end

  # The toy head as home measurements. `sign` is -1 for a list whose azimuths run clockwise.
  def write_toy_csv(sign: 1)
    rows = ToyHead::DIRECTIONS.each_with_index.map do |(azimuth_deg, elevation_deg), index|
      write_file("takes/tête #{index}.wav", ToyHead.wav(ToyHead.ears(azimuth_deg, elevation_deg)))
      "#{sign * azimuth_deg},#{elevation_deg},takes/tête #{index}.wav\n"
    end
    write_file('my head.csv', "azimuth,elevation,file\n#{rows.join}")
  end

  def assert_toy_cues(table, directions = ToyHead::DIRECTIONS, ild_within_db: 0.3)
    directions.each do |direction|
      assert_in_delta ToyHead.itd_us(*direction), table.treble_itd_us(*direction), 6, direction.inspect
      assert_in_delta ToyHead.ild_db(*direction), table.ild_db(*direction), ild_within_db, direction.inspect
    end
  end

  def assert_left_on_the_left(table)
    [1, -1].each do |side|
      assert_includes 400..850, side * table.itd_us(side * 65, 0)
      assert_operator side * table.ild_db(side * 65, 0), :>, 4
    end
  end
end
