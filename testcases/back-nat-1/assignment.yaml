# Arithmetic on Back-Nats: lists of decimal digits, least significant first, that do not end in 0.
# docs/built-in.md says what it asks, and docs/assignments.md explains every key.
format: 1
name: back-nat
languages: [acl2]

notice: >-
  proofs were not checked: theorems, contracts and termination were passed over, and the laws were
  only tested on generated values. Nor was it checked that karatsuba uses Karatsuba's method.

limbs:
  digits: {default: 1}
  order: least_first
  strict: true

functions:
  nat-to-back-nat: {args: [natural], returns: limbs, builtin: convert}
  back-nat-to-nat: {args: [limbs], returns: natural, builtin: convert}
  add-back-nat: {args: [limbs, limbs], returns: limbs, builtin: sum}
  back-nat-sub: {args: [limbs, limbs], returns: limbs, builtin: difference}
  backnat-expt: {args: [limbs, int], returns: limbs, builtin: shift}
  karatsuba: {args: [limbs, limbs], returns: limbs, builtin: product}

  # The laws. A conversion that can be undone is one-to-one.
  nat-round-trip:
    args: [natural]
    returns: natural
    builtin: convert
    calls: [back-nat-to-nat, [nat-to-back-nat, 1]]
  back-nat-round-trip:
    args: [limbs]
    returns: limbs
    builtin: convert
    calls: [nat-to-back-nat, [back-nat-to-nat, 1]]
  addition-law:
    args: [natural, natural]
    returns: natural
    builtin: sum
    calls: [back-nat-to-nat, [add-back-nat, [nat-to-back-nat, 1], [nat-to-back-nat, 2]]]
  multiplication-law:
    args: [natural, natural]
    returns: natural
    builtin: product
    calls: [back-nat-to-nat, [karatsuba, [nat-to-back-nat, 1], [nat-to-back-nat, 2]]]

limits:
  time: 500ms
  memory: 1GB

# Code that is shaped for a proof may make five recursive calls a level, so products stay short.
groups:
  - name: conversion
    points: 15
    cases:
      - {name: write zero, function: nat-to-back-nat, args: [0], weight: 2}
      - {name: write a small number, function: nat-to-back-nat, args: [1234]}
      - {name: write ten, function: nat-to-back-nat, args: [10]}
      - {name: write inner zeros, function: nat-to-back-nat, args: [90800]}
      - name: write every length
        function: nat-to-back-nat
        generate: {args: [{length: 1..6}], every: true}
      - name: write a long number
        function: nat-to-back-nat
        generate: {args: [{length: 21..60}], count: 2}
      - {name: read zero, function: back-nat-to-nat, args: [0], weight: 2}
      - {name: read a small number, function: back-nat-to-nat, args: [1234]}
      - {name: read ten, function: back-nat-to-nat, args: [10]}
      - {name: read inner zeros, function: back-nat-to-nat, args: [90800]}
      - name: read every length
        function: back-nat-to-nat
        generate: {args: [{length: 1..6}], every: true}
      - name: read a long number
        function: back-nat-to-nat
        generate: {args: [{length: 21..60}], count: 2}

  - name: add-back-nat
    points: 15
    function: add-back-nat
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 507]}
      - {name: zero, args: [507, 0]}
      - {name: a sum of ten, args: [5, 5], expect: 10}
      - {name: a sum of ten, args: [455, 545]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..4}, {length: 1..4}], every: true}
      - name: carry chains
        generate: {args: [{length: 2..12, pattern: nines}, {range: 1..9}], count: 3, order: both}
      - name: long numbers
        generate: {args: [{length: 21..40}, {length: 21..40}], count: 3}

  - name: back-nat-sub
    points: 15
    function: back-nat-sub
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [507, 0]}
      - {name: equal numbers, args: [7, 7], expect: 0}
      - {name: equal numbers, args: [507, 507]}
      - {name: a shorter result, args: [1234, 1229], expect: 5}
      - {name: a shorter result, args: [10, 1]}
      - {name: a borrow across zeros, args: [20005, 19996]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..4}, {length: 1..4}], every: true, order: descending}
      - name: borrow chains
        generate: {args: [{length: 5..12, pattern: power}, {length: 1..4}], count: 4}
      - name: long numbers
        generate: {args: [{length: 21..40}, {length: 21..40}], count: 3, order: descending}

  - name: backnat-expt
    points: 5
    function: backnat-expt
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 3], weight: 2}
      - {name: no places, args: [507, 0]}
      - {name: small numbers, args: [12, 2], expect: 1200}
      - name: any places
        generate: {args: [{length: 1..8}, {range: 1..25}], count: 5}

  - name: karatsuba
    points: 35
    function: karatsuba
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 5678]}
      - {name: zero, args: [5678, 0]}
      - {name: one, args: [1, 5678]}
      - {name: one, args: [5678, 1]}
      - {name: small numbers, args: [5678, 1234], expect: 7006652}
      - {name: one digit, args: [9, 9]}
      - {name: one digit, args: [5, 2]}
      - {name: a half that is zero, args: [1200, 3400]}
      - {name: a half that ends in zero, args: [1001, 2003]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..6}, {length: 1..6}], every: true}
        time: 2s
      - name: all nines
        generate: {args: [{length: 2..4, pattern: nines}, {length: 2..4, pattern: nines}], every: true}
        time: 2s
      - name: inner zeros
        generate: {args: [{length: 4..8, pattern: sparse}, {length: 4..8, pattern: sparse}], count: 6}
        time: 2s
      - name: equal halves
        generate: {args: [{length: 4, pattern: equal_halves}, {length: 4}], order: both}
        time: 2s
      - name: lopsided
        generate: {args: [{length: 2}, {length: 13}], order: both}
        time: 5s
      - name: long numbers
        generate: {args: [{length: 16}, {length: 15}]}
        time: 10s
        weight: 2

  - name: laws
    points: 15
    cases:
      - {name: from zero and back, function: nat-round-trip, args: [0]}
      - name: from a nat and back
        function: nat-round-trip
        generate: {args: [{length: 1..30}], count: 7}
      - {name: from nil and back, function: back-nat-round-trip, args: [0]}
      - name: from a Back-Nat and back
        function: back-nat-round-trip
        generate: {args: [{length: 1..30, pattern: sparse}], count: 7}
      - name: addition agrees with +
        function: addition-law
        generate: {args: [{length: 1..20}, {length: 1..20}], count: 12}
      - name: karatsuba agrees with *
        function: multiplication-law
        generate: {args: [{length: 1..6}, {length: 1..6}], count: 12}
        time: 2s
