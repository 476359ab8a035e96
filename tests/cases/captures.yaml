# A text twice, which no context-free grammar describes.
grammar: |
  rules:
    s: |
      w:("a" | "b")+ $w
parses: {abab: 1, abba: 0, aaaa: 1}
generates: [aa, bb]
shape: []
