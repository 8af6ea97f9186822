# frozen_string_literal: true

# Offline preparation of data for orz. Ruby knows the file layouts and drives the steps,
# Octave does the numerics, and the `orz` command writes the tables.
module OrzPrepare
  ROOT = File.expand_path('..', __dir__)

  # A fault that the user can mend. It is shown as one message, without a backtrace.
  class Error < StandardError; end

  # A mistake on the command line.
  class UsageError < Error; end
end

require_relative 'orz_prepare/cli'
require_relative 'orz_prepare/command'
require_relative 'orz_prepare/console'
require_relative 'orz_prepare/csv_table'
require_relative 'orz_prepare/octave'
require_relative 'orz_prepare/orz'
require_relative 'orz_prepare/output'
require_relative 'orz_prepare/sofa_file'
require_relative 'orz_prepare/subprocess'
require_relative 'orz_prepare/text'
require_relative 'orz_prepare/workspace'
