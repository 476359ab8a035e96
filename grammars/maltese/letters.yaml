# The alphabet. Ie and għ are single letters.

classes:
  vowel: [a, e, i, ie, o, u, à, è, ì, ò, ù]
  consonant: [b, ċ, d, f, ġ, g, għ, h, ħ, j, k, l, m, n, p, q, r, s, t, v, w, x, ż, z]
  silent: [għ, h]
  sonorant: [l, m, n, r]

rules:
  # The word before ends in a vowel, with or without an apostrophe: qela, jisma'.
  # Punctuation between the words does not count. M' stands for ma, so it does.
  _after_vowel: |
    behind(vowel "'"? _ | "m'")

  # The word before ends in a consonant: kien, tifel.
  _after_consonant: |
    behind(consonant _)

  # What sounds as a vowel at the start of a word: omm, għadma, hena.
  _vowel_sound: |
    silent? vowel

  # Two consonants: skola, triq, mħabba.
  _two_consonants: |
    consonant consonant
