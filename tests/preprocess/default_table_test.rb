# frozen_string_literal: true

require_relative 'support/hrtf_case'

# The committed table is what the pipeline makes today. octave/test_default_table.m measures its sound.
class DefaultTableTest < HrtfCase
  COMMITTED = File.join(REPOSITORY, 'hrtf_db/kemar.orz')

  def test_it_is_reproducible
    fresh = table_from(KEMAR_SOFA, '--taps', '128')
    committed = Table.read(COMMITTED, orz)
    assert_operator fresh.largest_difference(committed), :<, 1e-3, "run 'make hrtf_db'"
    assert_in_delta fresh.itd_us(90, 0), committed.itd_us(90, 0), 0.1
  end

  def test_it_carries_its_credit
    assert_match(/Gardner and Keith Martin.*MIT Media Lab/, orz.call('info', COMMITTED))
  end
end
