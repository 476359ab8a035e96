# Every bracketing, in a fixed order.
grammar: |
  rules:
    s: |
      s s | "a"
parses: {aaaa: 5}
trees:
  aaa: ['(s (s "a") (s (s "a") (s "a")))', '(s (s (s "a") (s "a")) (s "a"))']
shape: [left_recursive]
generates: [a, aa, aaa]
