# The kernel tests without the file codecs, so that cross-building needs no foreign libraries.
cmake_minimum_required(VERSION 3.18)
project(pixwarp_kernels CXX)
get_filename_component(root ../.. ABSOLUTE)
include(${root}/cmake/Flags.cmake)

file(GLOB_RECURSE sources ${root}/impl/*.cpp ${root}/capi/*.cpp)
list(FILTER sources EXCLUDE REGEX "/impl/(io|platform/windows)/|/(capi|impl/jobs)/files/")
add_library(core OBJECT ${sources} ../support/operations.cpp ../support/pictures.cpp ../support/random.cpp)
target_include_directories(core PUBLIC ${root}/impl ${root}/capi/include ..)
file(STRINGS ${root}/VERSION version)
target_compile_definitions(core PRIVATE PIXWARP_VERSION_TEXT="${version}" ${PIXWARP_HIGHWAY_DEFINITIONS})

add_executable(kernel_tests ../support/main.cpp ../unit/kernels.cpp)
set_source_files_properties(../support/main.cpp PROPERTIES COMPILE_OPTIONS "-O0;-DPIXWARP_BOOST_FROM_HEADERS")
add_executable(digests ../abi/digests.cpp)
target_link_libraries(kernel_tests PRIVATE core)
target_link_libraries(digests PRIVATE core)
