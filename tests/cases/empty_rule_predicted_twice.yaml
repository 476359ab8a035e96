# The empty `o` is complete before the second item that waits for it exists.
grammar: |
  rules:
    s: |
      t o
    t: |
      "k" | "k" o "!"
    o: |
      "" | "-"
parses: {k: 1, k-: 1, k!: 1, k-!-: 1, k--: 0}
