# What a verb's two cited forms tell: its derived form, its class and its root.

forms:
  # The perfect without an i before its opening consonants. The rules put it back where it belongs.
  without_i: |
    / word:("i" _double "e" consonant) => $word                         # idden
    / "i" word:(ahead(_double | (sonorant | "s" | "x" | "ż") consonant) consonant+ vowel letter+ "'"?)
      => $word                                                          # ipparkja, inkluda, but idda
    / "i" word:(consonant consonant letter* (consonant | "'")) => $word # iftakar
    / word:rem                                                 => $word

  without_j: |
    / "j" word:(letter+ "'"?)               => $word        # jċempel
    / "i" word:(consonant letter+ "'"?)     => $word        # iċempel
    / word:rem => refuse("`" $word "` is not an imperfect: give the form for \"he\", as in jikteb")

  # A vowel that only joins the prefix to a cluster is no part of the stem: ji-tkellem, but j-ikteb.
  without_prefix_vowel: |
    / onset:(consonant consonant+) vowel rem, ("i" | "e") stem:($onset vowel rem) => $stem
    / rem, stem:rem                                                               => $stem

  prefix_vowel_of: |
    / joining:one stem:rem, $stem => $joining
    / word:(consonant consonant rem), rem => refuse("`j" $word "` lacks a vowel after its j")
    / rem, rem                    => "none"

  # The derived form and the class, from the stems of the perfect and the imperfect.
  shape_of: |
    / stem:letter+ "a", $stem "a"                      => shape_in_a($stem)
    / stem:letter+ "a", $stem "i"                      => shape_in_i($stem)
    / a:consonant+ vowel b:consonant+, $a vowel $b     => short_shape($a, $b)
    / word:(letter+ "'"?), $word                       => long_shape(with_għ($word))
    / "w" vowel b:consonant vowel c:(consonant | "'")?, vowel $b vowel $c
      => "I assimilative"                                                 # wasal, jasal
    / a:consonant vowel b:consonant vowel c:(consonant | "'"), vowel $a $b vowel $c
      => "I strong"                                                       # kiteb, jikteb
    / a:consonant vowel b:consonant "a", vowel $a $b ("a" | "i") => "I weak"      # beda, jibda
    / "st" vowel b:consonant "a", "ist" $b "i"                   => "X weak"      # staħa, jistħi
    / a:(consonant "t") vowel b:consonant "a", "i" $a $b "i"     => "VIII weak"   # xtara, jixtri
    / a:letter+ ("i" | "ie") b:consonant+ "a", $a ("i" | "ie") $b "i" => "loan"   # ddeċieda, jiddeċidi

  # Both stems end in a. The verb is a loan unless it has the marks of a derived form.
  shape_in_a: |
    / "t" not_ahead("t") consonant short_vowel _double => "V weak"          # tneħħa
    / ahead(_assimilated_t) consonant consonant ("a" | "e") not_ahead("tt" | "ss") _double
      => "V weak"                                                           # ssemma, but ssikka, ddetta, ċċassa
    / _assimilated_t consonant "ie" consonant          => "VI weak"         # tnieda
    / "nt" "e" consonant                               => "VII-VIII weak"   # ntesa
    / "n" consonant+ "e" consonant                     => "VII weak"        # nbena
    / "n" (guttural | "xt" | "st") "a" consonant       => "VII weak"        # nqara
    / sonorant "te" consonant                          => "VIII weak"       # mtela
    / "st" ("e" _double | vowel guttural consonant)    => "X weak"          # stenna, staħba
    / letter* consonant                                => "loan"            # kanta, pparkja
    / letter* consonant ("i" | "e" | "u" | "o")        => "loan"            # skija, kkrea

  # The perfect ends in a and the imperfect in i.
  shape_in_i: |
    / consonant? short_vowel _double          => "II weak"    # neħħa
    / consonant ("a" | "ie") consonant        => "III weak"   # nieda
    / "st" vowel guttural consonant           => "X weak"     # staqsa
    / letter* consonant                       => "loan"       # serva, ddeċieda

  # One syllable, given as the consonants before its vowel and those after.
  short_shape: |
    / consonant, consonant                    => "I hollow"       # dar
    / consonant, _double                      => "I doubled"      # ħabb
    / "n" consonant+, consonant               => "VII hollow"     # nbiegħ
    / "n" consonant+, _double                 => "VII doubled"    # nħass
    / "st" consonant, consonant               => "X hollow"       # strieħ
    / "st" consonant, _double                 => "X doubled"      # stqarr
    / consonant "t", _double                  => "VIII doubled"   # mtedd
    / (not_ahead("r") consonant "t" | "żd"), consonant => "VIII hollow"   # xtaq, żdied
    / consonant consonant, consonant          => "IX strong"      # ħmar

  # Two syllables or more, ending in a consonant.
  long_shape: |
    / consonant? _second_form                         => "II strong"          # kisser
    / consonant _third_form                           => "III strong"         # bierek, ħares
    / consonant _four_radicals                        => "I quadriliteral"    # ċempel
    / _assimilated_t consonant _second_form           => "V strong"           # tkellem
    / _assimilated_t consonant _third_form            => "VI strong"          # ġġieled
    / _assimilated_t consonant _four_radicals         => "II quadriliteral"   # tkaxkar
    / "nt" _third_form                                => "VII-VIII strong"    # ntilef, ntebaħ
    / "n" consonant+ _third_form                      => "VII strong"         # nkiteb
    / "st" consonant? (_second_form | _four_radicals | ahead("ie") _third_form) => "X strong"   # stħarreġ
    / consonant "t" _third_form                       => "VIII strong"        # ftakar
    / _double consonant _second_form                  => "V strong"           # ddgħajjef

  form_in: |
    / "loan", rem                        => ""
    / rem, form:("I" | "V" | "X")+ _ rem => $form

  class_in: |
    / arb _ class:rem => $class
    / "loan"          => "loan"

  # The root, from the class, the shape, the perfect and the imperfect.
  root_of: |
    / "loan", rem, rem, rem                                              => ""
    / rem, "I hollow", a:consonant vowel c:consonant, consonant "u" rem  => $a "-w-" $c    # dar
    / rem, "I hollow", a:consonant vowel c:consonant, rem                => $a "-j-" $c    # sab
    / rem, ("I" | "III" | "IX") _ rem, word:rem, rem                     => radicals($word)
    / rem, "II " ("strong" | "weak"), ahead(consonant) word:rem, rem     => radicals(undoubled($word))
    / rem, "V " rem, consonant word:(consonant vowel rem), rem           => radicals(undoubled($word))
    / rem, ("VI " rem | "II quadriliteral"), consonant word:rem, rem     => radicals($word)
    / rem, "VII " not_ahead("hollow") rem, "n" word:(consonant vowel rem), rem => radicals($word)
    / rem, "VIII " not_ahead("hollow") rem, a:consonant "t" rest:rem, rem      => radicals($a $rest)

  undoubled: |
    / head:(consonant vowel) c:consonant $c tail:rem => $head $c $tail

  radicals: |
    / c:consonant vowel "'"            => $c "-għ"
    / c:consonant "a"                  => $c "-j"
    / c:consonant                      => $c
    / c:consonant vowel? rest:rem      => $c "-" radicals($rest)

rules:
  _second_form: short_vowel _double short_vowel consonant
  _third_form: vowel consonant short_vowel consonant
  _four_radicals: short_vowel consonant consonant short_vowel consonant

  # The t of forms V and VI becomes like a following ċ, d, ġ, s, x, ż or z: tkellem, ssellef.
  _assimilated_t: |
    | "t"
    | c:takes_t ahead($c)

classes:
  takes_t: [ċ, d, ġ, s, x, ż, z]
