# frozen_string_literal: true

require 'json'

module OrzPrepare
  # A SOFA file as octave/hrtf/formats/open_sofa.m takes it. Octave cannot read every kind of text, so `orz sofa` does.
  module SofaFile
    HDF5_MAGIC = "\x89HDF".b.freeze

    module_function

    def hdf5?(path) = File.file?(path) && File.binread(path, HDF5_MAGIC.size) == HDF5_MAGIC

    def for_octave(path, workspace, orz)
      link = workspace.link(path)
      full_path = workspace.path(link)
      attributes = hdf5?(path) ? JSON.parse(orz.call('sofa', full_path, names: { full_path => path })) : []
      { path: link, attributes: }
    end
  end
end
