# Each condition runs the rule again, one place on.
grammar: |
  rules:
    s: |
      "a" ahead(s) s / "z"
parses: {aaz: 1, aa: 0}
long: {text: [[a, 20000], [z, 1]], parses: 1}
