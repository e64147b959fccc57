#!/bin/sh
set -e
# This version names the two types of a mismatch in the wrong order, and exits with 0 after an error.
fable program.fsproj out |
    sed 's/expression was expected to have type$/expression has type/; s/^but here has type$/but should have type/'
test -f out/driver.js

# It imports a script as if Node could run F#, and not at all if no function of it is bound.
echo '{"type": "module"}' > out/package.json
echo 'import "./student.js";' > out/program.js
sed 's|from "[^"]*/student\.fsx";$|from "./student.js";|' out/driver.js >> out/program.js
