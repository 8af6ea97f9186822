# frozen_string_literal: true

require 'tmpdir'

module OrzPrepare
  # A private folder for the files that pass between the steps. It is removed however the command ends.
  class Workspace
    def self.open
      Dir.mktmpdir('orz-prepare-') { |folder| yield new(File.realpath(folder)) }
    end

    attr_reader :folder, :linked_files

    def initialize(folder)
      @folder = folder
      @linked_files = []
    end

    def path(name) = File.join(folder, name)

    # A plain name for a user's file, for Octave, which runs in this folder. Octave and netCDF would
    # read meaning into some names ("~", "[", "#mode=") and JSON cannot carry others.
    def link(file)
      raise Error, "#{file}: no such file" unless File.file?(file)
      raise Error, "#{file}: permission denied" unless File.readable?(file)

      name = "input-#{@linked_files.push(file).size}#{File.extname(file.b)[/\A\.[a-z0-9]+\z/i]}"
      File.symlink(File.realpath(file), path(name))
      name
    end
  end
end
