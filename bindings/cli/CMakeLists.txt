# The pixwarp command, a client of the public C API and nothing else.
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp)
if(NOT CLI11_INCLUDE_DIR)
  message(WARNING "CLI11 was not found, so the pixwarp command won't be built.")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(pixwarp_command ${sources})
pixwarp_unite_folders(pixwarp_command)
target_include_directories(pixwarp_command SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_link_libraries(pixwarp_command PRIVATE pixwarp::pixwarp Threads::Threads)
target_compile_options(pixwarp_command PRIVATE -O1)  # the library does the work, and CLI11 is slow to optimise

file(RELATIVE_PATH library_from_command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(pixwarp_command PROPERTIES OUTPUT_NAME pixwarp INSTALL_RPATH "$ORIGIN/${library_from_command}")
install(TARGETS pixwarp_command RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
