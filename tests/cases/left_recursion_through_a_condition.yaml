# `s` would match only where it does not.
grammar: |
  rules:
    s: |
      s "a" / "b"
refused: "left-recursive through a condition"
