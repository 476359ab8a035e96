# The article, and the euphonic i of the word that follows it.

attributes:
  # Whether a word that opens with two consonants takes an i after the article:
  #   yes      l-iskola                    no       is-snin
  #   either   l-irwol, also ir-rwol       seldom   is-swiċċ, also l-iswiċċ
  #   capital  l-Ispanjol: the i takes over the capital letter
  takes_i: [yes, no, either, seldom, capital]

hidden: [takes_i]

classes:
  sun: [ċ, d, n, r, s, t, x, ż, z]   # Pace leaves out z, but the treebank has iz-: iz-ziju.
  sibilant: [s, x, ż, z]

rules:
  article: |
    | "l-" ahead(_vowel_sound)                      # l-orfni, l-għadma, l-iskola
    | _article_i _article_l not_ahead(_vowel_sound) # il-kelb, is-serp

  # The article loses its i after a vowel: qela l-kelb, jisma' l-ħoss.
  _article_i: |
    _after_vowel / "i"

  # Its l becomes a sun letter that follows.
  _article_l: |
    | c:sun "-" ahead($c)   # ix-xemx
    | "l-" not_ahead(sun)   # il-qamar

  # The next four rules stand before a noun or an adjective, and choose the rows that may follow.

  # After the article, a word without an i.
  _article_adds_no_i: |
    | not_ahead(_two_consonants)                                                         # il-kelb
    | ahead(_two_consonants) ({takes_i=no|seldom} | {takes_i=either spelling=variant})   # is-snin

  # The i itself: iskola, imħabba.
  _added_i: |
    "i" ahead(_two_consonants) ({takes_i=yes|either} | {takes_i=seldom spelling=variant})

  # With no article, a word must have its i only after a consonant, and then not before a sibilant.
  _stands_without_i: |
    / _hard_to_say {takes_i=no|seldom|either|capital}   # kelb kbir
    / ""                                                # tifla mqarba, ktieb speċjali

  _stands_with_i: |
    | _after_consonant not_ahead("i" sibilant) ({takes_i=yes} | {takes_i=seldom|either|capital spelling=variant})   # tifel imqareb
    | _after_consonant ahead("i" sibilant) {spelling=variant}                                                       # żewġ iskejjel
    | not_behind(consonant _ | consonant "'") not_ahead(_after_vowel) {spelling=variant}                            # iskola, imħabba

  _hard_to_say: |
    _after_consonant not_ahead(sibilant) ahead(_two_consonants)

forms:
  # The default for `takes_i`, from the lemma and the plural.
  usual_i: |
    / sonorant consonant rem, rem                                 => "yes"   # l-imħabba
    / rem, sonorant consonant rem                                 => "yes"   # raġel, l-irġiel
    / sibilant consonant ("ie" | vowel "għ") rem, rem             => "no"    # is-skiet, is-smigħ: Semitic shapes
    / ("s" ("p" | "t" | "k" | "f" | "l" | "m" | "n")) rem, rem    => "yes"   # l-iskola, l-islitta
    / ("ż" ("b" | "v" | "g" not_ahead("ħ")) | "xk") rem, rem      => "yes"   # l-iżvilupp, l-ixkupa
    / c:consonant $c rem, rem                                     => "yes"   # l-ipparkjar
    / rem, rem                                                    => "no"    # ix-xmara; sikkina, is-skieken

  # Spanjol, Ispanjol.
  with_capital_i: |
    / "capital", "s" rest:(consonant rem) => "Is" $rest
    / "capital", "ż" rest:(consonant rem) => "Iż" $rest
    / "capital", "n" rest:(consonant rem) => "In" $rest
