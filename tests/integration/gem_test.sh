#!/usr/bin/env bash
# The gem, away from the checkout: installed from its file, and by Bundler from git.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"

# Installing the file needs no compiler.
mkdir broken
for tool in swig cmake c++; do ln -s /bin/false "broken/$tool"; done
PATH=$scratch/broken:$PATH install_gem
ruby "$here/never_closes.rb" "$page"

# For another Ruby, its sources configure without SWIG.
quietly cmake -S gems/gems/* -B other -G Ninja -DPIXWARP_RUBY=ON
[[ $(grep -c SWIG_EXECUTABLE other/CMakeCache.txt) == 0 ]]
quietly cmake --build other --target swig/CMakeFiles/pixwarp_ruby.dir/ruby_wrapper.cpp.o

unset GEM_PATH
snapshot repository
echo "gem 'pixwarp', git: '$scratch/repository', branch: 'main'" >Gemfile
export BUNDLE_PATH=$scratch/bundle BUNDLE_USER_HOME=$scratch/home
CCACHE_BASEDIR=$scratch quietly bundle install
quietly bundle exec ruby "$root/bindings/ruby/examples/demo.rb" "$page" .
[[ -s ruby-affine.tif ]]
