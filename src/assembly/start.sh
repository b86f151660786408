# shellcheck shell=bash
# The launcher of an archive that has its own runtime sources this, with $home set. It sets $java.
# shellcheck disable=SC2034

runtime=${home:?}/runtime
java=("$runtime/bin/java")

# An image made by Nix has no loader in the usual place, so Java gets the one that runs this shell.
folders=(/usr/lib* /usr/lib/*-linux-gnu /lib* /lib/*-linux-gnu)
if ! compgen -G '/lib*/ld-linux-*' >/dev/null; then
  folders=()
  while read -r _ _ _ _ _ mapped; do
    [[ $mapped == */ld-linux-* ]] && java=("$mapped" "$runtime/bin/java")
  done <"/proc/$$/maps"
fi

# The system's own libraries suit its glibc better than the spare ones, so those only fill gaps.
for spare in "$runtime"/spare/*; do
  for folder in "${folders[@]}"; do
    [[ -e $folder/${spare##*/} ]] && continue 2
  done
  export LD_LIBRARY_PATH=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$spare
done
