#!/bin/sh
# Has two faults on purpose, for `shlingo check` to find.

for folder in "$@"; do
	name=${folder:0:8}
	if [ -d "$folder" ]; then
		tar -czf "$name.tar.gz" "$folder"
done
