#!/usr/bin/env bash
# Runs Baton, and builds it first if its sources are newer than its jar. Works with bash 3.2.
set -euo pipefail

fail() {
    echo "error: $*" >&2
    exit 1
}

find_root() {
    local script=${BASH_SOURCE[0]} target
    while [ -L "$script" ]; do
        target=$(readlink "$script")
        case $target in
            /*) script=$target ;;
            *) script=$(dirname "$script")/$target ;;
        esac
    done
    CDPATH='' cd -P -- "$(dirname "$script")" && pwd
}

find_java() {
    if [ -z "${JAVA_HOME:-}" ]; then
        command -v java || fail "java is not on PATH; install a JDK, 17 or later, or set JAVA_HOME"
    elif [ -x "$JAVA_HOME/bin/java" ]; then
        echo "$JAVA_HOME/bin/java"
    else
        fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; point it at a JDK, 17 or later"
    fi
}

# Directories count too, since deleting a source file changes only its directory.
is_stale() {
    [ -f "$jar" ] || return 0
    local newer
    newer=$(cd "$root" && find pom.xml {testbed/{api,engine,cli},protocols,workloads}/{pom.xml,src/main} \
        -newer "$jar" ! -name '.*' ! -name '*~' 2>/dev/null) || true
    [ -n "$newer" ]
}

# The lock is a symbolic link to "host:pid", which appears in one step on any file system.
take_lock() {
    local holder waited=0
    { mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ]; } ||
        fail "Baton must be built, but $root cannot be written"
    until ln -s "$HOSTNAME:$$" "$lock" 2>/dev/null; do
        holder=$(readlink "$lock") || holder=''
        if [ "${holder%:*}" = "$HOSTNAME" ] && ! kill -0 "${holder##*:}" 2>/dev/null; then
            # That build was killed, and may have left half a jar.
            [ "$(readlink "$lock")" != "$holder" ] || rm -f "$jar" "$lock"
            continue
        fi
        [ $waited -gt 0 ] || echo "Waiting for another build of Baton ..." >&2
        [ $waited -lt 900 ] || fail "another build ($holder) has run for 15 minutes; if it is gone, remove $lock"
        sleep 1
        waited=$((waited + 1))
    done
}

build() {
    command -v mvn >/dev/null || fail "Baton must be built, but mvn is not on PATH; install Maven 3.8 or later"
    local too_old='version "(1\.|9|1[0-6])'
    ! [[ $("$java" -version 2>&1) =~ $too_old ]] || fail "$java is older than Java 17; set JAVA_HOME to a newer JDK"
    echo "Building Baton ..." >&2
    trap 'rm -f "$jar" "$lock"' EXIT
    # Unlinked and not overwritten, the old jar stays whole for runs that still use it.
    rm -f "$jar"
    touch "$root/target/build.started"
    # A build is too short to gain from the optimising compiler, and Maven resets colours even in a pipe.
    (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true ${MAVEN_OPTS:-}" \
        mvn -B -q -Dquick -Dmaven.test.skip -pl testbed/cli -am package) </dev/null >&2 ||
        fail "the build failed"
    # A source file saved during the build is then newer than the jar.
    touch -r "$root/target/build.started" "$jar"
}

# In the C locale, which containers often have, Java cannot open a file whose name is not ASCII.
if [[ $OSTYPE == linux* && -z ${LC_ALL:-}${LC_CTYPE:-} && ${LANG:-C} =~ ^(C|POSIX)$ ]]; then
    export LC_CTYPE=C.UTF-8
fi

root=$(find_root)
java=$(find_java)
jar=$root/testbed/cli/target/baton.jar
lock=$root/target/build.lock

if is_stale || [ -L "$lock" ]; then
    take_lock
    trap 'rm -f "$lock"' EXIT
    if is_stale; then
        build
    fi
    rm -f "$lock"
    trap - EXIT
fi

flags=$(sed -n 's|.*<baton.jvm.flags>\(.*\)</baton.jvm.flags>.*|\1|p' "$root/pom.xml")
picks_collector='-XX:\+Use[A-Za-z0-9]+GC([[:space:]]|$)'
if ! [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ $picks_collector ]]; then
    flags="$flags -XX:+UseParallelGC -XX:+UseCondCardMark"
fi

# The JIT compiler inlines only so much into one method. A procedure's calls into the engine end at these three, and
# each of them then has room for the whole path into the protocol.
flags="$flags -XX:MaxInlineLevel=30 -XX:CompileCommand=quiet"
for method in Statements::access Statements::accessToWrite HintedRows::fetch; do
    flags="$flags -XX:CompileCommand=dontinline,baton.engine.attempt.$method"
done

# Workers that fill every CPU leave the compiler little time, and each rare branch that a conflict first takes discards the
# code around it, as does the opening of the window. So those parts are compiled apart, and several compilers run at once.
flags="$flags -XX:CICompilerCount=6"
for method in threads.NativeCore::{latchContended,await,awaitUntil,awaitChange,wake} \
    attempt.ConflictTracker::{with,withWriter,withType,doomed} attempt.AttemptRunner::countConflicts worker.Stopwatch::lap; do
    flags="$flags -XX:CompileCommand=dontinline,baton.engine.$method"
done

set -f
# shellcheck disable=SC2086 # The flags are lists of words.
exec "$java" $flags ${JAVA_OPTS:-} -jar "$jar" "$@"
