# Left recursion behind an empty rule.
grammar: |
  rules:
    s: |
      o s "b" | "a"
    o: |
      "" | "c"
parses: {abb: 1, cabb: 2, ccab: 0}
shape: [left_recursive]
generates: [a, ab]
