# frozen_string_literal: true

# A window of a Pd patch, as its file has it.
class Canvas
  ROOT = File.expand_path('../../..', __dir__)
  SHIPPED = Dir.glob("#{ROOT}/{help,patches}/*.pd").freeze
  KINDS = %w[obj msg text floatatom listbox symbolatom].freeze

  # `words` follow the place. `columns` is the width that the file gives, and `inner` a subpatch.
  Box = Struct.new(:kind, :x, :y, :words, :columns, :inner) do
    def name = kind == 'obj' ? words.first : kind
    def to_s = "[#{words.first(6).join(' ')}]"

    def text
      record = "#X #{kind} #{x} #{y} #{words.join(' ')}#{", f #{columns}" if columns};\n"
      inner ? inner.text + record : record
    end
  end
  Cord = Struct.new(:from, :outlet, :to, :inlet)

  attr_reader :header, :boxes, :cords, :others

  def self.read(path)
    records = File.read(path, encoding: 'UTF-8').split(/(?<!\\);\n/)
    new(records.shift, records)
  end

  # Takes its own records from the front of the list.
  def initialize(header, records)
    @header = header.split
    @boxes = []
    @cords = []
    @others = []
    take(records.shift, records) until records.empty? || records.first.start_with?('#X restore')
  end

  def size = header[4, 2].map(&:to_i)
  def plays? = boxes.any? { _1.name == 'orz_out~' }
  def with_subpatches = [self, *boxes.filter_map(&:inner).flat_map(&:with_subpatches)]

  # The width and height that it shows in its parent, if it does.
  def graph_size
    coords = others.find { _1.start_with?('#X coords') }&.split
    coords[6, 2].map(&:to_i) if coords && coords[8] != '0'
  end

  # Adds an object with a cord to or from `box`.
  def attach(text, to: nil, from: nil, outlet: 0)
    boxes << Box.new('obj', 0, 0, text.split)
    added = boxes.size - 1
    cords << (to ? Cord.new(added, 0, index(to), 0) : Cord.new(index(from), outlet, added, 0))
  end

  def index(box) = boxes.index { _1.equal?(box) }

  def text
    ["#{header.join(' ')};\n", *boxes.map(&:text), *cords.map { "#X connect #{_1.to_a.join(' ')};\n" },
     *others.map { "#{_1};\n" }].join
  end

  private

  def take(record, records)
    words = record.split
    return boxes << subpatch(record, records) if words[1] == 'canvas'

    case words[1]
    when *KINDS then boxes << box(record)
    when 'connect' then cords << Cord.new(*words.drop(2).map(&:to_i))
    when 'f' then boxes.last.columns = words[2].to_i
    else others << record
    end
  end

  def subpatch(header, records)
    inner = Canvas.new(header, records)
    box(records.shift).tap { _1.inner = inner }
  end

  def box(record)
    text, columns = record.split(/(?<!\\), f /)
    _, kind, x, y, *words = text.scan(/(?:\\.|\S)+/)
    Box.new(kind, x.to_i, y.to_i, words, columns&.to_i)
  end
end
