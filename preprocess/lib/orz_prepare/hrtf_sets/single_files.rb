# frozen_string_literal: true

require_relative 'format'
require_relative 'mit_layout'

module OrzPrepare
  module HrtfSets
    # SOFA is netCDF: nearly always version 4, which is HDF5.
    class Sofa < Format
      NAME = 'SOFA'

      def self.match?(head) = head.match?(/\A(\x89HDF\r\n|CDF[\x01\x02\x05])/n)

      def source
        { reader: 'read_sofa', credits: { MIT: MitLayout::CREDIT, CIPIC: Cipic::CREDIT },
          **SofaFile.for_octave(path, context.workspace, context.orz) }
      end
    end

    # One subject of the CIPIC database.
    class Cipic < Format
      NAME = 'CIPIC'
      CREDIT = 'The CIPIC HRTF Database: Algazi, Duda, Thompson and Avendano. ' \
               'Copyright (c) 2001 The Regents of the University of California. All Rights Reserved.'

      def self.match?(head) = head.match?(/\A(MATLAB \d|Octave-1-|# Created by Octave)/n)
      def source = { reader: 'read_cipic', path: link, credit: CREDIT }
    end

    # Directions on the horizon as the channels of one sound file: SoundScape Renderer's or HeSuVi's.
    class Channels < Format
      NAME = 'multichannel sound file'

      def self.match?(head) = head.match?(/\A((RIF[FX]|RF64)....WAVE|FORM....AIF[FC]|riff\.\x91|caff\0|fLaC)/mn)
      def source = { reader: 'read_channels', path: link, order: context.order }
    end
  end
end
