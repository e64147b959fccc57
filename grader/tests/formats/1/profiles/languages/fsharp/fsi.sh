#!/bin/sh
# Runs what `dotnet fsi` runs. That command's first use takes a lock in /tmp, which the sandbox lacks.
set -e
fsi=$(dotnet --list-sdks | sed -n '$s|^\([^ ]*\) \[\(.*\)\]$|\2/\1/FSharp/fsi.dll|p')
exec dotnet exec "$fsi" --nologo --warn:0 --optimize+ --tailcalls+ --exec driver.fsx
