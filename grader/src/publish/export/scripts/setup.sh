#!/bin/sh
# Installs what the assignment needs. It runs once, as root, while the image is built.
set -eu
cd -- "$(dirname -- "$0")"
chmod +x grader
status=0
./grader doctor --install --assignment ./assignment >doctor.txt || status=$?
cat doctor.txt
# An image is not built where it runs, so only a missing toolchain is a failure here.
if [ "$status" -eq 3 ] && grep -q '^missing  sandbox' doctor.txt &&
    ! grep -v '^missing  sandbox' doctor.txt | grep -q '^missing'; then
    status=0
fi
exit "$status"
