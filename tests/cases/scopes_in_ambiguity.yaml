# Every tree has attributes of its own, and counting them is still quick.
grammar: |
  rules:
    s: |
      s as left s as right | "a" {n=1}
parses: {aaaa: 5}
long: {text: [[a, 30]], parses: "1002242216651368"}
