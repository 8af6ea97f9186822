# frozen_string_literal: true

require 'minitest/autorun'
require_relative 'support/drawing'

# The windows that users read: each help and example patch, and the pages of messages within them.
class LayoutTest < Minitest::Test
  # What is left of a laptop's 1,366 by 768 pixels.
  LARGEST = [1000, 660].freeze
  # Pd shows scrollbars for a moment as it opens a window, and keeps them if they cover anything.
  SCROLLBAR = 16

  Canvas::SHIPPED.each do |path|
    patch = Canvas.read(path)
    next unless patch.plays?

    pages = patch.with_subpatches.select { |page| page.equal?(patch) || page.boxes.first&.kind == 'text' }
    define_method("test_#{File.basename(path)}_fits_and_nothing_is_covered") do
      assert_empty(pages.flat_map { |page| flaws(page).map { "#{page.header[6]}: #{_1}" } })
      assert_empty crossings(patch) { true }
    end
  end

  def test_it_sees_each_kind_of_flaw
    records = ['#X obj 10 10 f', '#X text 5 50 Under a cord', '#X obj 10 90 print', '#X msg 30 95 far\ too\ wide',
               '#X connect 0 0 2 0']
    assert_equal ['[far\ too\ wide] needs a scrollbar', '[print] meets [far\ too\ wide]',
                  'the cord from [f] crosses [Under a cord]'], flaws(Canvas.new('#N canvas 0 0 120 200 12', records))
  end

  private

  def flaws(page)
    drawing = Drawing.new(page)
    placed = page.boxes.map { [_1, drawing.areas(_1)] }
    overflows(page, placed) + overlaps(placed) + crossings(page) { _1.kind == 'text' }
  end

  def overflows(page, placed)
    width, height = page.size.zip(LARGEST).map { _1.min - SCROLLBAR }
    placed.select { |_, areas| areas.any? { _1.right > width || _1.bottom > height } }
          .map { |box, _| "#{box} needs a scrollbar" }
  end

  # The title lies on a canvas.
  def overlaps(placed)
    below_title = placed.reject { |box, _| box.name == 'cnv' && box.y < 20 }
    below_title.combination(2).filter_map do |(one, ones), (other, others)|
      "#{one} meets #{other}" if ones.product(others).any? { |first, second| first.meets?(second) }
    end
  end

  # Of the boxes that the block picks.
  def crossings(page, &)
    drawing = Drawing.new(page)
    picked = page.boxes.select(&).map { [_1, drawing.areas(_1)] }
    page.cords.flat_map do |cord|
      points = drawing.points(cord)
      picked.select { |_, areas| areas.product(points).any? { |area, point| area.holds?(point) } }
            .map { |box, _| "the cord from #{page.boxes[cord.from]} crosses #{box}" }
    end
  end
end
