# An empty rule, used more than once at one place.
grammar: |
  rules:
    s: |
      a a "x" a
    a: |
      ""
parses: {x: 1, "": 0}
trees: {x: ['(s (a) (a) "x" (a))']}
generates: [x]
