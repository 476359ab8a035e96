# The same, with the rules and branches in the other order.
grammar: |
  rules:
    o: |
      "-" | ""
    t: |
      "k" o "!" | "k"
    s: |
      t o
parses: {k: 1, k-: 1, k!: 1, k-!-: 1, k--: 0}
