# frozen_string_literal: true

require 'json'

module OrzPrepare
  # CSV files. The product has one reading rule, in C++, and `orz csv` applies it.
  module CsvTable
    module_function

    # One hash a row, such as `{ line: 2, azimuth: 30.0, file: 'a.wav' }`. Blank optional cells are left out.
    def read(orz, path, columns:, optional: [], numbers: [])
      lists = { '--columns' => columns, '--optional' => optional, '--numbers' => numbers }
      flags = lists.reject { |_, names| names.empty? }.flat_map { |flag, names| [flag, names.join(',')] }
      full_path = File.absolute_path(path)
      JSON.parse(orz.call('csv', full_path, *flags, names: { full_path => path }), symbolize_names: true)
    end

    # The path of the file that a row names, relative to the CSV. Windows' backslashes and macOS's
    # decomposed accents are understood.
    def file_in(row, csv_path)
      name = row.fetch(:file)
      spellings = [name, name.tr('\\', '/')].flat_map { |text| [text, *%i[nfc nfd].map { text.unicode_normalize(_1) }] }
      paths = spellings.map { |text| File.absolute_path(text.delete("\0"), File.dirname(csv_path)) }
      paths.find { |path| File.file?(path) } ||
        raise(Error, "#{csv_path}, line #{row[:line]}: there is no file '#{name}' (paths start at the CSV's folder)")
    end
  end
end
