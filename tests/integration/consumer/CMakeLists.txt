cmake_minimum_required(VERSION 3.18)
project(consumer C)

if(PIXWARP_GIT)
  include(FetchContent)
  FetchContent_Declare(pixwarp GIT_REPOSITORY ${PIXWARP_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(pixwarp)
else()
  find_package(pixwarp 1.0 REQUIRED)
endif()

add_executable(deskew deskew.c)
target_link_libraries(deskew PRIVATE pixwarp::pixwarp)
