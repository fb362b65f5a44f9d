find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

# The tests take long to compile and little time to run.
add_compile_options(-O1)

add_library(test_support OBJECT
  support/captures.cpp support/documents.cpp support/files.cpp support/operations.cpp support/oracle.cpp
  support/pdfs.cpp support/photos.cpp support/pictures.cpp support/print.cpp support/process.cpp support/random.cpp
  support/tiffs.cpp)
pixwarp_unite_folders(test_support)
target_compile_definitions(test_support PUBLIC PIXWARP_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_include_directories(test_support PUBLIC . ${PIXWARP_HEADER_DIR}/..)
target_link_libraries(test_support PUBLIC TIFF::TIFF ${CMAKE_DL_LIBS})

add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC test_support Boost::unit_test_framework)

# The suites link the core itself, so that they can switch SIMD targets.
function(pixwarp_suite name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name}_tests ${sources})
  pixwarp_unite_folders(${name}_tests)
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE test_main test_support pixwarp_core)
  if(NOT name STREQUAL unit)
    add_test(NAME ${name} COMMAND ${name}_tests)
  endif()
endfunction()

pixwarp_suite(unit unit/*.cpp)
pixwarp_suite(parity parity/*.cpp)
pixwarp_suite(threads threads/*.cpp)

# In parts, which can run side by side.
add_test(NAME unit_estimates COMMAND unit_tests --run_test=skew*,orientation,deskew*)
add_test(NAME unit_points COMMAND unit_tests --run_test=align,find_page)
add_test(NAME unit_outlines COMMAND unit_tests --run_test=accuracy,cropping,false_edges)
set(of_files like_original,metadata,subfiles,jpeg_coding,jpeg_planes,documents)
add_test(NAME unit_files COMMAND unit_tests --run_test=${of_files})
set(of_steps chains,paper_sizes,splitting_spreads,automatic_job,dewarp)
add_test(NAME unit_steps COMMAND unit_tests --run_test=${of_steps})
add_test(NAME unit_pdf COMMAND unit_tests --run_test=pdf_*)
add_test(NAME unit_others COMMAND unit_tests --run_test=!skew*,orientation,deskew*,align,find_page,accuracy,cropping,false_edges,${of_files},${of_steps},pdf_*)
set_tests_properties(unit_estimates unit_points unit_outlines unit_files unit_steps unit_pdf PROPERTIES COST 100)
set_tests_properties(unit_others PROPERTIES COST 200)  # the longest starts first

if(NOT PIXWARP_SANITIZE)  # it replaces malloc, as the sanitizers do
  pixwarp_suite(memory memory/*.cpp)
endif()

add_executable(fuzz_seeds fuzz/seeds.cpp)
target_link_libraries(fuzz_seeds PRIVATE test_support pixwarp_core)
add_test(NAME fuzz_seeds COMMAND fuzz_seeds seeds)
set_tests_properties(fuzz_seeds PROPERTIES FIXTURES_SETUP seeds)
add_library(replay OBJECT EXCLUDE_FROM_ALL fuzz/replay.cpp)
target_link_libraries(replay PRIVATE test_support)
set_target_properties(replay PROPERTIES UNITY_BUILD OFF)
foreach(name calls decode document estimates metadata pdf_page)
  add_executable(fuzz_${name} fuzz/${name}.cpp)
  set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(fuzz_${name} PRIVATE test_support pixwarp_core)
  if(PIXWARP_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE replay)
    file(GLOB findings fuzz/findings/${name})
    add_test(NAME replay_${name} COMMAND fuzz_${name} seeds/${name} ${findings})
    set_tests_properties(replay_${name} PROPERTIES FIXTURES_REQUIRED seeds)
  endif()
endforeach()

add_executable(digests abi/digests.cpp)
target_link_libraries(digests PRIVATE test_support pixwarp_core)

add_executable(bench_functions bench/functions.cpp)
target_link_libraries(bench_functions PRIVATE test_support pixwarp)

add_executable(same_text integration/same_text.cpp)
target_link_libraries(same_text PRIVATE test_support pixwarp)
