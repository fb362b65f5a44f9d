cmake_minimum_required(VERSION 3.18)
file(STRINGS VERSION PIXWARP_VERSION)
project(pixwarp VERSION ${PIXWARP_VERSION} DESCRIPTION "Fast geometric transforms of images" LANGUAGES C CXX)

option(PIXWARP_PDF "Read and write PDF, which needs qpdf and OpenJPEG" ON)

# By default only the C library and the command are built, which need no Java, Ruby, SWIG or Boost.
option(PIXWARP_TESTS "Build the tests and benchmarks" OFF)
option(PIXWARP_JAVA "Build the native part of the Java binding" OFF)
option(PIXWARP_RUBY "Build the native part of the Ruby binding" OFF)
option(PIXWARP_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(PIXWARP_STANDALONE "For scripts/release: the codecs are static, and the command holds the library" OFF)
option(PIXWARP_WERROR "Treat warnings as errors" $ENV{PIXWARP_WERROR})
set(PIXWARP_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

# Everyone gets the build that CI tests; see pixwarp_unite_folders.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(GNUInstallDirs)
include(cmake/Flags.cmake)
include(cmake/Library.cmake)
include(cmake/Install.cmake)

# The gem's copy of the sources has no examples and no command.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND EXISTS ${PROJECT_SOURCE_DIR}/bindings/c)
  if(NOT PIXWARP_STANDALONE)
    add_subdirectory(bindings/c)
  endif()
  add_subdirectory(bindings/cli)
endif()

if(PIXWARP_JAVA OR PIXWARP_RUBY)
  add_subdirectory(swig)
endif()

if(PIXWARP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
