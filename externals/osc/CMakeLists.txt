# Shared, because Debian's liblo.a is not position-independent and cannot go into an external.
pkg_check_modules(liblo REQUIRED IMPORTED_TARGET GLOBAL liblo)
orz_add_library(osc SYSTEM LINKS orz_geometry PkgConfig::liblo Threads::Threads)
