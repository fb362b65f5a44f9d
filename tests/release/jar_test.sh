#!/usr/bin/env bash
# The one jar, on every platform.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
cp "$jar" pixwarp.jar
javac --release 17 -cp pixwarp.jar -d . "$here/DeskewFolder.java"

gives_same_pixels "The jar in Debian 11" debian_11 java -cp pixwarp.jar:. DeskewFolder
gives_same_pixels "The jar in Debian 13" debian_13 java -cp pixwarp.jar:. DeskewFolder
gives_same_pixels "The jar on aarch64" debian_12_on_arm /usr/lib/jvm/java-17-openjdk-arm64/bin/java -cp pixwarp.jar:. DeskewFolder
gives_same_pixels "The jar under Wine" windows_java -cp 'pixwarp.jar;.' DeskewFolder

through_jni() {
  local file
  for file in "$2"/*; do on "$1" bin/jni_host "org/pixwarp/$1/pixwarp_java.so" "$file" "$3/${file##*/}"; done
}
unzip -q pixwarp.jar '*.so'
for platform in $linux_platforms; do
  enter_archive "$platform"
  gives_same_pixels "The jar's library on $platform" through_jni "$platform"
done

# With native access granted as the manual says, the newest JDK prints nothing. Denied, the error says what to do.
as_module=(--module-path pixwarp.jar --limit-modules org.pixwarp --add-modules org.pixwarp -cp .)
gives_same_pixels "The module on the newest JDK" newest_java --enable-native-access=org.pixwarp "${as_module[@]}" DeskewFolder 2>said
newest_java --enable-native-access=ALL-UNNAMED -cp pixwarp.jar:. DeskewFolder crooked level 2>>said
diff said /dev/null
newest_java --illegal-native-access=deny "${as_module[@]}" DeskewFolder crooked level 2>said && false
grep -q 'Pixwarp.* --enable-native-access=org.pixwarp' said
