# A rule that derives itself.
grammar: |
  rules:
    s: |
      s o | "a"
    o: |
      "" | "b"
refused: "s -> s"
