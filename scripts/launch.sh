# Shared by the scripts that build a module and run it.
root=$(CDPATH= cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Present while a build runs, and after one that was stopped, whose half-written jars are newer than every source.
unfinished=$root/target/build.unfinished

stale() {
  [ -f "$unfinished" ] || [ ! -f "$root/$2" ] || [ -n "$(cd "$root" &&
    find pom.xml ./*/pom.xml epi-*/src/main "$1/src/main" -newer "$2" | head -n 1)" ]
}

# build MODULE FILE: packages the module unless FILE is newer than every source.
build() {
  stale "$1" "$2" || return 0
  command -v mvn > /dev/null || { echo "Building $1 needs Maven 3.8 or later on the PATH." >&2; exit 1; }
  (
    cd "$root"
    # Commands started together must not build into the same folders at once.
    mkdir -p target
    exec 9> target/build.lock
    if command -v flock > /dev/null; then flock 9; fi
    stale "$1" "$2" || exit 0
    echo "Building $1..." >&2
    if [ -f "$unfinished" ]; then rm -f ./*/target/*.jar ./*/target/classpath.txt; fi
    touch "$unfinished"
    mvn -B -q -Dquick -Dmaven.test.skip -pl "$1" -am package < /dev/null > target/build.log 2>&1 ||
      { cat target/build.log >&2; exit 1; }
    touch "$2"
    rm -f "$unfinished"
  )
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
archive=

# archive JAR CLASS ARGUMENTS: sets $archive to a class-data archive of the jar for this JDK, or to nothing if there can be none.
# The first call after a build makes it, from the classes that a run of the given class loads.
archive() {
  local jar=$1 program
  program=$(command -v "$java") || return 0
  archive=${jar%.jar}${program//[^A-Za-z0-9]/-}.jsa
  if [ -w "${jar%/*}" ] && ! { [ "$archive" -nt "$jar" ] && [ "$archive" -nt "$program" ]; }; then
    if [ -t 2 ]; then echo "Preparing quicker starts..." >&2; fi
    (
      trap 'rm -f "$archive.$$" "$archive.$$.classes"' EXIT
      # An empty archive records a failure, so that not every command tries again.
      "$java" -Xshare:off -XX:DumpLoadedClassList="$archive.$$.classes" -cp "$@" &&
        "$java" -Xshare:dump -XX:SharedClassListFile="$archive.$$.classes" -XX:SharedArchiveFile="$archive.$$" -cp "$jar" ||
        : > "$archive.$$"
      mv -f "$archive.$$" "$archive"
    ) < /dev/null > /dev/null 2>&1 || true
  fi
  [ -s "$archive" ] || archive=
}

# is_short ARGUMENTS: whether these arguments of epi ask for a second or two of work at most: reading, checking or the default forecast of
# small files of plain text. Other models can take minutes on few values, and the size of other input says little.
is_short() {
  local most_bytes=262144 argument option= files=()
  case ${1:-} in read | check | forecast) shift ;; *) return 1 ;; esac
  for argument; do
    case $argument in --*=*) option=${argument%%=*} argument=${argument#*=} ;; --*) option=$argument && continue ;; esac
    case $option in
      --model | --load | --update | --samples) return 1 ;;
      --out | --report | --save) ;;
      *)
        if [[ -f $argument && $argument = *.[ct]sv ]]; then
          files+=("$argument")
        elif [[ -e $argument || $argument = - ]]; then
          return 1
        fi
        ;;
    esac
    option=
  done
  [ ${#files[@]} -gt 0 ] && [ "$(head -c $most_bytes -- "${files[@]}" 2> /dev/null | wc -c)" -lt $most_bytes ]
}

# launch ARGUMENTS: becomes the JVM. EPI_JAVA_OPTS adds options, such as -Xmx1g, which override those given here.
launch() {
  # In the plain C locale Java would garble arguments and file names that are not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  # The default collector adds checks to every loop, which costs the numeric code about a sixth of its speed.
  local collector=-XX:+UseParallelGC
  [[ "${EPI_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" = *+Use*GC* ]] && collector=
  exec "$java" $collector "@$root/scripts/jvm.options" ${archive:+"-XX:SharedArchiveFile=$archive"} ${EPI_JAVA_OPTS:-} "$@"
}
