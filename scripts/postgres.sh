# Sourced by scripts that need a PostgreSQL server of their own, on loopback, from Debian's package.

postgres_bin() { printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1; }

# Below the range that the kernel hands out, so that nothing takes it by chance.
free_port() {
  local port
  while port=$((20000 + RANDOM % 10000)); grep -qs ":$(printf %04X "$port") " /proc/net/tcp /proc/net/tcp6; do :; done
  echo "$port"
}

# PostgreSQL refuses to run as root.
as_database_user() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

# Takes a new folder and any further server options, and prints the connection string.
start_postgres() {
  local port
  port=$(free_port)
  mkdir "$1"
  [ "$(id -u)" != 0 ] || chown postgres "$1"
  as_database_user "$(postgres_bin)/initdb" -D "$1" -U postgres -A trust -E UTF8 --no-sync >/dev/null &&
    as_database_user "$(postgres_bin)/pg_ctl" -D "$1" -l "$1/log" -w start -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' ${*:2}" >/dev/null &&
    echo "Host=127.0.0.1;Port=$port;Username=postgres"
}

stop_postgres() { [ ! -f "$1/postmaster.pid" ] || as_database_user "$(postgres_bin)/pg_ctl" -D "$1" -m immediate stop >/dev/null; }
