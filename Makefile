# `make demo` and `make test` install the packages that they need, with sudo unless you are root.

RELEASE := cargo run --quiet --locked --release --bin grader --
DEBUG := cargo run --quiet --locked --bin grader --
TARGET := $(shell rustc -vV | sed -n 's/^host: //p')

.PHONY: demo test lint mutants binary

demo:
	cargo build --locked --release --bin grader
	$(RELEASE) doctor --install
	$(RELEASE) grade submissions/karatsuba --out marked

test:
	cargo build --locked --bin grader
	$(DEBUG) doctor --install --all
	scripts/need chromium:chromium perl:perl
	cargo test --locked

lint:
	scripts/need shellcheck:shellcheck
	cargo fmt --all --check
	cargo check --locked --workspace
	cargo clippy --locked --workspace --all-targets -- -D warnings
	shellcheck .ci/run scripts/*

mutants:
	$(RELEASE) doctor --install
	$(RELEASE) verify --mutants

# One file to hand to students. On Linux it is static, so it runs on any distribution.
binary:
	RUSTFLAGS='$(if $(findstring linux,$(TARGET)),-C target-feature=+crt-static)' \
		cargo build --locked --release --bin grader --target $(TARGET)
	mkdir -p dist
	cp target/$(TARGET)/release/grader dist/grader
