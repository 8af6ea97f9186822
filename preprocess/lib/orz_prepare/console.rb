# frozen_string_literal: true

module OrzPrepare
  # All that the user reads: results on standard output; progress, warnings and errors on standard error.
  class Console
    attr_reader :warnings
    attr_writer :quiet

    def initialize(out, err)
      @out = out
      @err = err
      @quiet = false
      @warnings = []
    end

    def result(text) = @out.puts(Text.utf8(text))
    def error(text) = @err.puts("orz-prepare: #{Text.utf8(text)}")

    def progress(text)
      @err.puts("#{Text.utf8(text)} ...") unless @quiet
    end

    def warning(text)
      @warnings << Text.utf8(text)
      @err.puts("warning: #{@warnings.last}")
    end
  end
end
