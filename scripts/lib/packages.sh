# shellcheck shell=bash
# Packs the jar and the gem, for scripts/build and scripts/release alike.

# pack_jar WORK DESTINATION [MAVEN_OPTION...]
pack_jar() {
  # Javadoc never removes the page of a class that has gone.
  rm -rf "$1/reports" "$1/maven-javadoc-plugin-stale-data.txt"
  MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true" \
    mvn --batch-mode --quiet --file bindings/java -Dmaven.test.skip -Dpixwarp.output="$(realpath -m "$1")" "${@:3}" package
  cp "$1/pixwarp-$(<VERSION)"{,-sources,-javadoc}.jar "$2/"
}

# stage_gem FOLDER
stage_gem() {
  rm -rf "$1"
  mkdir -p "$1"
  cp -r --parents pixwarp.gemspec VERSION bindings/ruby/lib "$1/"
  cp -r bindings/ruby/sig "$1/"
}

# add_sources_to_gem FOLDER WRAPPER   With the wrapper ready made, its users need no SWIG.
add_sources_to_gem() {
  cp -r --parents CMakeLists.txt accelerator cmake impl capi swig bindings/ruby/ext "$1/"
  cp "$2" "$1/swig/"
}

# pack_gem FOLDER DESTINATION [PLATFORM]
pack_gem() {
  local name log
  name=$(realpath "$2")/pixwarp-$(<VERSION)${3:+-$3}.gem
  # Its advice on metadata is shown only if it fails.
  log=$(cd "$1" && PIXWARP_GEM_PLATFORM=${3:-} gem build --silent pixwarp.gemspec --output "$name" 2>&1) ||
    { echo "$log" >&2 && return 1; }
}
