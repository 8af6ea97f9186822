orz_add_library(support LINKS Threads::Threads PkgConfig::sndfile ${CMAKE_DL_LIBS})
