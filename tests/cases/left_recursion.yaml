# Left recursion, in both directions.
grammar: |
  rules:
    s: |
      s "o" | "n"
parses: {n: 1, noo: 1, on: 0}
trees: {no: ['(s (s "n") "o")']}
shape: [regular, left_recursive]
generates: [n, no, noo]
long: {text: [[n, 1], [o, 2000]], parses: 1}
