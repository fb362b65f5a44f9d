#!/usr/bin/env bash
# The jar, away from the checkout.
# shellcheck source=tests/integration/common.sh
source "$(dirname "$0")/common.sh"
cp "$jar" pixwarp.jar
mkdir tmp

java -Djava.io.tmpdir=tmp "$here/ClassLoaders.java" pixwarp.jar &
java -Djava.io.tmpdir=tmp "$here/ClassLoaders.java" pixwarp.jar
wait $!
[[ -z $(ls tmp) ]]

jar --list --file "${jar%.jar}-javadoc.jar" >documented
grep -q /WarpOptions.html documented
[[ $(grep -cE '/(Options|DeskewSettings|Box)\.html' documented) == 0 ]]

java -cp pixwarp.jar "$here/NeverCloses.java" "$page"

# As a module, it needs nothing but java.base.
javac -cp pixwarp.jar -d classes "$root/bindings/java/examples/Demo.java"
as_module=(java --module-path pixwarp.jar --{limit,add}-modules=org.pixwarp --enable-native-access=org.pixwarp -cp classes)
quietly "${as_module[@]}" Demo "$page" .
rm java-affine.tif

if unshare --mount true 2>/dev/null; then
  unshare --mount bash -c 'mount -t tmpfs -o noexec none tmp && "$@"' - "${as_module[@]}" -Dpixwarp.tmpdir=tmp \
    Demo "$page" . 2>log && false
  grep -q 'tmp, which is mounted noexec' log
fi

mkdir project
cp "$here/consumer/pom.xml" "$root/bindings/java/examples/Demo.java" project/
maven=(mvn --batch-mode -Dmaven.repo.local="$scratch/repository" --file project)
quietly "${maven[@]}" org.apache.maven.plugins:maven-install-plugin:3.1.3:install-file -Dfile="$scratch/pixwarp.jar" \
  -Dpixwarp.version="$version"
quietly "${maven[@]}" org.apache.maven.plugins:maven-compiler-plugin:3.13.0:compile -Dpixwarp.version="$version"
quietly java -Xcheck:jni -cp "project/target/classes:repository/org/pixwarp/pixwarp/$version/*" Demo "$page" .
[[ $(grep -ci warning log) == 0 && -s java-affine.tif ]]
