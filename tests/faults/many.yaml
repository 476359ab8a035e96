format: 1
start: sentenc
fold: [case, space]
attributes:
  number: [sg, pl]
classes:
  vowel: [a, e]
tables:
  nouns:
    - {lemma: ħobż, number: sgg}
rules:
  sentence: |
    | "ħ" nuon {number=plu}
    | nouns.lema {numbr=sg} $foo
  noun: "a" vowel
  quiet: "x"
  barren: vowel barren
  cycle: cycle opt | vowel
  opt: |
    "" | "b"
  stars: vowel opt*
  left: other "a" / vowel
  other: opt left
  mixed: vowel | vowel / vowel
  open: (vowel
  sets: {number=sg} vowel
