# frozen_string_literal: true

module OrzPrepare
  # Text whose encoding nobody declared.
  module Text
    BYTE_ORDER_MARKS = {
      "\xFF\xFE\0\0".b => 'UTF-32LE', "\0\0\xFE\xFF".b => 'UTF-32BE',
      "\xEF\xBB\xBF".b => 'UTF-8', "\xFF\xFE".b => 'UTF-16LE', "\xFE\xFF".b => 'UTF-16BE'
    }.freeze

    module_function

    # Valid UTF-8 for any bytes: what is not UTF-8 already is read as Windows-1252.
    def utf8(bytes)
      bytes.dup.force_encoding(Encoding::UTF_8).scrub { |stray| convert(stray, 'Windows-1252') }
    end

    # A text file's bytes as UTF-8, with "\n" for every kind of line end.
    def decode(bytes)
      mark, encoding = BYTE_ORDER_MARKS.find { |candidate, _| bytes.b.start_with?(candidate) }
      body = bytes.b.delete_prefix(mark.to_s)
      encoding ||= unmarked_utf16(body)
      (encoding ? convert(body, encoding) : utf8(body)).gsub(/\r+\n?/, "\n")
    end

    def unmarked_utf16(bytes)
      return 'UTF-16LE' if bytes.match?(/\A(?:[^\0]\0){4}/n)

      'UTF-16BE' if bytes.match?(/\A(?:\0[^\0]){4}/n)
    end

    def convert(bytes, encoding)
      bytes.encode(Encoding::UTF_8, encoding, invalid: :replace, undef: :replace)
    end
  end
end
