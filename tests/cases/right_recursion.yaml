# A tree 100,000 deep.
grammar: |
  rules:
    s: |
      "a" s | "z"
parses: {aaz: 1, aa: 0}
trees: {az: ['(s "a" (s "z"))']}
shape: [regular, ll1]
long: {text: [[a, 100000], [z, 1]], parses: 1}
