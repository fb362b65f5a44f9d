add_executable(pixwarp_demo demo.c)
target_include_directories(pixwarp_demo PRIVATE ${PIXWARP_HEADER_DIR}/..)
target_link_libraries(pixwarp_demo PRIVATE ${CMAKE_DL_LIBS})

add_executable(deskew deskew.c)
target_link_libraries(deskew PRIVATE pixwarp::pixwarp)
