# frozen_string_literal: true

require 'json'
require 'minitest/autorun'
require 'open3'
require 'rexml/document'
require 'tmpdir'

# The Max package's help patchers and reference pages, beside Pd's reference.
class PackageTest < Minitest::Test
  ORZ = ENV.fetch('ORZ_BIN')
  FOLDER = Dir.mktmpdir('orz max é')
  Minitest.after_run { FileUtils.rm_rf(FOLDER) }
  system(ENV.fetch('ORZ_WRITER'), FOLDER, exception: true)
  OBJECTS = Open3.capture2(ORZ, 'reference').first.lines.map { _1.split("\t").first }

  def test_the_package_names_itself
    info = JSON.parse(File.read(File.join(FOLDER, 'package-info.json')))

    assert_equal 'orz', info['name']
    assert_includes Open3.capture2(ORZ, '--version').first, info['version']
    assert_includes OBJECTS, 'orz_hrtf~'
  end

  def test_the_reference_has_every_flag_and_message_that_pd_has
    OBJECTS.each do |object|
      page = REXML::Document.new(File.read(File.join(FOLDER, 'docs', "#{object}.maxref.xml")))
      names = page.get_elements('//method | //attribute').map { _1['name'] }

      assert_equal object, page.root['name']
      assert_equal (declared(object, 'Arguments', '-') | messages(object)).sort, names.sort
    end
  end

  def test_every_message_has_a_control_that_reaches_the_object
    OBJECTS.each do |object|
      boxes, cords = patcher(object)
      target = boxes.values.find { _1['text'] == object }
      senders = cords.select { _1['destination'] == [target['id'], 0] }.map { boxes[_1['source'].first] }

      assert_empty messages(object) - senders.map { selector_of(_1) }, object
    end
  end

  def test_cords_join_ports_that_exist
    OBJECTS.each do |object|
      boxes, cords = patcher(object)
      cords.each do |cord|
        { 'source' => 'numoutlets', 'destination' => 'numinlets' }.each do |side, ports|
          assert_operator cord[side].last, :<, boxes.fetch(cord[side].first)[ports], object
        end
      end
    end
  end

  def test_no_boxes_overlap
    OBJECTS.each do |object|
      pairs = patcher(object).first.values.combination(2)

      assert_empty pairs.select { |pair| overlap?(*pair.map { _1['patching_rect'] }) }, object
    end
  end

  private

  def declared(object, heading, mark = '')
    sections = Open3.capture2(ORZ, 'reference', object).first.split(/^## /)
    sections.select { _1.start_with?(heading) }.join.scan(/^\| `#{mark}([a-z_]+)/).flatten
  end

  def messages(object)
    declared(object, 'Messages') + declared(object, 'Source messages')
  end

  def patcher(object)
    patcher = JSON.parse(File.read(File.join(FOLDER, 'help', "#{object}.maxhelp")))['patcher']
    [patcher['boxes'].to_h { [_1['box']['id'], _1['box']] }, patcher['lines'].map { _1['patchline'] }]
  end

  def selector_of(box)
    box['attr'] || box['text'].split[box['maxclass'] == 'message' ? 0 : 1]
  end

  def overlap?(first, second)
    [0, 1].all? do |axis|
      first[axis] < second[axis] + second[axis + 2] && second[axis] < first[axis] + first[axis + 2]
    end
  end
end
