# frozen_string_literal: true

require 'fileutils'
require 'securerandom'

module OrzPrepare
  # Puts finished files where the user wants them, whole or not at all.
  module Output
    module_function

    # Refuses, before any slow work, a file that could not be written or that would replace one of `inputs`.
    def check_file(path, inputs: [])
      folder = File.dirname(path)
      raise Error, "cannot write '#{path}': it must name a file" if path.empty? || path.end_with?('/')
      raise Error, "cannot write #{path}: it is not an ordinary file" if File.exist?(path) && !File.file?(path)
      raise Error, "cannot write #{path}: it is the input" if inputs.any? { |input| File.identical?(input, path) }
      raise Error, "cannot write #{path}: there is no folder #{folder}" unless File.directory?(folder)

      check_folder(folder)
    end

    # The same for a folder, which need not exist yet.
    def check_folder(path)
      existing = File.absolute_path(path)
      existing = File.dirname(existing) until File.exist?(existing)
      raise Error, "cannot write in #{path}: #{existing} is not a folder" unless File.directory?(existing)
      raise Error, "cannot write in #{path}: permission denied" unless File.writable?(existing)
    end

    # `files` maps each finished file to its destination. All are copied beside their destinations
    # before the first is renamed, so a full disk leaves the old files as they were.
    def publish(files)
      staged = {}
      files.each do |source, destination|
        raise Error, "cannot write #{destination}: it is a folder" if File.directory?(destination)

        FileUtils.mkdir_p(File.dirname(destination))
        partial = File.join(File.dirname(destination), ".orz-prepare-#{SecureRandom.hex(6)}")
        staged[partial] = destination
        copy_to_disk(source, partial)
      end
      staged.each { |partial, destination| File.rename(partial, destination) }
    ensure
      FileUtils.rm_f(staged.keys)
    end

    def copy_to_disk(source, destination)
      File.open(destination, 'wbx') do |file|
        IO.copy_stream(source, file)
        file.fsync
      end
    end
  end
end
