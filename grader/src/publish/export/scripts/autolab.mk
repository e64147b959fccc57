# Autolab runs `make`. Run `make -f autograde-Makefile setup` once, when you build its image.
MAKEFLAGS += --no-print-directory

.PHONY: all setup unpack

all: unpack
	@sh autograde/run.sh

setup: unpack
	@sh autograde/setup.sh

unpack:
	@tar -xf autograde.tar
