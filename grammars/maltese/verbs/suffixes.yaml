# What follows the person ending: the pronoun for the object, the one for the recipient, and -x.
#
# `tail` ties these to the shape of what stands before them. It says how they begin, and whether they
# are long enough to draw the stress away:
#
#   none    kiteb      consonant       kitib-ha       vowel       kitb-u
#   x       kitib-x    long_consonant  kitib-hie-lu   long_vowel  kitb-il-ha

attributes:
  object: [none, 1sg, 2sg, 3sgm, 3sgf, 1pl, 2pl, 3pl]
  recipient: [none, 1sg, 2sg, 3sgm, 3sgf, 1pl, 2pl, 3pl]
  tail: [none, x, consonant, vowel, long_consonant, long_vowel]

hidden: [tail]

rules:
  _suffixes: |
    ( {object=none recipient=none} ({polarity=positive tail=none} | {polarity=negative tail=x})
    | {transitive=yes recipient=none} object_suffix           # kitib-ha
    | {object=none} recipient_suffix                          # kitib-lu
    | {transitive=yes} inner_object_suffix recipient_suffix   # kitib-hie-lu
    )
    (is(polarity=positive) | is(polarity=negative) negation)

  # No consonant is written three times: ma bexx, ħallu (ħall and -lu).
  negation: |
    behind("xx") / "x"
  _k: |
    behind("kk") / "k"
  _l: |
    behind("ll") / "l"
  _n: |
    behind("nn") / "n"

  # A verb takes no pronoun for its own speaker or hearer: "I saw myself" needs other words.
  _not_speaker: is(person=2|3)
  _not_hearer: is(person=1|3)

  object_suffix: |
    | _consonant_first
      ( _not_speaker _n ("i" {object=1sg} | _final_a {object=1pl})    # kitibni, kitibna
      | _not_hearer _k "om" {object=2pl}                              # kitibkom
      | "h" (_final_a {object=3sgf} | "om" {object=3pl})              # kitibha, kitibhom
      )
    | not_ahead(_open) _vowel_first
      (_not_hearer _ek {object=2sg} | "u" {object=3sgm})              # kitbek, kitbu
    | _open (_consonant_first | behind("ie") {polarity=negative tail=consonant spelling=variant})
      (_not_hearer "k" {object=2sg} | "h" {object=3sgm})              # kitbuk, kitbuh; rajnihx, rajniehx

  # Only a third person stands before a recipient.
  inner_object_suffix: |
    {tail=long_consonant}
    ( "hu" {object=3sgm} _either_polarity                                              # kitibhulu
    | ("hie" {polarity=positive} | "hi" {polarity=negative}) {object=3sgf}             # kitibhielu, kitibhilux
    | "hom" {object=3pl} _either_polarity                                              # kitibhomlu
    )

  recipient_suffix: |
    | _before_l
      ( _not_speaker _l "i" {recipient=1sg}                                    # kitibli
      | _not_hearer (_rounded _l "ok" | not_ahead(_rounded) _l "ek") {recipient=2sg}   # kitiblek, kitibhomlok
      | _l "u" {recipient=3sgm}                                                # kitiblu
      )
    | _linked_l
      ( _not_speaker "n" _final_a {recipient=1pl}                              # kitbilna
      | _not_hearer "kom" {recipient=2pl}                                      # kitbilkom
      | "h" (_final_a {recipient=3sgf} | "om" {recipient=3pl})                 # kitbilha, kitbilhom
      )

  _before_l: |
    is(object=none) _consonant_first | is(object=3sgm|3sgf|3pl)

  # Between two consonants the l needs a vowel, and that vowel takes the stress.
  _linked_l: |
    | is(object=none) not_ahead(_open) {tail=long_vowel} _either_polarity
      (behind(consonant "għ") ("al" | "il" {spelling=variant}) | not_behind(consonant "għ") "il")   # qatgħalha
    | is(object=none) _open _consonant_first "l"                               # kitbulha
    | is(object=3sgm|3sgf|3pl) "l"                                             # kitibhomlha

  _ek: |
    | _rounded "ok"                                                            # joħorġok
    | not_ahead(_rounded) ("ek" | behind(consonant "għ") "ak" {spelling=variant})   # qatgħek, jaqtgħak

  # The o of a stem, or of -hom, is repeated in -ek and -lek. It does not reach past a person ending.
  _rounded: |
    / is(object=3pl)
    / not_behind(vowel) is(tense=imperfect|imperative o_stem=yes)
    / is(tense=perfect person=3) behind("o" consonant+)

  # A final a is stressed before -x, and becomes ie: kitibha, kitibhiex.
  _final_a: |
    is(polarity=positive) "a" | is(polarity=negative) "ie"

  _open: behind(vowel | "aw" | "ew")
  _either_polarity: |
    {polarity=positive|negative}
  _consonant_first: |
    {polarity=positive tail=consonant} | {polarity=negative tail=long_consonant}
  _vowel_first: |
    {polarity=positive tail=vowel} | {polarity=negative tail=long_vowel}
  _some_tail: |
    {tail=x|consonant|vowel|long_consonant|long_vowel}
