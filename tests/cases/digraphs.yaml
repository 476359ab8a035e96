# The longest letter of a class wins.
grammar: |
  classes: {c: [g, għ, ħ]}
  rules:
    s: |
      c c
parses: {għg: 1, għ: 0, ħg: 1}
shape: [finite, regular, ll1]
