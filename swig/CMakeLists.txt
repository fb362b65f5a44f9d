# The native parts of the bindings. Each links the core privately, and exports only its entry points.
file(GLOB interfaces ${CMAKE_CURRENT_SOURCE_DIR}/*.i)

# SWIG follows no #include, so it gets a list of the headers.
list(TRANSFORM PIXWARP_HEADERS REPLACE "^.*/(.*)$" "%include \"pixwarp/\\1\"\n" OUTPUT_VARIABLE includes)
list(JOIN includes "" includes)
file(CONFIGURE OUTPUT functions.i CONTENT "%include \"pixwarp/transform.h\"\n${includes}")

function(pixwarp_binding language)
  cmake_parse_arguments(arg "" "" "SWIG;EXPORTS;INCLUDES" ${ARGN})
  # The gem carries its wrapper ready made, so that its users need no SWIG.
  set(wrapper ${CMAKE_CURRENT_SOURCE_DIR}/${language}_wrapper.cpp)
  if(NOT EXISTS ${wrapper})
    find_program(SWIG_EXECUTABLE swig REQUIRED)
    set(wrapper ${CMAKE_CURRENT_BINARY_DIR}/${language}_wrapper.cpp)
    add_custom_command(OUTPUT ${wrapper} DEPENDS ${interfaces} ${PIXWARP_HEADERS} VERBATIM
      COMMAND ${SWIG_EXECUTABLE} -c++ -${language} -Werror ${arg_SWIG} -I${PIXWARP_HEADER_DIR}/..
              -I${CMAKE_CURRENT_BINARY_DIR} -o ${wrapper} ${language}.i
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
  set_source_files_properties(${wrapper} PROPERTIES COMPILE_OPTIONS "-O1;-Wno-deprecated-declarations;-Wno-missing-field-initializers;-Wno-unused;-Wno-unused-parameter")
  add_library(pixwarp_${language} MODULE ${wrapper} ${language}_host.cpp)
  target_include_directories(pixwarp_${language} PRIVATE . ../capi)
  target_include_directories(pixwarp_${language} SYSTEM PRIVATE ${arg_INCLUDES})
  pixwarp_link_privately(pixwarp_${language} pixwarp_core ${arg_EXPORTS})
  target_link_options(pixwarp_${language} PRIVATE LINKER:--strip-debug)
  set_target_properties(pixwarp_${language} PROPERTIES PREFIX "" UNITY_BUILD OFF)
endfunction()

if(PIXWARP_JAVA)
  find_program(JAVAC javac REQUIRED)
  get_filename_component(jdk ${JAVAC} REALPATH)
  get_filename_component(jdk ${jdk}/../.. ABSOLUTE)
  set(java_sources ${CMAKE_CURRENT_BINARY_DIR}/java/org/pixwarp)
  file(MAKE_DIRECTORY ${java_sources})
  pixwarp_binding(java SWIG -package org.pixwarp -outdir ${java_sources} EXPORTS "Java_org_pixwarp_*"
                  INCLUDES ${jdk}/include ${jdk}/include/linux)
  target_sources(pixwarp_java PRIVATE java_rasters.cpp)
  # As Platform.java names it.
  include(CheckSymbolExists)
  check_symbol_exists(__GLIBC__ stdlib.h HAS_GLIBC)
  if(WIN32)
    set(system windows)
    # A Linux JDK's headers differ from Windows' only in this.
    target_compile_options(pixwarp_java PRIVATE "-DJNIEXPORT=__declspec(dllexport)")
  elseif(HAS_GLIBC)
    set(system linux)
  else()
    set(system linux-musl)
  endif()
  set_target_properties(pixwarp_java PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/resources/org/pixwarp/${system}-${CMAKE_SYSTEM_PROCESSOR})
endif()

if(PIXWARP_RUBY)
  find_program(RUBY ruby REQUIRED)
  execute_process(COMMAND ${RUBY} -e "print RbConfig::CONFIG.values_at('rubyhdrdir', 'rubyarchhdrdir').join(';')"
                  OUTPUT_VARIABLE ruby_includes)
  pixwarp_binding(ruby SWIG -initname pixwarp_ruby EXPORTS Init_pixwarp_ruby INCLUDES ${ruby_includes})
endif()
