# `make demo` and `make test` install the packages that they need, with sudo unless you are root.

RELEASE := cargo run --quiet --locked --release --bin grader --
DEBUG := cargo run --quiet --locked --bin grader --
TARGET := $(shell rustc -vV | sed -n 's/^host: //p')
# This test fills every core, and on a busy machine the grader runs each hanging call twice.
RUNS_ALONE := samples::karatsuba

.PHONY: demo test test-slow lint mutants binary bench bench-arithmetic bench-grading fuzz slurm check-install ocaml-5

# Grading time goes to the students' compilers, so optimising the grader would not pay here.
demo:
	cargo build --locked --bin grader
	$(DEBUG) doctor --install
	$(DEBUG) grade submissions/karatsuba --out marked

# This runs the binary that was built for the tests. `cargo run` would compile it a second time,
# because the tests' dependencies turn on more features of the crates that they share with it.
test:
	cargo test --locked --no-run
	$(or $(CARGO_TARGET_DIR),target)/debug/grader doctor --install --all
	scripts/need chromium:chromium perl:perl shellcheck:shellcheck
	cargo test --locked -- --exact --skip $(RUNS_ALONE)
	cargo test --locked --test cli -- --exact $(RUNS_ALONE)

# The tests that take too long for CI.
test-slow:
	$(DEBUG) doctor --install --all
	cargo test --locked -- --ignored

lint:
	scripts/need shellcheck:shellcheck flake8:flake8 mypy:mypy npm:npm
	cargo fmt --all --check
	cargo check --locked --workspace
	cargo clippy --locked --workspace --all-targets -- -D warnings
	shellcheck .ci/run scripts/* grader/languages/*/*.sh
	flake8 --max-line-length 100 bench grader/languages/python/grader_listing.py
	mypy --strict --cache-dir target/mypy bench/src grader/languages/python/grader_listing.py
	npm ci --ignore-scripts --no-audit --no-fund
	npm run --silent lint

mutants:
	$(RELEASE) doctor --install
	$(RELEASE) verify --mutants

# The parsers' property tests, for minutes and from a fresh seed.
CASES ?= 50000
fuzz:
	seed=$$(date +%s); echo "seed $$seed"; PROPTEST_RNG_SEED=$$seed PROPTEST_CASES=$(CASES) \
		cargo test --locked -p karatsuba-grader --lib fuzz_

# Runs an exported array job on a private one-node Slurm, which it starts and stops.
slurm:
	$(DEBUG) doctor --install
	scripts/slurm target/debug/grader

# Verifies the Karatsuba samples under OCaml 5.3, which is built once from its source.
ocaml-5: target/ocaml-5/bin/ocamlopt
	$(DEBUG) doctor --install
	PATH="$(CURDIR)/$(<D):$$PATH" $(DEBUG) verify --assignment karatsuba

target/ocaml-5/bin/ocamlopt:
	scripts/need npm:npm gcc:gcc /usr/include/stdio.h:libc6-dev
	scripts/ocaml-5 target/ocaml-5

check-install:
	scripts/check-install

# One file to hand to students. On Linux it is static, so it runs on any distribution.
binary:
	RUSTFLAGS='$(if $(findstring linux,$(TARGET)),-C target-feature=+crt-static)' \
		cargo build --locked --release --bin grader --target $(TARGET)
	mkdir -p dist
	cp target/$(TARGET)/release/grader dist/grader

bench: bench-arithmetic bench-grading

bench-arithmetic:
	scripts/need gcc:gcc python3:python3 /usr/share/doc/libgmp-dev:libgmp-dev
	cargo run --locked --release -p karatsuba-bench --features peers --bin arithmetic -- $(PARTS)

bench-grading: target/check50/bin/check50
	$(RELEASE) doctor --install
	cargo run --locked --release -p karatsuba-bench --bin grading -- target/release/grader $< $(PARTS)

target/check50/bin/check50:
	scripts/need git:git /usr/share/doc/python3-venv:python3-venv
	python3 -m venv target/check50
	target/check50/bin/pip install --quiet check50 setuptools
