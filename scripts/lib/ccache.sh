# shellcheck shell=bash
# Sends CMake's compilers through ccache. Paths are hashed from the checkout's root, and the locale not at all, so that
# a test which builds a copy of the checkout hits too.
export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache
export CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=locale
