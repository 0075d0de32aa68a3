#!/bin/bash
# Tries each way to install CSID as a new user would: a clone, the zip and the plain jar, on each JDK found.
# The zip and the jar come from an earlier mvn package.
set -euo pipefail
cd "$(dirname "$0")/.."
project=$PWD

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/origin" "$scratch/bin"
git ls-files -z | xargs -0 cp --parents -t "$scratch/origin"
cd "$scratch"
export PATH=$scratch/bin:$PATH XDG_CACHE_HOME="$scratch/a cache"

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# Runs a command that must succeed and leave standard error empty.
quietly() {
    local noise
    { noise=$("$@" 2>&1 >&3) && [[ -z $noise ]]; } 3>&1 || fail "$*: $noise"
}

# The arguments start CSID. It must run the demo on vector kernels, and print nothing but its own words.
try_demo() {
    rm -rf csid-demo
    "$@" demo --width 20 --no-serve >demo.log 2>&1 || fail "$* demo: $(<demo.log)"
    ! grep -Ev '^(Simulated|Converted|Fitted|Compare) ' demo.log || fail "noise from $* on $JAVA_HOME"
    [[ -s csid-demo/maps/Hg_L.png ]] || fail "no map from $*"
    quietly "$@" --version | grep -c 'bit vectors' >/dev/null || fail "no vector kernels from $* on $JAVA_HOME"
}

try_launcher() {
    try_demo csid
    # With this option, the JVM fails unless it can use the class-data archive.
    CSID_JAVA_OPTS=-Xshare:on quietly csid info csid-demo/painting.csid >/dev/null
    CSID_JAVA_OPTS='-Xmx128m -XX:+UseSerialGC' quietly csid verify csid-demo/painting.csid >/dev/null
}

try_jar() {
    local java=$JAVA_HOME/bin/java jar=$project/csid-tools/target/csid.jar
    try_demo "$java" -jar "$jar"
    # The zstd decoder uses sun.misc.Unsafe, of which newer JDKs warn.
    "$java" -jar "$jar" convert "$project/csid-core/src/test/resources/hdf5-storage/filters.h5" \
        --dataset /bitshuffle_zstd -o zstd.csid --force >zstd.log 2>&1 || fail "zstd: $(<zstd.log)"
    ! grep -E 'WARNING|SLF4J' zstd.log || fail "noise from the jar on $JAVA_HOME"
    # Without its manifest, the jar cannot load the Vector API by itself.
    "$java" -cp "$jar" org.csid.tools.internal.cli.Main --version 2>hint.log >/dev/null
    grep -q -- '--add-modules jdk.incubator.vector' hint.log || fail 'no word on how to get the vector kernels'
}

on_each_jdk() {
    local jdk tried=0
    for jdk in /usr/lib/jvm/*; do
        [[ -x $jdk/bin/javac && ! -L $jdk ]] || continue
        "$jdk/bin/javac" --release 17 --version >/dev/null 2>&1 || continue
        JAVA_HOME=$jdk "$1"
        echo "$2 works on ${jdk##*/}."
        tried=1
    done
    ((tried)) || fail 'no JDK in /usr/lib/jvm'
}

# The working tree is committed to a repository of its own, so that uncommitted changes are tried too.
try_clone() {
    git -C origin init -q
    git -C origin add -A
    git -C origin -c user.name=CI -c user.email=ci@example.invalid -c commit.gpgSign=false commit -q -m 'The working tree'
    git clone -q "file://$scratch/origin" 'a checkout'
    ln -sf '../a checkout/csid' bin/csid

    quietly csid --version >first &
    local other=$!
    quietly csid --version >second
    wait "$other"
    [[ $(<first) =~ ^CSID\ [0-9] && $(<first) == "$(<second)" ]] || fail 'two first runs at once'
    [[ ! -e 'a checkout/csid-tools/target/zip' ]] || fail 'the launcher built more than the jar'

    local jar='a checkout/csid-tools/target/csid.jar' built
    built=$(stat -c %y "$jar")
    quietly csid --version >/dev/null
    [[ $(stat -c %y "$jar") == "$built" ]] || fail 'a fresh jar was built again'
    touch 'a checkout/csid-format/src/main/java/org/csid/format/Scan.java'
    quietly csid --version >/dev/null
    [[ $(stat -c %y "$jar") != "$built" ]] || fail 'a stale jar was kept'
    on_each_jdk try_launcher 'A clone'
}

check_licenses() {
    local folder=$1 library licence
    while read -r library licence; do
        [[ -n $(find "$folder/$library" -name '*LICENSE*' -size +0 2>/dev/null) || $licence == *Apache*2* ]] ||
            fail "no text for the licence of $library"
    done < <(awk -F: '/^[^ ]+:[^ ]+:[^ ]+$/ { library = $2; getline; print library, $0 }' "$folder/THIRD-PARTY.txt")
    for library in uplot xraylib netty-common jhdf picocli; do
        grep -q ":$library:" "$folder/THIRD-PARTY.txt" || fail "$library is not listed"
    done
    grep -q 'Version 2.0, January 2004' "$folder/Apache-2.0.txt" || fail 'no Apache licence'
    grep -q 'SIL Open Font License' "$folder/ph-fonts-open-sans/fonts/ttf/OpenSans/OFL.txt" ||
        fail "no licence for the font"
}

# Prints what Bash offers for the last of these words.
completions() {
    bash -c 'source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*; _complete_csid; echo "${COMPREPLY[*]}"' \
        "$@" 2>/dev/null
}

try_zip() {
    unzip -q "$project"/csid-tools/target/csid-*.zip -d 'an installation'
    local home=("$scratch/an installation"/csid-*) before
    ln -sf "${home[0]}/bin/csid" bin/csid
    before=$(find 'an installation' -printf '%p %T@\n')

    XDG_CACHE_HOME=/dev/null quietly csid --version >/dev/null
    on_each_jdk try_launcher 'The zip'
    [[ -n $(find 'a cache' -name 'classes-*.jsa') ]] || fail 'no class-data archive in the cache'
    [[ $(find 'an installation' -printf '%p %T@\n') == "$before" ]] || fail 'the installation was written to'

    ! grep -qv $'\r$' "${home[0]}/bin/csid.cmd" || fail 'csid.cmd has a line without CRLF'
    [[ $(completions "${home[0]}/completion/csid.bash" csid conv) == convert ]] || fail 'commands are not completed'
    [[ $(completions "${home[0]}/completion/csid.bash" csid fit --elem) == --elements ]] || fail 'options are not completed'
    check_licenses "${home[0]}/licenses"
}

try_zip
on_each_jdk try_jar 'The jar'
try_clone
