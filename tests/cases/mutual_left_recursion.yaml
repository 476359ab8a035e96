# Two rules that begin with each other.
grammar: |
  rules:
    s: |
      t "a" | "x"
    t: |
      s "b" | "y"
parses: {xba: 1, yaba: 1, xb: 0}
shape: [regular, left_recursive]
