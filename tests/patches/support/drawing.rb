# frozen_string_literal: true

require_relative 'canvas'

# Where Pd draws the boxes and cords of a window, in its font of size 12.
class Drawing
  LETTER_WIDTH = 7
  LINE_HEIGHT = 14
  PORT_WIDTH = 7

  Area = Struct.new(:left, :top, :width, :height) do
    def right = left + width
    def bottom = top + height
    def meets?(other) = left < other.right && other.left < right && top < other.bottom && other.top < bottom
    def holds?(point) = point[0] > left && point[0] < right && point[1] > top && point[1] < bottom
  end

  # For each kind of control, where its label stands among its words.
  LABEL_AT = { 'tgl' => 5, 'bng' => 7, 'hsl' => 9, 'nbx' => 9, 'vradio' => 7, 'hradio' => 7 }.freeze
  # Boxes whose last inlet or outlet may have no cord: how many of each they have.
  PORTS = {
    /\Aorz_out~/ => [8, 2], /\Aorz_hrtf~ -sources 2/ => [2, 3], /\Aorz_hrtf~ -sources 3/ => [3, 3],
    /\Aorz_hrtf~(?! -sources)/ => [4, 3], /\Avmic~ -outputs 2/ => [4, 3], /\Actc~/ => [2, 3], /\Areadsf~ 2/ => [1, 3]
  }.freeze

  def initialize(canvas)
    @canvas = canvas
  end

  # A box and its label, if it has one.
  def areas(box) = [area(box), label_area(box)].compact

  def area(box) = Area.new(box.x, box.y, *(control_size(box) || graph_size(box) || text_size(box)))

  # A point for every pixel or so.
  def points(cord)
    from = port(cord.from, cord.outlet, :outlet)
    to = port(cord.to, cord.inlet, :inlet)
    steps = from.zip(to).map { |start, stop| (stop - start).abs }.max.ceil
    (1...steps).map { |step| from.zip(to).map { |start, stop| start + ((stop - start) * step.fdiv(steps)) } }
  end

  private

  def control_size(box)
    first, second, third, fourth = box.words.drop(1).map(&:to_i)
    { 'tgl' => [first, first], 'bng' => [first, first], 'hsl' => [first, second], 'cnv' => [second, third],
      'nbx' => [(first.to_i * LETTER_WIDTH) + 18, second], 'vradio' => [first, first.to_i * fourth.to_i],
      'hradio' => [first.to_i * fourth.to_i, first] }[box.name]
  end

  def graph_size(box)
    abstraction = Canvas::SHIPPED.find { File.basename(_1, '.pd') == box.name }
    (box.inner || (abstraction && Canvas.read(abstraction)))&.graph_size
  end

  def text_size(box)
    return [(box.words.first.to_i * LETTER_WIDTH) + 2, LINE_HEIGHT + 4] if box.kind.match?(/atom|listbox/)

    lines = wrapped(box)
    columns = box.kind == 'text' ? lines.map(&:size).max : box.columns || [3, *lines.map(&:size)].max
    [(columns * LETTER_WIDTH) + 4, (lines.size * LINE_HEIGHT) + 5]
  end

  def wrapped(box)
    text = box.words.join(' ').gsub(/ ?\\([,;])/, '\1').delete('\\')
    text.split(/(?<=;) /).flat_map { _1.scan(/\S.{0,#{(box.columns || 60) - 1}}(?= |\z)|\S+/) }
  end

  def label_area(box)
    label, right, down = box.words[LABEL_AT[box.name], 3] if LABEL_AT.key?(box.name)
    return if label.nil? || label == 'empty'

    Area.new(box.x + right.to_i, box.y + down.to_i - (LINE_HEIGHT / 2), label.delete('\\').size * LETTER_WIDTH, 13)
  end

  def port(index, number, side)
    box = area(@canvas.boxes[index])
    across = number.zero? ? 0 : (box.width - PORT_WIDTH) * number / (ports(index, side) - 1)
    [box.left + across + (PORT_WIDTH / 2), side == :inlet ? box.top : box.bottom]
  end

  def ports(index, side)
    box = @canvas.boxes[index]
    known = PORTS.find { |pattern, _| pattern.match?(box.words.join(' ')) }&.last
    return known[side == :inlet ? 0 : 1] if known
    return box.words.size if side == :outlet && %w[route sel select].include?(box.name)

    wired_ports(index, side)
  end

  def wired_ports(index, side)
    @canvas.cords.select { _1[side == :inlet ? :to : :from] == index }.map(&side).max + 1
  end
end
