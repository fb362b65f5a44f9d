find_package(Threads REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_path(DEFLATE_INCLUDE_DIR libdeflate.h REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_path(HWY_INCLUDE_DIR hwy/highway.h REQUIRED)

# All the code, built once. The shared libraries, the bindings and the tests each link it privately.
file(GLOB_RECURSE pixel_sources CONFIGURE_DEPENDS impl/*.cpp capi/*.cpp)
if(WIN32)
  list(FILTER pixel_sources EXCLUDE REGEX "/impl/platform/posix/[^/]*$")
else()
  list(FILTER pixel_sources EXCLUDE REGEX "/impl/platform/windows/[^/]*$")
endif()
file(GLOB_RECURSE file_sources impl/io/*.cpp impl/jobs/files/*.cpp capi/files/*.cpp)
list(REMOVE_ITEM pixel_sources ${file_sources})

# Gives a library NAME whose users link its objects.
function(pixwarp_objects name)
  set(objects ${name}_objects)
  add_library(${objects} OBJECT ${ARGN})
  pixwarp_unite_folders(${objects})
  target_include_directories(${objects} PUBLIC impl capi/include PRIVATE capi)
  target_compile_options(${objects} PRIVATE -ffunction-sections -fdata-sections
                         $<$<CXX_COMPILER_ID:Clang>:-Wno-unknown-pragmas>)
  target_compile_definitions(${objects} PRIVATE PIXWARP_VERSION_TEXT="${PROJECT_VERSION}" ${PIXWARP_HIGHWAY_DEFINITIONS})
  target_include_directories(${objects} SYSTEM PRIVATE ${HWY_INCLUDE_DIR})
  target_link_libraries(${objects} PUBLIC Threads::Threads)
  if(PIXWARP_STANDALONE)
    # Zig would take -O3 for -O2, and keep the frame pointer. That makes reducing a third slower.
    target_compile_options(${objects} PRIVATE "SHELL:-Xclang -O3" -fomit-frame-pointer)
    target_link_options(${objects} INTERFACE -s LINKER:--gc-sections)
  endif()
  # abidiff reads the signatures from debugging information. A source with options of its own would be left out of its
  # folder's unit, so they go to the unit.
  if(PIXWARP_TESTS AND NOT PIXWARP_SANITIZE)
    if(CMAKE_UNITY_BUILD)
      set(wrappers ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${objects}.dir/Unity/unity_capi_cxx.cxx)
    else()
      file(GLOB_RECURSE wrappers capi/*.cpp)
    endif()
    set_source_files_properties(${wrappers} PROPERTIES COMPILE_OPTIONS "-g;-fno-var-tracking")
  endif()
  add_library(${name} INTERFACE)
  target_link_libraries(${name} INTERFACE ${objects})
  target_sources(${name} INTERFACE $<TARGET_OBJECTS:${objects}>)
endfunction()

# The first needs no codec, and is all that the accelerator holds.
pixwarp_objects(pixwarp_pixels ${pixel_sources})
pixwarp_objects(pixwarp_core ${file_sources})
target_link_libraries(pixwarp_core INTERFACE pixwarp_pixels)
target_include_directories(pixwarp_core_objects SYSTEM PRIVATE ${DEFLATE_INCLUDE_DIR})
# Short of registers, GCC would build a kernel's constants again on every pass of its loop rather than load them.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(impl/warp/simd/kernels.cpp impl/warp/simd/slide_kernel.cpp
                              PROPERTIES COMPILE_OPTIONS "-mtune-ctrl=^inter_unit_moves_to_vec")
endif()
if(PIXWARP_FUZZ)  # following comparisons finds a file's magic numbers, but makes loops over pixels far too slow
  file(GLOB_RECURSE parsers impl/io/*.cpp impl/jobs/files/*.cpp)
  set_source_files_properties(${parsers} PROPERTIES COMPILE_OPTIONS "-fsanitize=fuzzer-no-link;-fsanitize-coverage=trace-cmp")
endif()
target_link_libraries(pixwarp_core_objects PUBLIC TIFF::TIFF PNG::PNG JPEG::JPEG ${DEFLATE_LIBRARY})
if(PIXWARP_STANDALONE)
  # A static libtiff doesn't bring its own codecs along.
  foreach(name lzma zstd webp sharpyuv Lerc)
    find_library(${name}_LIBRARY ${name} REQUIRED)
    target_link_libraries(pixwarp_core_objects PUBLIC ${${name}_LIBRARY})
  endforeach()
endif()

# Links pixwarp_core or pixwarp_pixels into a shared object that exports only the given names.
function(pixwarp_link_privately target code)
  target_link_libraries(${target} PRIVATE ${code})
  if(WIN32)
    set(names ${ARGN})
    list(FILTER names EXCLUDE REGEX "\\*") # JNI's functions export themselves
    list(JOIN names "\n" names)
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/${target}.def)
    file(CONFIGURE OUTPUT ${exports} CONTENT "EXPORTS\n${names}\n")
    target_link_options(${target} PRIVATE ${exports})
    set_target_properties(${target} PROPERTIES PREFIX "" IMPORT_PREFIX "" IMPORT_SUFFIX .lib)
  else()
    list(JOIN ARGN ";\n    " names)
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/${target}.map)
    file(CONFIGURE OUTPUT ${exports} CONTENT "{\n  global:\n    ${names};\n  local: *;\n};\n")
    target_link_options(${target} PRIVATE LINKER:--version-script,${exports},-Bsymbolic,--gc-sections)
    if(NOT PIXWARP_STANDALONE) # a release's linker does so unasked, and refuses the flag
      target_link_options(${target} PRIVATE LINKER:--as-needed)
    endif()
  endif()
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${exports})
endfunction()

# The headers are the one list of what is exported.
function(pixwarp_declared_functions result)
  set(names "")
  foreach(header ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
    file(READ ${header} text)
    string(REGEX MATCHALL "\n[A-Za-z_][A-Za-z0-9_ ]*\\*? [A-Za-z0-9_]+\\(" declarations "${text}")
    list(TRANSFORM declarations REPLACE "^.* ([A-Za-z0-9_]+)\\($" "\\1")
    list(APPEND names ${declarations})
  endforeach()
  set(${result} ${names} PARENT_SCOPE)
endfunction()

set(PIXWARP_HEADER_DIR ${PROJECT_SOURCE_DIR}/capi/include/pixwarp)
file(GLOB PIXWARP_HEADERS CONFIGURE_DEPENDS ${PIXWARP_HEADER_DIR}/*.h)
pixwarp_declared_functions(public_functions ${PIXWARP_HEADERS})

add_library(pixwarp SHARED)
add_library(pixwarp::pixwarp ALIAS pixwarp)
pixwarp_link_privately(pixwarp pixwarp_core ${public_functions})
target_include_directories(pixwarp INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/capi/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(pixwarp PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
set(PIXWARP_LIBRARIES pixwarp)

# The same code under only the names that do Leptonica's geometry, to go in front of Leptonica itself.
# Windows binds each name to its DLL, so nothing can go in front there.
if(WIN32)
  return()
endif()
list(APPEND PIXWARP_LIBRARIES pixwarp-accel)
pixwarp_declared_functions(accelerated ${PIXWARP_HEADER_DIR}/warp.h ${PIXWARP_HEADER_DIR}/shear.h
                           ${PIXWARP_HEADER_DIR}/rotate.h ${PIXWARP_HEADER_DIR}/scale.h ${PIXWARP_HEADER_DIR}/binary.h)
list(FILTER accelerated INCLUDE REGEX "^pix[A-Z]")
add_library(pixwarp-accel SHARED accelerator/start.cpp)
pixwarp_link_privately(pixwarp-accel pixwarp_pixels ${accelerated})
set_target_properties(pixwarp-accel PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 EXPORT_NAME accel)
