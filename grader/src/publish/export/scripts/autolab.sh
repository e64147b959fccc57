#!/bin/sh
# Grades what Autolab put beside the Makefile. The last line printed holds the score.
# The quoted words are the user's own, whatever they look like:
# shellcheck disable=SC1003,SC1112,SC2016,SC2088
set -eu
cd -- "$(dirname -- "$0")/.."
# Without a sandbox, root runs the student's code as another user, and these modes keep it out.
chmod go-rwx autograde autograde.tar

rm -rf autograde/submission
mkdir autograde/submission
for file in *; do
    case $file in
    Makefile | autograde | autograde.tar | autograde-Makefile) ;;
    *) cp -RP -- "$file" autograde/submission/ ;;
    esac
done

status=0
autograde/grader check autograde/submission --assignment autograde/assignment \
    --sandbox @SANDBOX@ --format autolab --problem=@PROBLEM@ || status=$?
# Lost marks are no failure of this script.
[ "$status" -le 1 ]
