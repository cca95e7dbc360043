# Runs the commands of the guides as they stand there. The argument is the command.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
PATH=$(dirname "$1"):$PATH
cd "$(mktemp -d)"
trap 'rm -r "$PWD"' EXIT
cp "$root"/examples/experiments/* "$root"/mechanisms/*.yaml .
for guide in experiments sensitivity reduction thermodynamics flames; do
  sed -n '/^```sh/,/^```/{/^```/!p}' "$root/docs/$guide.md" >commands.sh
  bash -ex commands.sh
  for plot in $(grep -o '[a-z_]\+\.svg' "$root/docs/$guide.md"); do grep -q '</svg>' "$plot"; done
done
[[ -z ${KEEP_PLOTS-} ]] || cp ./*.svg "$root/docs"
