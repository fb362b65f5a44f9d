# shellcheck shell=bash
# Sends CMake's compilers through ccache. Paths are hashed from the checkout's root, so a copy of it hits too.
export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1
