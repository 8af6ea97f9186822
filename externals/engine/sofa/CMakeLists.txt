orz_add_library(sofa LINKS orz_geometry lib::hdf5 lib::zlib)
