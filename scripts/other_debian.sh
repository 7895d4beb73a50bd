#!/usr/bin/env bash
# Run a command, by default `make test`, on a copy of this checkout in a fresh root of the other Debian release:
# 13 with QGIS 3.40, or 12 with QGIS 3.22. The root starts bare, so this tests the set-up too. It is kept for next time.
set -euo pipefail
((EUID == 0)) || exec sudo --preserve-env=RELEASE,ROOT bash "$0" "$@"
cd "$(dirname "$0")/.."

release=${RELEASE:-$(grep -q bookworm /etc/os-release && echo trixie || echo bookworm)}
root=${ROOT:-/var/tmp/qslope-$release}
if [[ ! -e $root/ready ]]; then
    command -v mmdebstrap >/dev/null || { apt-get update -q && apt-get install -y -q mmdebstrap; }
    mmdebstrap --variant=apt --include=make,ca-certificates "$release" "$root"
    touch "$root/ready"
fi
# The root reaches the network as this machine does.
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
mkdir -p "$root/usr/local/share/ca-certificates" "$root/src/qslope"
cp -RL /usr/local/share/ca-certificates/. "$root/usr/local/share/ca-certificates/" 2>/dev/null || true

find "$root/src/qslope" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$root/src/qslope"
[[ ! -d ../shared/data || -d $root/src/shared ]] || cp -R ../shared "$root/src/shared"

# The mounts belong to this process alone, and end with it.
exec unshare --mount bash -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    exec chroot "$0" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl/certs/ca-certificates.crt \
        bash -ec "update-ca-certificates >/dev/null; cd /src/qslope; $1"
' "$root" "${*:-make test}"
