# The assignment karatsuba-1, and the course's big factorials within its 40 minutes a student.
format: 1
name: karatsuba-large
extends: karatsuba-1

limits:
  memory: 2GB

more_groups:
  - name: large_factorial
    points: 20
    function: factorial
    cases:
      - {name: "1000!", args: [1000], time: 3min}
      - {name: "5000!", args: [5000], time: 12min}
      - {name: "10000!", args: [10000], time: 25min}
