# The stems of a verb: the shapes that its two cited forms take before each kind of suffix.

forms:
  # How the perfect ends for "I": ktibt, qrajt or bdejt.
  conjugation_of: |
    / arb " doubled", rem, rem                       => "ejt"   # ħabbejt
    / rem, letter+ consonant, rem                    => "t"
    / rem, letter+ ("'" | "għa"), rem                => "ajt"   # qtajt, rgħajt
    / ("I" | "VII" | "VIII" | "X") _ rem, not_ahead(silent) consonant+ "a" consonant "a", rem
      => "ajt"                                                  # qrajt, xtrajt, but għamejt
    / "loan", "ssolva", rem                          => "ejt"   # form V of solva, which its shape does not show
    / "loan", not_ahead("t" not_ahead("t") consonant) rem, letter+ "a"      => "ajt"   # kantajt
    / rem, rem, rem                                  => "ejt"   # bdejt, servejt, tkomplejt

  final_of: |
    / letter* vowel => "vowel"
    / rem           => "consonant"

  she_ending_of: |
    / "vowel", "ajt", rem                  => "at"    # qrat
    / "vowel", rem, rem                    => "iet"   # bdiet
    / rem, rem, letter* "o" consonant      => "ot"    # xorbot
    / rem, rem, rem                        => "et"    # kitbet

  they_ending_of: |
    / "vowel", "ajt", rem      => "aw"   # qraw
    / rem, rem, "VIII doubled" => "u"    # mteddu
    / rem, "ejt", rem          => "ew"   # bdew, ħabbew
    / rem, rem, rem            => "u"    # kitbu

  plural_ending_of: |
    / vowel consonant "għa", rem => "u"       # jirgħu
    / letter* "a", ending:rem    => $ending   # jaqraw, jibdew
    / rem, rem                   => "u"       # jiktbu, jibnu

  # Whether -ek becomes -ok after the imperfect, even where the o itself is lost: jiġbor, jiġbrok.
  has_o: |
    / letter* "o" consonant+ => "yes"
    / rem                    => "no"

  # Whether the prefix n is usually written like the consonant after it: rrid, mmur, but nrawwem.
  merges_n: |
    / ("m" | "r") vowel consonant+ => "yes"
    / rem                          => "no"

  # How the perfect opens: with an i of its own (inkluda), or with a w that can become u (urejt).
  initial_of: |
    / "i" not_ahead(_double | "r") word:rem, $word, "loan", rem => "i"
    / "i" _double "ie" consonant, rem, rem, rem                 => "i"   # ibbies: the i is a radical
    / "w" rem, rem, rem, "yes"                                  => "w"
    / rem, rem, rem, rem                                        => "none"

  # Before a consonant the stress falls on the stem's last syllable.
  stress_last: |
    / stem:letter+ "a", "ejt", short:rem        => shorten($stem, $short) "ie"       # beda, bediex
    / word:(consonant* vowel consonant*), rem, rem => $word                             # kien, kienx
    / word:rem, rem, short:rem                  => shorten(raise_e($word), $short)   # bierek, berikx

  # The hidden għ stays hidden before -x: qatax.
  before_x: |
    / stem:letter+ "'" => $stem
    / word:rem         => without_ixx($word)

  # A loan's -ixx- is lost before the endings of the perfect and before -x: ssuġġerejt, jissuġġerix.
  # It stays where too little would be left: sparixxew, aġixxiet.
  without_ixx: |
    / head:(consonant* vowel consonant+ vowel letter*) "ixx" tail:("i" | "ie")? => $head $tail
    / word:rem => $word

  # A stem that ends in a vowel loses its first one before a pronoun: xtara, xtrah. The suffix tables
  # of Camilleri have qarah, but the word lists have only qrah, xtraha and ġralu.
  before_pronoun: |
    / "vowel", loses:rem, stem:rem => lose_first_vowel($loses, $stem)
    / rem, rem, stem:rem           => with_għ($stem)

  # Mar and kien are here, and not among the spelled-out cells, since they may be cited as imur and ikun.
  before_vowel: |
    / rem, rem, "mar"              => "marr"
    / rem, rem, "mur"              => "morr"
    / "vowel", loses:rem, word:rem => lose_first_vowel($loses, lose_last_vowel($word))   # bd-iet, ji-nħl-ew
    / rem, rem, word:rem           => lose_last_vowel(with_għ($word))                    # kitb-et, qatgħ-u

  # The perfect before -t, -na and -tu. Its arguments are the conjugation, the shape, whether the first
  # vowel is lost, the perfect, the stem before -x, the stem before -iet, and the imperfect.
  before_t: |
    / "ajt", rem, loses:rem, letter+ "'", stem:rem, rem, rem
      => lose_first_vowel($loses, $stem) "j"                              # qata', qtajt
    / link:("aj" | "ej") "t", rem, rem, rem, rem, stem:rem, rem
      => $stem $link                                                      # qrajt, bdejt, ħabbejt
    / rem, shape:rem, rem, word:_one_syllable, rem, rem, imperfect:rem
      => hollow_before_t($shape, $word, $imperfect)
    / rem, rem, loses:rem, head:(consonant+ "e" silent) "em", rem, rem, rem
      => lose_first_vowel($loses, $head) "im"                             # fehem, fhimt
    / rem, rem, loses:rem, word:(consonant+ "e" silent "e" consonant), rem, rem, rem
      => lose_first_vowel($loses, $word)                                  # dhert, xgħelt
    / rem, rem, rem, letter* "ie" consonant "aq", head:letter* "aq", rem, rem
      => $head "iq"                                                       # fieraq, feriqt
    / rem, rem, loses:rem, rem, stem:rem, rem, rem
      => lose_first_vowel($loses, $stem)                                  # kiteb, ktibt

  # A hollow verb of form VII has the o of form I, which only the w of its root tells: daq, doqt; ndaq, ndoqt.
  # Qal has no such form (għedt), so ntqal keeps its a.
  passive_before_t: |
    / "VII hollow", not_ahead("q-w-l") consonant "-w-" consonant, a:consonant+ "a" c:consonant => $a "o" $c

  hollow_before_t: |
    / rem, "kien", rem                                         => "kon"
    / "I hollow", a:consonant "a" c:consonant, consonant "u" consonant => $a "o" $c   # dar, dort
    / "I hollow", a:silent ("a" | "e") c:consonant, rem        => $a "e" $c           # għen, għent
    / rem, a:consonant+ "ie" "għ", rem                         => $a "egħ"            # biegħ, begħt
    / "I hollow", a:consonant vowel c:consonant, rem           => $a "i" $c           # sab, sibt
    / ("VIII" | "X") _ rem, a:consonant+ "ie" c:guttural, rem  => $a "a" $c           # strieħ, straħt
    / rem, word:rem, rem                                       => shorten($word, "i") # ħtieġ, ħtiġt

  # The part of a verb that writers spell in two ways, with all that goes before it.
  varying_part: |
    / part:(letter* "o") not_ahead("w") consonant+ "a", "ajt"      => $part
    / part:(letter* "ie") (consonant+ vowel rem | guttural), rem   => $part
    / part:(consonant* vowel letter* "ixx") "a", rem               => $part

  # A middle għ is silent, so the vowel beside it is also written where the singular has it: jilagħbu, jilgħabu.
  vowel_after_għ: |
    / word:(short_vowel consonant "għ" short_vowel consonant) => $word

  # The second text, where the first can be made at all.
  if_any: |
    / rem, text:rem => $text

  # A stem spelled the other way: with or without -ixx-, or with the other vowel for ie or o.
  other_spelling: |
    / "", rem                                              => ""                  # most verbs have none
    / head:letter+ "ixx", $head "ixx" tail:rem             => $head $tail         # jissuġġerih
    / head:letter+ "ixx", $head tail:rem                   => $head "ixx" $tail   # stabbilixxew
    / head:letter* "ie", $head "e" c:consonant "iq"        => $head "e" $c "aq"   # feraqt
    / head:letter* "ie", $head "e" tail:(consonant rem)    => $head "i" $tail     # stidint
    / head:letter* "ie", $head "i" tail:(consonant rem)    => $head "e" $tail     # weġibx
    / head:letter* "o", $head "u" tail:rem                 => $head "o" $tail     # pprovajt
    / head:letter* "o", $head "o" tail:rem                 => $head "u" $tail     # kkwutajt
