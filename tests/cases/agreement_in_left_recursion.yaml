# Attributes and a look-back, through left recursion.
grammar: |
  rules:
    s: |
      s "," not_behind("b,") word | word
    word: |
      ("a" | "b") {n=1} | "c" {n=2}
parses: {"a,a,b": 1, "c,c": 1, "a,c": 0, "b,a": 0}
