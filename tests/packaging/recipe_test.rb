# frozen_string_literal: true

require_relative 'package_case'

# What the build refuses. The archive is a folder of the test's own.
class RecipeTest < PackageCase
  PLACE = 't/toy/toy_1.orig.tar.gz'

  def setup
    super
    FileUtils.mkdir_p(path("archive/pool/main/#{File.dirname(PLACE)}"))
    File.write(path("archive/pool/main/#{PLACE}"), 'genuine')
  end

  def test_a_source_is_kept_if_it_is_the_one_that_is_pinned
    FileUtils.mkdir(path('sources'))
    File.write(path('sources/toy_1.orig.tar.gz'), 'half a downl')

    assert_equal 0, fetch('genuine', PLACE).last
    assert_equal(['genuine'], Dir.glob(path('sources/*')).map { File.read(_1) })
  end

  def test_any_other_is_refused_and_not_kept
    output, status = fetch('what was pinned', PLACE)

    assert_equal 1, status
    assert_includes output, 'toy_1.orig.tar.gz is not the file that is pinned'
    assert_empty Dir.children(path('sources'))
  end

  def test_one_that_cannot_be_had_is_told_from_a_failure
    output, status = fetch('genuine', 't/toy/toy_2.orig.tar.gz')

    assert_equal 77, status
    assert_includes output, 'toy_2.orig.tar.gz cannot be had'
  end

  def test_a_shared_fftw_is_refused
    shared = run!('cc', '-print-file-name=libfftw3f.so').chomp
    output, status = Open3.capture2e('cmake', '-S', ROOT, '-B', path('build'), "-Dfftw3f_PATH=#{shared}")

    refute_predicate status, :success?
    assert_match(/shared\s+FFTW.*make\s+linux/m, output)
  end

  def test_an_include_that_points_up_is_refused
    externals = File.join(ROOT, 'externals')
    check = lambda do |header|
      File.write(path('low.cpp'), "#include \"#{header}\"\n")
      Open3.capture2e('cmake', "-DROOT=#{externals}", "-DALLOWED=#{externals}/engine/dsp", "-DFOLDER=#{path('')}",
                      "-DSTAMP=#{path('stamp')}", '-P', File.join(ROOT, 'cmake/check_includes.cmake'))
    end

    assert_predicate check.call('dsp/fft.hpp').last, :success?
    %w[hrtf/table.hpp objects/catalogue.hpp engine/room/room.hpp].each do |header|
      assert_match(/includes\s+#{header}/, check.call(header).first)
    end
  end

  private

  def fetch(content, place)
    output, status = Open3.capture2e({ 'DEBIAN_ARCHIVE' => "file://#{path('archive')}" },
                                     "#{ROOT}/scripts/sources", path('sources'),
                                     stdin_data: "toy trixie #{Digest::SHA256.hexdigest(content)} #{place}\n")
    [output, status.exitstatus]
  end
end
