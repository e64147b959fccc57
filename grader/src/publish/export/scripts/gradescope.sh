#!/bin/sh
# Grades submission/ into results/results.json, with the bundle in source/.
set -eu
cd -- "$(dirname -- "$0")"
[ -d source ] || cd ..
if [ ! -f source/grader ] || [ ! -d submission ]; then
    echo "Run this beside the folders source, which holds the bundle, and submission." >&2
    exit 2
fi
mkdir -p results
rm -f results/results.json
# Without a sandbox, the student's code runs as another user, and these modes keep it out.
chmod go-rwx source results submission

status=0
source/grader check submission --assignment source/assignment --sandbox @SANDBOX@ \
    --format gradescope >results/draft.json || status=$?
if [ "$status" -gt 3 ] || [ ! -s results/draft.json ]; then
    echo '{"output": "The grader did not run, so there is no mark. Tell the course staff."}' \
        >results/draft.json
    status=3
fi
mv results/draft.json results/results.json
# Lost marks are no failure of this script.
[ "$status" -le 1 ]
