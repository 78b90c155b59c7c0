# Shared by the two Unix launchers, the checkout's and the archive's.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Java 17 cannot open a name with accents under the C locale, or under one that is not installed.
case ${LC_ALL:-${LC_CTYPE:-${LANG-}}} in
  *.[Uu][Tt][Ff]*) export LC_ALL=C.UTF-8 ;;
  *.*) ;;
  *) export LC_ALL=C.UTF-8 ;;
esac

uses_cluster() { # argument...
  [ "${1-} ${2-}" != "cluster init" ] || return 0
  for argument; do
    case $argument in --cluster | --cluster=*) return 0 ;; esac
  done
  return 1
}

launch() { # folder-of-jars class-data-archive file-of-JVM-flags argument...
  lib=$1 classes=$2 options=$3
  shift 3
  path=$lib/*
  if uses_cluster "$@"; then
    path=$path:$lib/cluster:$lib/cluster/lib/*
    set -- "@${options%/*}/cluster.options" org.cleave.cli.Main "$@"
  else
    set -- org.cleave.cli.Main "$@"
  fi
  [ ! -s "$classes" ] || set -- "-XX:SharedArchiveFile=$classes" "$@"
  [ ! -t 2 ] || [ "${TERM:-dumb}" = dumb ] || set -- -Dcleave.terminal=true "$@"
  set -f
  exec "$java" "@$options" ${JAVA_OPTS-} -cp "$path" "$@"
}
