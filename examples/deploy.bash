#!/bin/bash
# Has a fault on purpose, for `shlingo check` to find.

target=${1:?name a target}
if [ -n $DRY_RUN ]; then
	echo "would deploy to $target"
fi
