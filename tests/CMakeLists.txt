find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

add_library(test_support OBJECT
  support/files.cpp support/operations.cpp support/oracle.cpp support/pictures.cpp support/random.cpp)
target_compile_definitions(test_support PRIVATE PIXWARP_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/capi/include)
target_link_libraries(test_support PUBLIC ${CMAKE_DL_LIBS})
target_compile_options(test_support PUBLIC -O1)

add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC test_support Boost::unit_test_framework)

# The suites link the core itself, so that they can switch SIMD targets.
function(pixwarp_suite name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main test_support pixwarp_core)
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

pixwarp_suite(unit)
pixwarp_suite(parity)
if(NOT PIXWARP_SANITIZE)  # it replaces malloc, as the sanitizers do
  pixwarp_suite(memory)
endif()

add_executable(bench_functions bench/functions.cpp)
target_link_libraries(bench_functions PRIVATE test_support pixwarp)
