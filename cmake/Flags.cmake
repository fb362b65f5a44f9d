set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Unoptimised kernels are useless, so a parent project with no build type gets an optimised library too.
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O3 -DNDEBUG)
endif()

# Only the targets that runtime/simd.h chooses between, whatever newer ones Highway has. They need no
# cryptography, and Highway's assertions would need libhwy.
set(built_targets HWY_SCALAR|HWY_EMU128|HWY_NEON|HWY_SSE4)
if(NOT PIXWARP_SANITIZE STREQUAL thread)  # ThreadSanitizer doesn't see vectors of more than 16 bytes
  string(APPEND built_targets |HWY_AVX2|HWY_AVX3)
endif()
set(PIXWARP_HIGHWAY_DEFINITIONS "HWY_DISABLED_TARGETS=~(${built_targets})"
    HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C HWY_IS_DEBUG_BUILD=0)

# The kernels are chosen at run time, and the rest must run anywhere. So these override a builder's -march or
# -mavx512f, under which Highway would take a wide kernel for the fallback. A release's compiler has its own
# names for CPUs, and starts from the oldest.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$" AND NOT PIXWARP_STANDALONE)
  add_compile_options("SHELL:-march=x86-64 -mno-sse3 -mfpmath=sse")
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  # Highway 1.0 marks its NEON functions so, and GCC won't inline them elsewhere. No such instruction is emitted.
  add_compile_options($<IF:$<BOOL:${PIXWARP_STANDALONE}>,-mcpu=generic,-march=armv8-a>+crypto)
endif()

# For the sanitizers: quick to build, and not too slow to run.
set(CMAKE_CXX_FLAGS_CHECKED "-O1 -gline-tables-only")

# No fast math or fused multiply-add, whatever the builder asks: results must be the same on every CPU.
add_compile_options("SHELL:-fno-fast-math -ffp-contract=off -fno-math-errno")
add_compile_options($<$<NOT:$<PLATFORM_ID:Windows>>:-fno-semantic-interposition> -Wall -Wextra -Wshadow)
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)  # it takes an included source for a header
elseif(CMAKE_UNITY_BUILD)
  add_compile_options(-Wno-shadow)  # clang would count another file's private names; GCC still checks
endif()
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
if(PIXWARP_WERROR)
  add_compile_options(-Werror)
endif()

if(PIXWARP_SANITIZE)
  add_compile_options(-fsanitize=${PIXWARP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${PIXWARP_SANITIZE})
endif()
if(PIXWARP_FUZZ)
  add_compile_options("SHELL:-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp")
endif()

# Under CMAKE_UNITY_BUILD each folder is one unit, which halves the time of a build from nothing. In capi and in each
# room of impl, the subfolders join it. So a unit's private names must differ. Highway compiles a kernel's file by
# including it again, so those stay apart.
function(pixwarp_unite_folders target)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_filename_component(path ${source} ABSOLUTE)
    file(STRINGS ${path} is_kernel REGEX "hwy/foreach_target.h" LIMIT_COUNT 1)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${path})
    get_filename_component(folder ${name} DIRECTORY)
    if(folder MATCHES "/pdf(/|$)")
      set(folder pdf)  # so that qpdf's headers are read once, and its names meet no others
    endif()
    string(REGEX REPLACE "^(capi|impl/[^/]+)/.*" "\\1" folder "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    if(NOT is_kernel)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()
