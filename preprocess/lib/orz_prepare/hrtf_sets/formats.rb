# frozen_string_literal: true

require_relative 'csv_list'
require_relative 'mit_folder'
require_relative 'single_files'
require_relative 'text_database'

module OrzPrepare
  module HrtfSets
    # Recognises a database by its content, never by its name.
    module Formats
      FILE_FORMATS = [Sofa, Cipic, Channels, TextDatabase, CsvList].freeze
      HEAD_BYTES = 16_384
      # Common mistakes, by their first bytes.
      ADVICE = {
        /\A\z/n => 'it is empty',
        /\A(\x1F[\x8B\x9D]|.{257}ustar)/mn => 'it is an archive; unpack it with tar -xf, and name the folder',
        /\APK\x03\x04/n => 'it is a zip archive or a spreadsheet; unzip it, or save it as CSV',
        /\A\x89?ORZ/n => 'it is a table already; name the database that it was made from',
        /\A(version https:\S+git-lfs|\s*<(!doctype|html))/in => 'it is a web page, not the data; download it again'
      }.freeze
      UNKNOWN = "it is no HRTF database of a known form: SOFA, MIT's KEMAR folders, earplug~'s text, CIPIC's .mat, " \
                "SoundScape Renderer's or HeSuVi's WAV, or a CSV with the header azimuth,elevation,file"

      module_function

      def recognise(path)
        return MitFolder if File.directory?(path)

        head = read_head(path)
        _, advice = ADVICE.find { |pattern, _| head.match?(pattern) }
        raise Error, "#{path}: #{advice}" if advice

        FILE_FORMATS.find { |format| format.match?(head) } || raise(Error, "#{path}: #{UNKNOWN}")
      end

      def read_head(path)
        raise Error, "#{path}: no such file or folder" unless File.file?(path)
        raise Error, "#{path}: it is over the limit of #{LIMITS[:bytes] >> 30} GiB" if File.size(path) > LIMITS[:bytes]

        File.binread(path, HEAD_BYTES) || ''.b
      end
    end
  end
end
