# An LL(1) grammar that is not regular.
grammar: |
  rules:
    s: |
      ("(" s ")")*
parses: {"(()())()": 1, "(()": 0}
shape: [ll1]
generates: ["", "()"]
