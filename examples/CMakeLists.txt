# A project of its own, built against an installed orz.
cmake_minimum_required(VERSION 3.16)
project(game_loop C)

find_package(orz 0.1 REQUIRED)
add_executable(game_loop game_loop.c)
target_link_libraries(game_loop PRIVATE orz::orz m)
