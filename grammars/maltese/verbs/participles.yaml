# The participles. A verb's row gives the masculine of those that are in use: rieqed, miktub.

attributes:
  voice: [active, passive]

rules:
  participle: |
    _euphony
    ( {voice=active}
      ( verbs.active {number=sg gender=m}                               # rieqed
      | verbs.active_feminine {number=sg gender=f}                      # rieqda
      | verbs.active_plural {number=pl}                                 # reqdin
      )
    | {voice=passive}
      ( verbs.passive {number=sg gender=m}                              # miktub
      | verbs.passive_feminine {number=sg gender=f}                     # miktuba
      | verbs.passive_plural {number=pl}                                # miktubin
      )
    )
    _standard

forms:
  # From the verb's class and the masculine.
  feminine_participle: |
    / "loan", word:(letter+ consonant) => $word "a"                     # pparkjata, deċiża
    / rem, word:letter+ "'"            => participle_stem($word "għ") "a"   # mqatta', mqattgħa
    / rem, word:letter+                => participle_stem($word) "a"

  plural_participle: |
    / "loan", word:(letter+ consonant), rem => $word "i"                # pparkjati, deċiżi
    / rem, ahead(letter) word:rem, short:rem
      => shorten(participle_stem(with_għ($word)), $short) "in"          # mistednin, mibnijin

  participle_stem: |
    / stem:(consonant "ie" consonant) "i" => $stem "j"                  # miexi, miexja
    / stem:(consonant vowel) "j"          => $stem "jj"                 # ġej, ġejja
    / stem:letter+ "i"                    => shorten($stem, "e") "ij"   # mibni, mibnija
    / word:(letter* "u" consonant)        => $word                      # miktub, miktuba
    / word:rem                            => lose_last_vowel($word)     # mkisser, mkissra
