#!/usr/bin/env bash
# The gems, on each Ruby that can be had.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
cp "$here/deskew_folder.rb" .
mkdir -p server/gems
cp "$released"/*.gem server/gems/
quietly "$root/build/cross/ruby-3.2/bin/gem" generate_index --directory server # later ones lack the command
timeout 1h python3 -u -m http.server 0 --bind 127.0.0.1 --directory server >server.log 2>&1 &
trap 'kill %1; rm -rf "$scratch"' EXIT
for _ in {1..100}; do
  address=$(grep -om1 'http://[0-9.:]*' server.log) && break
  sleep 0.1
done

# install_with RUBY_COMMAND...   RubyGems chooses among all of them, and has no program to build with.
install_with() {
  rm -rf gems
  quietly "$@" -e 'ENV.update("PATH" => "", "GEM_SPEC_CACHE" => "#{Dir.pwd}/gems/cache")' \
    -e 'require "rubygems/gem_runner"; Gem::GemRunner.new.run(ARGV)' \
    -- install --clear-sources --source "$address" --no-document --install-dir "$PWD/gems" pixwarp
  [[ $(echo gems/gems/*) == *-linux* ]]
  library=$(echo "$PWD"/gems/gems/*/bindings/ruby/lib)
}

for ruby in "$root"/build/cross/ruby-*/bin/ruby; do
  install_with "$ruby"
  gives_same_pixels "The gem on $("$ruby" --version)" env GEM_PATH="$PWD/gems" "$ruby" deskew_folder.rb
  quietly "$ruby" -I "$library" -e 'ARGV.grep_v(/signatures|loading/).each { require _1 }; ARGV.clear' \
    "$root"/bindings/ruby/test/*_test.rb
done

install_with debian_13 ruby
gives_same_pixels "The gem in Debian 13" debian_13 ruby -I "$library" deskew_folder.rb
install_with debian_12_on_arm /usr/bin/ruby
gives_same_pixels "The gem on aarch64, Ruby 3.1" debian_12_on_arm /usr/bin/ruby -I "$library" deskew_folder.rb

# on_small_ruby PLATFORM GEM_PLATFORM RUBY
on_small_ruby() {
  local ruby runner=(on "$1")
  ruby=$(small_ruby "$1" "$3")
  [[ $1 == *musl* ]] || runner=(qemu-aarch64-static -L /usr/aarch64-linux-gnu)
  gem unpack --silent "$released/pixwarp-$version-$2.gem"
  gives_same_pixels "The gem on $1, Ruby $3" "${runner[@]}" "$ruby" -I "${ruby%/*}/extensions" \
    -I "pixwarp-$version-$2/bindings/ruby/lib" deskew_folder.rb
}
on_small_ruby linux-aarch64 aarch64-linux-gnu 3.4
for cpu in x86_64 aarch64; do
  for ruby in 3.1 3.4; do on_small_ruby "linux-musl-$cpu" "$cpu-linux-musl" "$ruby"; done
done

# The source gem, on the newest Ruby.
rubies=("$root"/build/cross/ruby-*/bin)
rm -rf gems
quietly "${rubies[-1]}/gem" install --local --no-document --install-dir gems "$released/pixwarp-$version.gem"
gives_same_pixels "The source gem" env GEM_PATH="$PWD/gems" "${rubies[-1]}/ruby" deskew_folder.rb
